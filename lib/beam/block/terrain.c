/*
 * A skyline with ledges. Steps, ledges and the obstacles not yet admitted are disjoint, and cover
 * all that is not free. So a point is a corner of the free space just when it is a corner of an odd
 * number of them, and the ledger is kept by looking at a new box's neighbours alone. Each change
 * costs time linear in the steps and ledges, whatever the container's size.
 */
#include "beam/block/terrain.h"

#include <string.h>

/* Among many obstacles, closing one valley can open the next without end. */
enum { MOST_RAISES = 32 };

static void insert(pk_terrain *terrain, pk_boxes *boxes, size_t index, pk_box box)
{
	if (!PK_RESERVE(*boxes, boxes->count + 1)) {
		terrain->failed = true;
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

static void add_ledge(pk_terrain *terrain, pk_box box)
{
	size_t index = terrain->ledges.count;
	for (; index > 0; index--) {
		const pk_box *before = &terrain->ledges.at[index - 1];
		if (before->y0 < box.y0 || (before->y0 == box.y0 && before->x0 < box.x0))
			break;
	}
	insert(terrain, &terrain->ledges, index, box);
}

void pk_terrain_reset(pk_terrain *terrain, pk_point size, const pk_box *obstacles, size_t count)
{
	terrain->steps.count = terrain->ledges.count = 0;
	terrain->ledger = (pk_ledger){0};
	terrain->obstacles = obstacles;
	terrain->obstacle_count = count;
	insert(terrain, &terrain->steps, 0, (pk_box){size.x, -1, size.x + 1, PK_SKY});
	insert(terrain, &terrain->steps, 0, (pk_box){0, -1, size.x, 0});
	insert(terrain, &terrain->steps, 0, (pk_box){-1, -1, 0, PK_SKY});
	add_ledge(terrain, (pk_box){0, size.y, size.x, PK_SKY});
}

void pk_terrain_free(pk_terrain *terrain)
{
	free(terrain->steps.at);
	free(terrain->ledges.at);
}

size_t pk_terrain_step_at(const pk_terrain *terrain, pk_len x)
{
	size_t first = 0;
	for (size_t count = terrain->steps.count; count > 1; count -= count / 2)
		first += terrain->steps.at[first + count / 2].x0 <= x ? count / 2 : 0;
	return first;
}

/* Adds the length that two disjoint boxes share, and toggles the corners. */
static inline void touch(pk_box box, pk_box other, pk_len *contact, unsigned *corners)
{
	pk_box common = pk_box_common(box, other);
	pk_len across = common.x1 - common.x0, up = common.y1 - common.y0;
	if ((across | up) >= 0) {
		*contact += across + up;
		*corners ^= pk_shared_corners(box, other);
	}
}

static void count_box(pk_terrain *terrain, pk_box box)
{
	pk_len contact = 0;
	unsigned corners = 0;
	const pk_boxes *steps = &terrain->steps, *ledges = &terrain->ledges;
	for (size_t i = pk_terrain_step_at(terrain, box.x0 - 1);
	     i < steps->count && steps->at[i].x0 <= box.x1; i++)
		touch(box, steps->at[i], &contact, &corners);
	for (size_t i = 0; i < ledges->count && ledges->at[i].y0 <= box.y1; i++)
		touch(box, ledges->at[i], &contact, &corners);
	terrain->ledger.outline += 2 * (double)(box.x1 - box.x0 + box.y1 - box.y0 - contact);
	terrain->ledger.corners += 4 - 2 * pk_corner_count(corners);
}

static void waste(pk_terrain *terrain, pk_box box)
{
	if (box.y1 <= box.y0)
		return;
	count_box(terrain, box);
	terrain->ledger.waste += (double)(box.x1 - box.x0) * (double)(box.y1 - box.y0);
}

void pk_terrain_cover(pk_terrain *terrain, pk_box box)
{
	count_box(terrain, box);
	add_ledge(terrain, box);
}

/* Lifts the stretch from x0 to x1 of one step. */
static void lift(pk_terrain *terrain, size_t index, pk_len x0, pk_len x1, pk_len height)
{
	pk_boxes *steps = &terrain->steps;
	pk_box old = steps->at[index];
	if (height <= old.y1)
		return;
	steps->at[index] = (pk_box){x0, -1, x1, height};
	if (x1 < old.x1) {
		insert(terrain, steps, index + 1, (pk_box){x1, -1, old.x1, old.y1});
	} else if (steps->at[index + 1].y1 == height) {
		steps->at[index].x1 = steps->at[index + 1].x1;
		erase(steps, index + 1);
	}
	if (x0 > old.x0) {
		insert(terrain, steps, index, (pk_box){old.x0, -1, x0, old.y1});
	} else if (steps->at[index - 1].y1 == height) {
		steps->at[index - 1].x1 = steps->at[index].x1;
		erase(steps, index);
	}
}

/* Lands the first stretch of a ledge that can, leaving what remains of the ledge in its place. */
static bool land_ledge(pk_terrain *terrain, size_t index, pk_len x0, pk_len x1, pk_len gap)
{
	pk_box ledge = terrain->ledges.at[index];
	x0 = pk_max(x0, ledge.x0);
	x1 = pk_min(x1, ledge.x1);
	if (x0 >= x1)
		return false;
	size_t below = pk_terrain_step_at(terrain, x0);
	for (; ledge.y0 - terrain->steps.at[below].y1 >= gap; below++)
		if (terrain->steps.at[below].x1 >= x1)
			return false;
	pk_box step = terrain->steps.at[below];
	x0 = pk_max(x0, step.x0);
	x1 = pk_min(x1, step.x1);
	waste(terrain, (pk_box){x0, step.y1, x1, ledge.y0});
	lift(terrain, below, x0, x1, ledge.y1);
	if (x1 < ledge.x1)
		terrain->ledges.at[index].x0 = x1;
	else
		erase(&terrain->ledges, index);
	if (x0 > ledge.x0)
		insert(terrain, &terrain->ledges, index,
		       (pk_box){ledge.x0, ledge.y0, x0, ledge.y1});
	return true;
}

void pk_terrain_land(pk_terrain *terrain, pk_len x0, pk_len x1, pk_len gap)
{
	/* Lower ledges come first, so nothing lies in the gap beneath one that lands. */
	for (size_t i = 0; i < terrain->ledges.count && !terrain->failed;)
		i += !land_ledge(terrain, i, x0, x1, gap);
}

/* The next obstacle, if it begins at or below the height; which is then a ledge. */
static const pk_box *admit_next(pk_terrain *terrain, pk_len height)
{
	uint32_t next = terrain->ledger.admitted;
	if (next == terrain->obstacle_count || terrain->obstacles[next].y0 > height)
		return NULL;
	terrain->ledger.admitted++;
	add_ledge(terrain, terrain->obstacles[next]);
	return &terrain->obstacles[next];
}

void pk_terrain_admit(pk_terrain *terrain, pk_len height)
{
	bool any = false;
	while (admit_next(terrain, height))
		any = true;
	if (any)
		pk_terrain_land(terrain, 0, PK_SKY, 1);
}

static bool is_above(const pk_box *ledge, pk_box step)
{
	return ledge->x0 < step.x1 && step.x0 < ledge->x1;
}

void pk_terrain_raise(pk_terrain *terrain, size_t valley, pk_len gap)
{
	pk_box step = terrain->steps.at[valley];
	pk_len height = pk_min(terrain->steps.at[valley - 1].y1, terrain->steps.at[valley + 1].y1);
	for (size_t i = 0; i < terrain->ledges.count && terrain->ledges.at[i].y0 < height; i++)
		if (is_above(&terrain->ledges.at[i], step))
			height = terrain->ledges.at[i].y0;
	uint32_t admitted = terrain->ledger.admitted;
	for (const pk_box *next; (next = admit_next(terrain, height));)
		if (is_above(next, step))
			height = next->y0;
	waste(terrain, (pk_box){step.x0, step.y1, step.x1, height});
	lift(terrain, valley, step.x0, step.x1, height);
	if (terrain->ledger.admitted > admitted)
		pk_terrain_land(terrain, 0, PK_SKY, 1);
	pk_terrain_land(terrain, step.x0, step.x1, gap);
}

static bool is_valley(const pk_box *step)
{
	return (step->y1 < step[-1].y1) & (step->y1 < step[1].y1);
}

void pk_terrain_close(pk_terrain *terrain, pk_clearance clearance)
{
	int raises = 0;
	for (size_t i = 1; i + 1 < terrain->steps.count && raises < MOST_RAISES;) {
		const pk_box *step = &terrain->steps.at[i];
		if ((step->x1 - step->x0 < clearance.width) & is_valley(step)) {
			pk_terrain_raise(terrain, i, clearance.height);
			i -= i > 1;
			raises++;
		} else {
			i++;
		}
	}
}

size_t pk_terrain_valley(const pk_terrain *terrain, double slope)
{
	size_t best = 0;
	double least = 0;
	for (size_t i = 1; i + 1 < terrain->steps.count; i++) {
		const pk_box *step = &terrain->steps.at[i];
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
