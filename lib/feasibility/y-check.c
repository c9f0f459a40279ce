/*
 * The y-check of Cote, Dell'Amico and Iori 2014. On the lowest segment of the skyline, it branches
 * on the leftmost rectangle that rests there, or on there being none; the columns passed over are
 * raised, and that space is wasted. Each column knows how much it can afford to waste. Only layouts
 * in which every copy rests on something are tried, and copies with the same edges lie on each
 * other in one order. A node is linear in the rectangles for each one that it tries.
 *
 * The skyline is a height for each column, changed in place, since here all edges are known
 * beforehand.
 */
#include "feasibility/y-check.h"

#include <string.h>

#define UNPLACED (-1)

struct pk_y_rect {
	uint32_t left, right; /* it covers these columns, but for `right` */
	uint32_t spot;        /* PK_NONE for an obstacle */
	pk_len h, y, fixed_y; /* fixed_y is where an obstacle must lie */
};

/* A node: the lowest segment of the skyline, and the choice made on it. */
struct pk_y_branch {
	uint32_t left, right;
	uint32_t next;   /* the rectangle to try next; rect_count stands for none */
	uint32_t raised; /* the columns before this one are wasted */
	uint32_t rect;   /* the one in place, or PK_NONE */
	pk_len floor;
};

void pk_y_check_open(pk_y_check *y_check, const pk_problem *box, pk_pool *pool)
{
	size_t most = box->copies + box->obstacle_count;

	*y_check = (pk_y_check){.box = box};
	y_check->rects = PK_NEW(pool, struct pk_y_rect, most);
	y_check->edges = PK_NEW(pool, pk_len, 2 * most);
	y_check->levels = PK_NEW(pool, pk_len, 2 * most);
	y_check->spare = PK_NEW(pool, pk_len, 2 * most);
}

void pk_y_check_close(pk_y_check *y_check)
{
	free(y_check->branches.at);
}

/* The copies of a layout, and then the obstacles. */
static pk_box box_of(const pk_problem *box, const pk_layout *layout, size_t index)
{
	if (index >= layout->count)
		return box->obstacles[index - layout->count];
	pk_spot spot = layout->at[index];
	return (pk_box){spot.x, 0, spot.x + box->orientations[spot.orientation].w,
	                box->orientations[spot.orientation].h};
}

static uint32_t edges_before(const pk_len *edges, uint32_t count, pk_len x)
{
	while (count && edges[count - 1] >= x)
		count--;
	return count;
}

static uint32_t add_edge(pk_len *edges, uint32_t count, pk_len x)
{
	uint32_t at = edges_before(edges, count, x);

	if (at < count && edges[at] == x)
		return count;
	memmove(edges + at + 1, edges + at, (count - at) * sizeof *edges);
	edges[at] = x;
	return count + 1;
}

static bool comes_before(const struct pk_y_rect *a, const struct pk_y_rect *b)
{
	if (a->left != b->left)
		return a->left < b->left;
	return a->right != b->right ? a->right > b->right : a->h > b->h;
}

void pk_y_check_load(pk_y_check *y_check, const pk_layout *layout, pk_meter *meter)
{
	uint32_t count = (uint32_t)(layout->count + y_check->box->obstacle_count), edges = 0;

	for (uint32_t i = 0; i < count; i++) {
		pk_box box = box_of(y_check->box, layout, i);

		edges = add_edge(y_check->edges, add_edge(y_check->edges, edges, box.x0), box.x1);
	}
	for (uint32_t column = 0; column < edges; column++) {
		y_check->levels[column] = 0;
		y_check->spare[column] = y_check->box->height;
	}
	for (uint32_t i = 0; i < count; i++) {
		pk_box box = box_of(y_check->box, layout, i);
		struct pk_y_rect rect = {edges_before(y_check->edges, edges, box.x0),
		                         edges_before(y_check->edges, edges, box.x1),
		                         i < layout->count ? i : PK_NONE,
		                         box.y1 - box.y0,
		                         UNPLACED,
		                         box.y0};
		uint32_t at = i;

		for (; at && comes_before(&rect, &y_check->rects[at - 1]); at--)
			y_check->rects[at] = y_check->rects[at - 1];
		y_check->rects[at] = rect;
		for (uint32_t column = rect.left; column < rect.right; column++)
			y_check->spare[column] -= rect.h;
	}
	y_check->rect_count = count;
	y_check->column_count = edges ? edges - 1 : 0;
	y_check->copies_left = (uint32_t)layout->count;
	y_check->branches.count = 0;
	pk_spend(meter, (int64_t)count * (count + 16) / 8);
}

static bool open_lowest_segment(pk_y_check *y_check)
{
	const pk_len *levels = y_check->levels;
	uint32_t left = 0, right;

	for (uint32_t column = 1; column < y_check->column_count; column++)
		if (levels[column] < levels[left])
			left = column;
	for (right = left; right < y_check->column_count && levels[right] == levels[left];)
		right++;
	return PK_PUSH(y_check->branches,
	               (struct pk_y_branch){left, right, 0, left, PK_NONE, levels[left]});
}

