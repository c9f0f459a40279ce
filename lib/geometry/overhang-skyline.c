/*
 * The steps, the overhangs and the obstacles not yet admitted are disjoint, and cover all that is
 * not free. So a point is a corner of the free space just when it is a corner of an odd number of
 * them, and the totals can be updated from a new box's neighbours alone. Each change takes time
 * linear in the steps and overhangs, whatever the container's size.
 */
#include "geometry/overhang-skyline.h"

#include <string.h>

/*
 * Among many obstacles, raising one valley can uncover the next for a long time. This limit on the
 * work of one call was set by trial.
 */
enum { MOST_RAISES = 32 };

static void insert(pk_overhang_skyline *skyline, pk_boxes *boxes, size_t index, pk_box box)
{
	if (!PK_RESERVE(*boxes, boxes->count + 1)) {
		skyline->failed = true;
		return;
	}
	for (size_t i = boxes->count++; i > index; i--)
		boxes->at[i] = boxes->at[i - 1];
	boxes->at[index] = box;
}

static void erase(pk_boxes *boxes, size_t index)
{
	boxes->count--;
	memmove(boxes->at + index, boxes->at + index + 1,
	        (boxes->count - index) * sizeof *boxes->at);
}

static void add_overhang(pk_overhang_skyline *skyline, pk_box box)
{
	size_t index = skyline->overhangs.count;
	for (; index > 0; index--) {
		const pk_box *before = &skyline->overhangs.at[index - 1];
		if (before->y0 < box.y0 || (before->y0 == box.y0 && before->x0 < box.x0))
			break;
	}
	insert(skyline, &skyline->overhangs, index, box);
}

void pk_overhang_skyline_reset(pk_overhang_skyline *skyline, pk_point size, const pk_box *obstacles,
                               size_t count)
{
	skyline->steps.count = skyline->overhangs.count = 0;
	skyline->totals = (pk_space_totals){0};
	skyline->obstacles = obstacles;
	skyline->obstacle_count = count;
	insert(skyline, &skyline->steps, 0, (pk_box){size.x, -1, size.x + 1, PK_UNBOUNDED});
	insert(skyline, &skyline->steps, 0, (pk_box){0, -1, size.x, 0});
	insert(skyline, &skyline->steps, 0, (pk_box){-1, -1, 0, PK_UNBOUNDED});
	add_overhang(skyline, (pk_box){0, size.y, size.x, PK_UNBOUNDED});
}

void pk_overhang_skyline_free(pk_overhang_skyline *skyline)
{
	free(skyline->steps.at);
	free(skyline->overhangs.at);
}

size_t pk_overhang_skyline_step_at(const pk_overhang_skyline *skyline, pk_len x)
{
	size_t first = 0;
	for (size_t count = skyline->steps.count; count > 1; count -= count / 2)
		first += skyline->steps.at[first + count / 2].x0 <= x ? count / 2 : 0;
	return first;
}

/*
 * If two disjoint boxes touch, adds the length of their contact and toggles their shared corners.
 */
static inline void touch(pk_box box, pk_box other, pk_len *contact, unsigned *corners)
{
	pk_box common = pk_box_common(box, other);
	pk_len across = common.x1 - common.x0, up = common.y1 - common.y0;
	if ((across | up) >= 0) {
		*contact += across + up;
		*corners ^= pk_shared_corners(box, other);
	}
}

/* Updates the outline and the corners for a box that is about to leave the free space. */
static void update_totals(pk_overhang_skyline *skyline, pk_box box)
{
	pk_len contact = 0;
	unsigned corners = 0;
	const pk_boxes *steps = &skyline->steps, *overhangs = &skyline->overhangs;
	for (size_t i = pk_overhang_skyline_step_at(skyline, box.x0 - 1);
	     i < steps->count && steps->at[i].x0 <= box.x1; i++)
		touch(box, steps->at[i], &contact, &corners);
	for (size_t i = 0; i < overhangs->count && overhangs->at[i].y0 <= box.y1; i++)
		touch(box, overhangs->at[i], &contact, &corners);
	skyline->totals.outline += 2 * (double)(box.x1 - box.x0 + box.y1 - box.y0 - contact);
	skyline->totals.corners += 4 - 2 * pk_corner_count(corners);
}

static void waste(pk_overhang_skyline *skyline, pk_box box)
{
	if (box.y1 <= box.y0)
		return;
	update_totals(skyline, box);
	skyline->totals.waste += (double)(box.x1 - box.x0) * (double)(box.y1 - box.y0);
}

void pk_overhang_skyline_cover(pk_overhang_skyline *skyline, pk_box box)
{
	update_totals(skyline, box);
	add_overhang(skyline, box);
}

/* Lifts the part of one step from x0 to x1, and joins it to level neighbours. */
static void lift(pk_overhang_skyline *skyline, size_t index, pk_len x0, pk_len x1, pk_len height)
{
	pk_boxes *steps = &skyline->steps;
	pk_box old = steps->at[index];
	if (height <= old.y1)
		return;
	steps->at[index] = (pk_box){x0, -1, x1, height};
	if (x1 < old.x1) {
		insert(skyline, steps, index + 1, (pk_box){x1, -1, old.x1, old.y1});
	} else if (steps->at[index + 1].y1 == height) {
		steps->at[index].x1 = steps->at[index + 1].x1;
		erase(steps, index + 1);
	}
	if (x0 > old.x0) {
		insert(skyline, steps, index, (pk_box){old.x0, -1, x0, old.y1});
	} else if (steps->at[index - 1].y1 == height) {
		steps->at[index - 1].x1 = steps->at[index].x1;
		erase(steps, index);
	}
}

