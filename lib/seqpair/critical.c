/*
 * Critical paths (section 4.2), in O(n log n) rather than the paper's O(n^2): a rectangle touches a
 * marked predecessor just when the furthest edge of all marked predecessors is its own near edge.
 *
 * The paper does not say how to rank pairs of infinite cost. Here they are ranked by their excess,
 * and the critical paths are the chains that push a rectangle out of its window. The paper also
 * wants the maximum cost at an end of the path, which misses a rectangle that its neighbours hold
 * at a local maximum of its curve.
 */
#include "seqpair/critical.h"

#include "seqpair/prefix-max.h"

/* Whether a lower maximum cost along the axis is possible, and would improve the packing. */
static bool axis_matters(const pk_cost_table *table, const pk_packing *packing, pk_axis axis)
{
	const pk_goal *goal = table->problem->goal;
	bool open = axis == PK_X ? goal->open_width : goal->open_height;

	if (!pk_packing_fits(packing))
		return packing->max_cost[axis] == PK_INFINITE;
	return (goal->has_costs || open) && packing->max_cost[axis] > table->min_level[axis];
}

pk_evaluation pk_evaluate(const pk_cost_table *table, const pk_pair *pair,
                          const pk_packing *packing)
{
	pk_evaluation result = {packing->excess[PK_X] + packing->excess[PK_Y],
	                        .value = pk_cost_table_value(table, packing->max_cost,
	                                                     pk_pair_mode_cost(pair, table))};
	bool counts[2] = {axis_matters(table, packing, PK_X), axis_matters(table, packing, PK_Y)};

	for (uint32_t rect = table->obstacle_count; rect < pair->count; rect++) {
		bool at_max = false;
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
			pk_wide cost = pk_projection_cost(
				&table->projections[axis][pair->orientation[rect]],
				packing->at[axis][rect]);
			at_max |= counts[axis] && cost == packing->max_cost[axis];
			result.total += cost == PK_INFINITE ? 0 : cost;
		}
		result.at_max += at_max;
	}
	return result;
}

bool pk_evaluation_better(pk_evaluation a, pk_evaluation b)
{
	if (a.excess != b.excess)
		return a.excess < b.excess;
	if (a.value != b.value)
		return a.value < b.value;
	return a.at_max != b.at_max ? a.at_max < b.at_max : a.total < b.total;
}

static uint8_t own_marks(const pk_projection *projection, pk_len x, pk_wide max_cost)
{
	bool at_max = pk_projection_cost(projection, x) == max_cost,
	     finite = max_cost != PK_INFINITE;
	bool source = !finite || pk_projection_cost(projection, x - 1) >= max_cost;
	bool sink = finite ? pk_projection_cost(projection, x + 1) >= max_cost : at_max;

	return (uint8_t)(at_max * PK_AT_MAX | source * PK_FROM_SOURCE | sink * PK_TO_SINK);
}

/* Propagates one mark along chains of touching rectangles. Backwards, coordinates are negated. */
static void propagate(const pk_cost_limit *limit, const pk_pair *pair, const pk_len *at,
                      uint8_t mark, uint8_t *marks)
{
	bool forwards = mark & (PK_FROM_SOURCE | PK_FROM_MAX);
	unsigned seed = PK_AT_MAX | (forwards ? PK_FROM_SOURCE : PK_TO_SINK);

	pk_prefix_max_clear(limit->tree, pair->count);
	for (uint32_t step = 0; step < pair->count; step++) {
		uint32_t rect = pair->order[PK_MINUS][forwards ? step : pair->count - 1 - step];
		uint32_t key = pk_axis_key(pair, forwards ? limit->axis : !limit->axis, rect);
		pk_len size = limit->windows[pair->orientation[rect]].size;
		pk_len near = forwards ? at[rect] : -(at[rect] + size);
		if (pk_prefix_max_before(limit->tree, key) >= near || (marks[rect] & seed) == seed)
			marks[rect] |= mark;
		if (marks[rect] & mark)
			pk_prefix_max_raise(limit->tree, pair->count, key, near + size);
	}
}

void pk_mark_critical(pk_decoder *decoder, const pk_pair *pair, const pk_packing *packing,
                      uint8_t *const marks[2])
{
	const pk_cost_table *table = decoder->table;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_len *at = packing->at[axis];
		bool wanted = axis_matters(table, packing, axis);
		for (uint32_t rect = 0; rect < pair->count; rect++)
			marks[axis][rect] =
				wanted ? own_marks(
						 &table->projections[axis][pair->orientation[rect]],
						 at[rect], packing->max_cost[axis])
				       : 0;
		for (uint8_t mark = PK_FROM_SOURCE; wanted && mark <= PK_TO_MAX; mark *= 2)
			propagate(&decoder->limits[axis], pair, at, mark, marks[axis]);
	}
}
