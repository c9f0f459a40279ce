/*
 * Critical paths, in O(n log n) rather than the paper's O(n^2): a piece touches a marked
 * predecessor just when the furthest edge of all marked predecessors is its own near edge.
 *
 * The paper does not say how to rank pairs of infinite cost. Here they are ranked by their excess,
 * and the critical paths are the chains that push a piece out of its window. It also wants the
 * peak at an end of the path, which misses a piece held on the top of a hump in its curve.
 */
#include "seqpair/critical.h"

#include "seqpair/maxima.h"

static bool matters(const pk_catalogue *catalogue, const pk_packing *packing, pk_axis axis)
{
	const pk_goal *goal = catalogue->problem->goal;

	if (!pk_packing_fits(packing))
		return packing->peak[axis] == PK_INFINITE;
	return packing->peak[axis] > catalogue->floor[axis] && !goal->fixed_height &&
	       (goal->objective != PK_LEAST_HEIGHT || axis == PK_Y);
}

pk_evaluation pk_evaluate(const pk_catalogue *catalogue, const pk_pair *pair,
                          const pk_packing *packing)
{
	pk_evaluation result = {packing->excess[PK_X] + packing->excess[PK_Y],
	                        .value = pk_catalogue_value(catalogue, packing->peak,
	                                                    pk_pair_price(pair, catalogue))};
	bool counts[2] = {matters(catalogue, packing, PK_X), matters(catalogue, packing, PK_Y)};

	for (uint32_t piece = catalogue->pins; piece < pair->count; piece++) {
		bool at_peak = false;
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
			pk_wide cost = pk_side_cost(&catalogue->sides[axis][pair->pose[piece]],
			                            packing->at[axis][piece]);
			at_peak |= counts[axis] && cost == packing->peak[axis];
			result.total += cost == PK_INFINITE ? 0 : cost;
		}
		result.at_peak += at_peak;
	}
	return result;
}

bool pk_evaluation_better(pk_evaluation a, pk_evaluation b)
{
	if (a.excess != b.excess)
		return a.excess < b.excess;
	if (a.value != b.value)
		return a.value < b.value;
	return a.at_peak != b.at_peak ? a.at_peak < b.at_peak : a.total < b.total;
}

static uint8_t own_marks(const pk_side *side, pk_len x, pk_wide peak)
{
	bool at_peak = pk_side_cost(side, x) == peak, finite = peak != PK_INFINITE;
	bool source = !finite || pk_side_cost(side, x - 1) >= peak;
	bool sink = finite ? pk_side_cost(side, x + 1) >= peak : at_peak;

	return (uint8_t)(at_peak * PK_AT_PEAK | source * PK_FROM_SOURCE | sink * PK_TO_SINK);
}

/* Hands a mark on from piece to touching piece. Backwards, everything is mirrored. */
static void spread(const pk_frame *frame, const pk_pair *pair, const pk_len *at, uint8_t mark,
                   uint8_t *marks)
{
	bool forwards = mark & (PK_FROM_SOURCE | PK_FROM_PEAK);
	unsigned seed = PK_AT_PEAK | (forwards ? PK_FROM_SOURCE : PK_TO_SINK);

	pk_maxima_clear(frame->tree, pair->count);
	for (uint32_t step = 0; step < pair->count; step++) {
		uint32_t piece = pair->order[PK_MINUS][forwards ? step : pair->count - 1 - step];
		uint32_t lane = pk_lane(pair, forwards ? frame->axis : !frame->axis, piece);
		pk_len size = frame->windows[pair->pose[piece]].size;
		pk_len near = forwards ? at[piece] : -(at[piece] + size);
		if (pk_maxima_before(frame->tree, lane) >= near || (marks[piece] & seed) == seed)
			marks[piece] |= mark;
		if (marks[piece] & mark)
			pk_maxima_raise(frame->tree, pair->count, lane, near + size);
	}
}

void pk_mark_critical(pk_decoder *decoder, const pk_pair *pair, const pk_packing *packing,
                      uint8_t *const marks[2])
{
	const pk_catalogue *catalogue = decoder->catalogue;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_len *at = packing->at[axis];
		bool wanted = matters(catalogue, packing, axis);
		for (uint32_t piece = 0; piece < pair->count; piece++)
			marks[axis][piece] =
				wanted ? own_marks(&catalogue->sides[axis][pair->pose[piece]],
			                           at[piece], packing->peak[axis])
				       : 0;
		for (uint8_t mark = PK_FROM_SOURCE; wanted && mark <= PK_TO_PEAK; mark *= 2)
			spread(&decoder->frames[axis], pair, at, mark, marks[axis]);
	}
}