/*
 * Merges into the skyline the leftmost part of an overhang that is between x0 and x1 and less than
 * `gap` above a step. The rest stays an overhang. False if there is no such part.
 */
static bool merge_overhang(pk_overhang_skyline *skyline, size_t index, pk_len x0, pk_len x1,
                           pk_len gap)
{
	pk_box overhang = skyline->overhangs.at[index];
	x0 = pk_max(x0, overhang.x0);
	x1 = pk_min(x1, overhang.x1);
	if (x0 >= x1)
		return false;
	size_t below = pk_overhang_skyline_step_at(skyline, x0);
	for (; overhang.y0 - skyline->steps.at[below].y1 >= gap; below++)
		if (skyline->steps.at[below].x1 >= x1)
			return false;
	pk_box step = skyline->steps.at[below];
	x0 = pk_max(x0, step.x0);
	x1 = pk_min(x1, step.x1);
	waste(skyline, (pk_box){x0, step.y1, x1, overhang.y0});
	lift(skyline, below, x0, x1, overhang.y1);
	if (x1 < overhang.x1)
		skyline->overhangs.at[index].x0 = x1;
	else
		erase(&skyline->overhangs, index);
	if (x0 > overhang.x0)
		insert(skyline, &skyline->overhangs, index,
		       (pk_box){overhang.x0, overhang.y0, x0, overhang.y1});
	return true;
}

void pk_overhang_skyline_merge(pk_overhang_skyline *skyline, pk_len x0, pk_len x1, pk_len gap)
{
	/* Lower overhangs come first, so nothing lies in the gap beneath one that is merged. */
	for (size_t i = 0; i < skyline->overhangs.count && !skyline->failed;)
		i += !merge_overhang(skyline, i, x0, x1, gap);
}

/* Makes an overhang of the next obstacle and returns it; or NULL if it begins above the height. */
static const pk_box *admit_next(pk_overhang_skyline *skyline, pk_len height)
{
	uint32_t next = skyline->totals.admitted;
	if (next == skyline->obstacle_count || skyline->obstacles[next].y0 > height)
		return NULL;
	skyline->totals.admitted++;
	add_overhang(skyline, skyline->obstacles[next]);
	return &skyline->obstacles[next];
}

void pk_overhang_skyline_admit(pk_overhang_skyline *skyline, pk_len height)
{
	bool any = false;
	while (admit_next(skyline, height))
		any = true;
	if (any)
		pk_overhang_skyline_merge(skyline, 0, PK_UNBOUNDED, 1);
}

static bool is_above(const pk_box *overhang, pk_box step)
{
	return overhang->x0 < step.x1 && step.x0 < overhang->x1;
}

void pk_overhang_skyline_raise(pk_overhang_skyline *skyline, size_t valley, pk_len gap)
{
	pk_box step = skyline->steps.at[valley];
	pk_len height = pk_min(skyline->steps.at[valley - 1].y1, skyline->steps.at[valley + 1].y1);
	for (size_t i = 0; i < skyline->overhangs.count && skyline->overhangs.at[i].y0 < height;
	     i++)
		if (is_above(&skyline->overhangs.at[i], step))
			height = skyline->overhangs.at[i].y0;
	uint32_t admitted = skyline->totals.admitted;
	for (const pk_box *next; (next = admit_next(skyline, height));)
		if (is_above(next, step))
			height = next->y0;
	waste(skyline, (pk_box){step.x0, step.y1, step.x1, height});
	lift(skyline, valley, step.x0, step.x1, height);
	if (skyline->totals.admitted > admitted)
		pk_overhang_skyline_merge(skyline, 0, PK_UNBOUNDED, 1);
	pk_overhang_skyline_merge(skyline, step.x0, step.x1, gap);
}

static bool is_valley(const pk_box *step)
{
	return (step->y1 < step[-1].y1) & (step->y1 < step[1].y1);
}

void pk_overhang_skyline_raise_narrow(pk_overhang_skyline *skyline, pk_clearance clearance)
{
	int raises = 0;
	for (size_t i = 1; i + 1 < skyline->steps.count && raises < MOST_RAISES;) {
		const pk_box *step = &skyline->steps.at[i];
		if ((step->x1 - step->x0 < clearance.width) & is_valley(step)) {
			pk_overhang_skyline_raise(skyline, i, clearance.height);
			i -= i > 1;
			raises++;
		} else {
			i++;
		}
	}
}

size_t pk_overhang_skyline_valley(const pk_overhang_skyline *skyline, double slope)
{
	size_t best = 0;
	double least = 0;
	for (size_t i = 1; i + 1 < skyline->steps.count; i++) {
		const pk_box *step = &skyline->steps.at[i];
		if (!is_valley(step))
			continue;
		double key = (double)(step->x1 - step->x0) + slope * (double)step->y1;
		if (best == 0 || key < least) {
			best = i;
			least = key;
		}
	}
	return best;
}
