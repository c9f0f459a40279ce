/*
 * The height is the longest chain of copies that share some x. Cut the order anywhere: the copies
 * before the cut make a skyline on the floor, and the others one that hangs from the ceiling. A
 * copy put between the two lies on a chain of their heights plus its own. So one pass over the cuts
 * judges every position, even those that push half the layout upwards. Heads and tails serve
 * likewise to insert an operation into a job shop (Mastrolilli and Gambardella 2000).
 *
 * An insertion costs the copies times the steps of a skyline. The skylines of all cuts lie end to
 * end, each written in one pass over the one before, which geometry/array-skyline.h does not offer.
 */
#include "heuristic/drop-order.h"

#include <string.h>

/* It reaches from the end of the step before. The last one ends at the width of the strip. */
typedef struct pk_drop_step {
	pk_len end, depth;
} step;

/* Where neither skyline of a cut changes. */
typedef struct pk_cut_step {
	pk_len x, below, above;
} cut_step;

pk_drop_order pk_drop_order_of(const pk_problem *problem, pk_pool *pool)
{
	size_t copies = problem->copies;
	pk_drop_order order = {.problem = problem};

	order.copies = PK_NEW(pool, pk_dropped, copies);
	order.cut = PK_NEW(pool, cut_step, 2 * copies + 2);
	order.lengths = PK_NEW(pool, pk_len, copies + 1);
	order.by_x = PK_NEW(pool, uint32_t, copies);
	for (int side = PK_FLOOR; side <= PK_CEILING; side++) {
		step *steps = PK_NEW(pool, step, (copies + 1) * (copies + 1));
		step **starts = order.from[side].starts = PK_NEW(pool, step *, copies + 2);

		if (pool->failed)
			break;
		steps[0].end = problem->width;
		starts[0] = steps;
		starts[1] = steps + 1;
	}
	return order;
}

/* Writes the skyline with the copy dropped on it, and returns the end of what it wrote. */
static step *drop(const step *from, step *to, pk_len width, pk_dropped *copy, int side)
{
	pk_len left = copy->x, right = left + copy->w, reached = 0;

	for (; from->end <= left; *to++ = *from++)
		reached = from->end;
	pk_len depth = from->depth, least = depth;
	*to = (step){left, depth};
	to += reached < left;
	while (from->end < right) {
		depth = pk_max(depth, (++from)->depth);
		least = pk_min(least, from->depth);
	}
	copy->depth[side] = depth;
	copy->least_depth[side] = least;
	*to++ = (step){right, depth + copy->h};
	for (from += from->end == right; right < width; *to++ = *from++)
		right = from->end;
	return to;
}

static void update_skylines(pk_drop_order *order, int side, uint32_t last)
{
	step **starts = order->from[side].starts;
	uint32_t first = order->from[side].known;

	if (first >= last)
		return;
	for (uint32_t i = first; i < last; i++)
		starts[i + 2] =
			drop(starts[i], starts[i + 1], order->problem->width,
		             &order->copies[side == PK_FLOOR ? i : order->count - 1 - i], side);
	order->from[side].known = last;
	order->ticks += (last - first) / 2 + (starts[last + 1] - starts[first + 1]) / 8;
}

void pk_drop_order_update_depths(pk_drop_order *order)
{
	update_skylines(order, PK_FLOOR, order->count);
	update_skylines(order, PK_CEILING, order->count);
}

void pk_drop_order_outdate(pk_drop_order *order, uint32_t at_start, uint32_t at_end)
{
	order->from[PK_FLOOR].known = (uint32_t)pk_min(order->from[PK_FLOOR].known, at_start);
	order->from[PK_CEILING].known = (uint32_t)pk_min(order->from[PK_CEILING].known, at_end);
}

void pk_drop_order_assign(pk_drop_order *order, const pk_dropped *copies, uint32_t count)
{
	memcpy(order->copies, copies, count * sizeof *copies);
	order->count = count;
	order->ticks += count / 8;
	pk_drop_order_outdate(order, 0, 0);
}

pk_len pk_drop_order_measure(pk_drop_order *order)
{
	step **starts = order->from[PK_FLOOR].starts + order->count;

	update_skylines(order, PK_FLOOR, order->count);
	order->height = 0;
	for (const step *at = starts[0]; at < starts[1]; at++)
		order->height = pk_max(order->height, at->depth);
	return order->height;
}

pk_dropped pk_drop_order_remove(pk_drop_order *order, uint32_t index)
{
	pk_dropped *at = &order->copies[index], copy = *at;
	uint32_t after = --order->count - index;

	memmove(at, at + 1, after * sizeof *at);
	pk_drop_order_outdate(order, index, after);
	return copy;
}

/* The best position so far: less is better in `height`, then in `tie`. */
typedef struct {
	pk_len height;
	double tie;
	pk_len left, right; /* of the gap */
	uint32_t index, orientation;
} position;

/* Fills `cut`, and closes it with the wall. False if no w by h space is there within the height. */
static bool merge_cut(pk_drop_order *order, uint32_t index, pk_len w, pk_len most_depth)
{
	const step *below = order->from[PK_FLOOR].starts[index],
		   *above = order->from[PK_CEILING].starts[order->count - index];
	pk_len x = 0, free_from = 0, width = order->problem->width;
	cut_step *to = order->cut;
	bool room = false;

	do {
		*to++ = (cut_step){x, below->depth, above->depth};
		x = pk_min(below->end, above->end);
		free_from = below->depth + above->depth > most_depth ? x : free_from;
		room |= x - free_from >= w;
		below += below->end == x;
		above += above->end == x;
	} while (x < width);
	*to = (cut_step){width, INT64_MAX, INT64_MAX};
	order->ticks += 1 + (to - order->cut) / 3;
	return room;
}

