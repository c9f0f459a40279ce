/*
 * The rectangles are visited in the minus sequence, and a tree over the plus sequence holds the far
 * edges so far, so each push takes O(n log n) time and allocates nothing (Takahashi 1996; Tang,
 * Tian and Wong 2000). Edges are capped at PK_FAR, so that no chain overflows.
 */
#include "seqpair/paths.h"

#include "seqpair/prefix-max.h"

pk_cost_limit pk_cost_limit_new(pk_pool *pool, const pk_cost_table *table, pk_axis axis,
                                uint32_t capacity)
{
	pk_cost_limit limit = {
		table, axis, .windows = PK_NEW(pool, pk_position_window, table->orientation_count),
		.tree = PK_NEW(pool, pk_len, capacity)};

	if (!pool->failed)
		pk_cost_limit_set(&limit, table->max_level[axis]);
	return limit;
}

static pk_position_window curved_window(const pk_projection *projection, pk_wide level)
{
	pk_len first = pk_piecewise_next(projection->curve, level, -PK_FAR);

	/* If every position costs too much, it lies at the cheapest, with its size as excess. */
	if (first == PK_FAR)
		return (pk_position_window){projection->size, projection->cheapest,
		                            projection->cheapest - projection->size, NULL};
	return (pk_position_window){projection->size, first,
	                            pk_piecewise_previous(projection->curve, level, PK_FAR),
	                            projection->multimodal ? &projection->curve : NULL};
}

void pk_cost_limit_set(pk_cost_limit *limit, pk_wide level)
{
	const pk_cost_table *table = limit->table;
	pk_len edge = (pk_len)pk_wide_min(level, PK_FAR);

	limit->level = level;
	for (uint32_t orientation = 0; orientation < table->orientation_count; orientation++) {
		const pk_projection *projection = &table->projections[limit->axis][orientation];
		limit->windows[orientation] =
			projection->curve.count
				? curved_window(projection, level)
				: (pk_position_window){
					  projection->size, projection->first,
					  pk_min(projection->last, edge - projection->offset),
					  NULL};
	}
	limit->from = PK_MOST_COORDINATE;
	limit->to = -PK_MOST_COORDINATE;
	for (uint32_t orientation = 0; !pk_is_obstacle(table, orientation); orientation++) {
		const pk_position_window *window = &limit->windows[orientation];
		limit->from = pk_min(limit->from, window->first);
		limit->to = pk_max(limit->to, window->last + window->size);
	}
}

double pk_push_early(const pk_cost_limit *limit, const pk_pair *pair, double enough,
                     pk_pushed *early)
{
	const pk_pair local = *pair; /* a copy, which the stores below cannot alias */
	const pk_position_window *windows = limit->windows;
	pk_len *tree = limit->tree;
	pk_axis axis = limit->axis;
	double excess = 0;

	pk_prefix_max_clear(tree, local.count);
	for (uint32_t rank = 0; rank < local.count; rank++) {
		uint32_t rect = local.order[PK_MINUS][rank], key = pk_axis_key(&local, axis, rect);
		const pk_position_window *window = &windows[local.orientation[rect]];
		pk_len head = pk_prefix_max_before(tree, key),
		       start = pk_earliest(limit, window, head);
		pk_len end = start + window->size;
		if (start > window->last) {
			excess += (double)(start - window->last) + limit->fixed_excess;
			if (excess > enough)
				break;
			end = pk_min(end, PK_FAR);
		}
		early[rect] = (pk_pushed){head, end};
		pk_prefix_max_raise(tree, local.count, key, end);
	}
	return excess;
}

pk_len pk_pushed_extent(const pk_cost_limit *limit, const pk_pair *pair)
{
	return pk_prefix_max_before(limit->tree, pair->count);
}