/* The y of the lowest unplaced obstacle over the columns, if that is below `limit`. */
static pk_len below_obstacles(const pk_y_check *y_check, uint32_t left, uint32_t right,
                              pk_len limit)
{
	for (uint32_t i = 0; y_check->box->obstacle_count && i < y_check->rect_count; i++) {
		const struct pk_y_rect *rect = &y_check->rects[i];

		if (rect->spot == PK_NONE && rect->y == UNPLACED && rect->left < right &&
		    left < rect->right)
			limit = pk_min(limit, rect->fixed_y);
	}
	return limit;
}

/*
 * Raises the segment's columns before `right` to the next thing that could support a rectangle.
 * False if they cannot afford that.
 */
static bool waste_columns(pk_y_check *y_check, struct pk_y_branch *branch, uint32_t right,
                          pk_len neighbour)
{
	if (right == branch->left)
		return true;
	pk_len level =
		branch->left ? pk_min(neighbour, y_check->levels[branch->left - 1]) : neighbour;
	level = below_obstacles(y_check, branch->left, right, level);
	if (level <= branch->floor)
		return false;
	for (uint32_t column = branch->left; column < right; column++)
		if (y_check->spare[column] < level - branch->floor)
			return false;
	for (uint32_t column = branch->left; column < right; column++) {
		y_check->spare[column] -= level - branch->floor;
		y_check->levels[column] = level;
	}
	branch->raised = right;
	return true;
}

static bool same_edges(const struct pk_y_rect *a, const struct pk_y_rect *b)
{
	return a->left == b->left && a->right == b->right && a->spot != PK_NONE &&
	       b->spot != PK_NONE;
}

static bool may_rest(const pk_y_check *y_check, const struct pk_y_rect *rect, pk_len floor)
{
	bool supported = floor == 0;

	if (rect->spot == PK_NONE)
		return rect->fixed_y == floor;
	if (rect > y_check->rects && same_edges(rect, rect - 1) && rect[-1].h == rect->h &&
	    rect[-1].y == UNPLACED)
		return false;
	for (const struct pk_y_rect *other = y_check->rects;
	     other < y_check->rects + y_check->rect_count; other++) {
		if (other->y == UNPLACED || other->y + other->h != floor)
			continue;
		if (same_edges(rect, other) && other->h < rect->h)
			return false;
		supported |= other->left < rect->right && rect->left < other->right;
	}
	return supported && below_obstacles(y_check, rect->left, rect->right, floor + rect->h) ==
	                            floor + rect->h;
}

static void undo(pk_y_check *y_check, struct pk_y_branch *branch)
{
	for (uint32_t column = branch->left; column < branch->right; column++) {
		if (column < branch->raised)
			y_check->spare[column] += y_check->levels[column] - branch->floor;
		y_check->levels[column] = branch->floor;
	}
	branch->raised = branch->left;
	if (branch->rect != PK_NONE) {
		y_check->rects[branch->rect].y = UNPLACED;
		y_check->copies_left += y_check->rects[branch->rect].spot != PK_NONE;
		branch->rect = PK_NONE;
	}
}

static bool next_choice(pk_y_check *y_check, struct pk_y_branch *branch)
{
	while (branch->next < y_check->rect_count) {
		struct pk_y_rect *rect = &y_check->rects[branch->next++];

		if (rect->y != UNPLACED || rect->left < branch->left ||
		    rect->right > branch->right || !may_rest(y_check, rect, branch->floor) ||
		    !waste_columns(y_check, branch, rect->left, branch->floor + rect->h))
			continue;
		for (uint32_t column = rect->left; column < rect->right; column++)
			y_check->levels[column] = branch->floor + rect->h;
		rect->y = branch->floor;
		y_check->copies_left -= rect->spot != PK_NONE;
		branch->rect = branch->next - 1;
		return true;
	}
	return branch->next++ == y_check->rect_count &&
	       waste_columns(y_check, branch, branch->right,
	                     branch->right < y_check->column_count ? y_check->levels[branch->right]
	                                                           : y_check->box->height);
}

pk_fit_answer pk_y_check_run(pk_y_check *y_check, pk_layout *layout, pk_meter *meter)
{
	if (y_check->copies_left && !y_check->branches.count && !open_lowest_segment(y_check))
		return PK_NO_MEMORY;
	while (y_check->copies_left) {
		struct pk_y_branch *branch = &y_check->branches.at[y_check->branches.count - 1];

		if (!pk_spend(meter, 3 + y_check->rect_count / 4))
			return PK_UNDECIDED;
		undo(y_check, branch);
		if (!next_choice(y_check, branch)) {
			if (!--y_check->branches.count)
				return PK_REFUTED;
		} else if (!open_lowest_segment(y_check)) {
			return PK_NO_MEMORY;
		}
	}
	for (uint32_t i = 0; i < y_check->rect_count; i++)
		if (y_check->rects[i].spot != PK_NONE)
			layout->at[y_check->rects[i].spot].y = y_check->rects[i].y;
	return PK_FITS;
}