/*
 * A position that shares no x with the copy just before the cut was tried at the cut before. False
 * if every other one has depths that add up to too much, as about half of the cuts do.
 */
static bool may_be_new(const pk_drop_order *order, uint32_t index, pk_len most_depth)
{
	if (index == 0)
		return true;

	const pk_dropped *last = &order->copies[index - 1];
	return last->depth[PK_FLOOR] + last->h + last->least_depth[PK_CEILING] <= most_depth;
}

/* Tries each gap of the cut: a widest range of x in which the copy has the same two depths. */
static void try_cut(pk_drop_order *order, uint32_t index, uint32_t orientation, double skip,
                    pk_random *random, position *best)
{
	const pk_orientation *sides = &order->problem->orientations[orientation];

	if (!may_be_new(order, index, best->height - sides->h) ||
	    !merge_cut(order, index, sides->w, best->height - sides->h))
		return;
	for (const cut_step *first = order->cut; first->x + sides->w <= order->problem->width;
	     first++) {
		const cut_step *end = first + 1;
		pk_len below = first->below, above = first->above;

		for (; end->x < first->x + sides->w; end++) {
			below = pk_max(below, end->below);
			above = pk_max(above, end->above);
		}
		order->ticks++;
		pk_len height = pk_max(below + sides->h + above, order->height);
		if (height > best->height ||
		    (first > order->cut && first[-1].below <= below && first[-1].above <= above))
			continue;
		while (end->below <= below && end->above <= above)
			end++;
		double chance = pk_random_fraction(random);
		double tie = (double)(end->x - first->x - sides->w) + chance;
		if (chance >= skip && (height < best->height || tie < best->tie))
			*best = (position){height, tie, first->x, end->x, index, orientation};
	}
}

bool pk_drop_order_insert(pk_drop_order *order, uint32_t kind, pk_len limit, double skip,
                          pk_random *random)
{
	const pk_kind *own = &order->problem->kinds[kind];
	position best = {.height = limit, .tie = 0x1p64, .index = PK_NONE};

	if (pk_drop_order_measure(order) > limit)
		return false;
	pk_drop_order_update_depths(order);
	for (uint32_t i = 0; i < own->orientation_count; i++)
		for (uint32_t index = 0; index <= order->count; index++)
			try_cut(order, index, own->first_orientation + i, skip, random, &best);
	order->ticks += own->orientation_count * order->count / 3;
	if (best.index == PK_NONE)
		return false;

	const pk_orientation *sides = &order->problem->orientations[best.orientation];
	bool left_wall = best.left == 0, right_wall = best.right == order->problem->width;
	bool left = left_wall == right_wall ? pk_random_below(random, 2) : left_wall;
	pk_dropped *at = &order->copies[best.index];
	uint32_t after = order->count++ - best.index;

	memmove(at + 1, at, after * sizeof *at);
	*at = (pk_dropped){.x = left ? best.left : best.right - sides->w,
	                   .w = sides->w,
	                   .h = sides->h,
	                   .orientation = best.orientation};
	pk_drop_order_outdate(order, best.index, after);
	order->height = best.height;
	return true;
}

void pk_drop_order_mirror(pk_drop_order *order, uint32_t first, uint32_t end, bool x, bool y)
{
	pk_dropped *copies = order->copies;

	pk_drop_order_outdate(order, first, order->count - end);
	for (uint32_t i = first; x && i < end; i++)
		copies[i].x = order->problem->width - copies[i].x - copies[i].w;
	for (; y && first + 1 < end; first++) {
		pk_dropped lower = copies[first];

		copies[first] = copies[--end];
		copies[end] = lower;
	}
}

const pk_len *pk_drop_order_parted_heights(pk_drop_order *order)
{
	const pk_dropped *copies = order->copies;
	pk_len *heights = order->lengths, above = 0;

	pk_drop_order_update_depths(order);
	heights[0] = 0;
	for (uint32_t i = 0; i < order->count; i++)
		heights[i + 1] = pk_max(heights[i], copies[i].depth[PK_FLOOR] + copies[i].h);
	for (uint32_t i = order->count; i-- > 0;) {
		above = pk_max(above, copies[i].depth[PK_CEILING] + copies[i].h);
		heights[i] += above;
	}
	return heights;
}

void pk_drop_order_read(pk_drop_order *order, const pk_layout *layout)
{
	pk_dropped *copies = order->copies;

	for (order->count = 0; order->count < layout->count; order->count++) {
		pk_spot spot = layout->at[order->count];
		const pk_orientation *sides = &order->problem->orientations[spot.orientation];
		uint32_t at = order->count;

		for (; at > 0 && copies[at - 1].depth[PK_FLOOR] > spot.y; at--)
			copies[at] = copies[at - 1];
		copies[at] = (pk_dropped){.x = spot.x,
		                          .w = sides->w,
		                          .h = sides->h,
		                          .depth = {spot.y},
		                          .orientation = spot.orientation};
	}
	pk_drop_order_outdate(order, 0, 0);
	pk_drop_order_measure(order);
}

void pk_drop_order_write(pk_drop_order *order, pk_layout *layout)
{
	update_skylines(order, PK_FLOOR, order->count);
	layout->count = order->count;
	for (uint32_t i = 0; i < order->count; i++)
		layout->at[i] = (pk_spot){.x = order->copies[i].x,
		                          .y = order->copies[i].depth[PK_FLOOR],
		                          .orientation = order->copies[i].orientation};
}