void pk_push_late(const pk_cost_limit *limit, const pk_pair *pair, pk_pushed *late)
{
	const pk_pair local = *pair; /* a copy, which the stores below cannot alias */
	const pk_position_window *windows = limit->windows;
	pk_len *tree = limit->tree;
	pk_axis other = !limit->axis; /* its keys run the other way */

	pk_prefix_max_clear(tree, local.count);
	for (uint32_t rank = local.count; rank-- > 0;) {
		uint32_t rect = local.order[PK_MINUS][rank], key = pk_axis_key(&local, other, rect);
		const pk_position_window *window = &windows[local.orientation[rect]];
		pk_len tail = -pk_prefix_max_before(tree, key);
		pk_len start = pk_max(pk_min(tail - window->size, window->last), -PK_FAR);
		if (window->gaps && start > window->first && start < window->last)
			start = pk_piecewise_previous(*window->gaps, limit->level, start);
		late[rect] = (pk_pushed){tail, start};
		pk_prefix_max_raise(tree, local.count, key, -start);
	}
}

uint32_t pk_overlong_chain(const pk_cost_limit *limit, const pk_pair *pair, const pk_pushed *early,
                           uint32_t *chain)
{
	const uint32_t *order = pair->order[PK_MINUS];
	uint32_t rank = 0, count = 0;

	for (; rank < pair->count && count == 0; rank++) {
		const pk_position_window *window = &limit->windows[pair->orientation[order[rank]]];
		if (pk_earliest(limit, window, early[order[rank]].stop) > window->last)
			chain[count++] = order[rank];
	}
	while (count > 0 && rank-- > 0) {
		uint32_t pushed = chain[count - 1], rect = order[rank];
		if (early[pushed].stop <= limit->windows[pair->orientation[pushed]].first)
			break;
		if (early[rect].edge == early[pushed].stop &&
		    pk_precedes(pair, limit->axis, rect, pushed))
			chain[count++] = rect;
	}
	return count;
}

/* The near edge of the nearest obstacle that each rectangle precedes. */
static void find_deadlines(const pk_cost_limit *limit, const pk_pair *pair, pk_len *deadlines)
{
	pk_prefix_max_clear(limit->tree, pair->count);
	for (uint32_t rank = pair->count; rank-- > 0;) {
		uint32_t rect = pair->order[PK_MINUS][rank];
		uint32_t key = pk_axis_key(pair, !limit->axis, rect);
		deadlines[rect] = -pk_prefix_max_before(limit->tree, key);
		if (rect < limit->table->obstacle_count)
			pk_prefix_max_raise(limit->tree, pair->count, key,
			                    -limit->windows[pair->orientation[rect]].first);
	}
	pk_prefix_max_clear(limit->tree, pair->count);
}

bool pk_partial_layout(const pk_cost_limit limits[2], const pk_pair *pair, pk_len *deadlines,
                       pk_layout *layout)
{
	pk_len *deadline[2] = {deadlines, deadlines + pair->count};

	layout->count = 0;
	if (!PK_RESERVE(*layout, pair->count))
		return false;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		find_deadlines(&limits[axis], pair, deadline[axis]);
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t rect = pair->order[PK_MINUS][rank], orientation = pair->orientation[rect];
		bool obstacle = rect < limits->table->obstacle_count, fits = true;
		pk_len at[2];
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
			const pk_position_window *window = &limits[axis].windows[orientation];
			pk_len head = pk_prefix_max_before(limits[axis].tree,
			                                   pk_axis_key(pair, axis, rect));
			at[axis] =
				obstacle ? window->first : pk_earliest(&limits[axis], window, head);
			fits &= at[axis] <= window->last &&
			        at[axis] + window->size <= deadline[axis][rect];
		}
		for (pk_axis axis = PK_X; axis <= PK_Y && (fits || obstacle); axis++)
			pk_prefix_max_raise(limits[axis].tree, pair->count,
			                    pk_axis_key(pair, axis, rect),
			                    at[axis] + limits[axis].windows[orientation].size);
		if (fits && !obstacle)
			layout->at[layout->count++] =
				(pk_spot){at[0], at[1], .orientation = orientation};
	}
	return true;
}
