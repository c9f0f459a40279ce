/*
 * The dynamic programme of Imahori, Yagiura and Ibaraki (2003) along one axis. A rectangle's
 * minimum penalty function gives, for each x, the least largest cost of it and all that precede it,
 * if it must end by x. It is built from those of its predecessors, equation (9), in time linear in
 * their ramps. Then the rectangles are placed from the last to the first by rule (10).
 *
 * CMPF (Compute-Minimum-Penalty-Function) only ever reads the left children of its binary tree, so
 * only they are kept: a Fenwick tree. Two slips of the paper are mended: the function is shifted by
 * the rectangle's size, and rule (10) keeps the rectangle short of its successors.
 */
#include "seqpair/penalty.h"

#include <string.h>

#include "seqpair/prefix-max.h"

/* Take-Max in place. An empty function stands for minus infinity. */
static bool take_max(pk_decoder *decoder, pk_ramps *target, pk_piecewise f, pk_meter *meter)
{
	pk_ramps *result = &decoder->scratch[0];

	if (f.count == 0)
		return true;
	if (target->count == 0) {
		if (!PK_RESERVE(*target, f.count))
			return false;
		memcpy(target->at, f.at, f.count * sizeof *f.at);
		target->count = f.count;
		return true;
	}
	if (!pk_take_max(pk_piecewise_of(target), f, result))
		return false;
	pk_spend(meter, 2 * (int64_t)(target->count + f.count));

	pk_ramps replaced = *target;
	*target = *result;
	*result = replaced;
	return !meter->expired;
}

/*
 * Take-Min-Max of a rectangle's own cost and penalties[rect], which on entry holds the maximum of
 * its predecessors' functions.
 */
static bool take_min_max(pk_decoder *decoder, const pk_projection *projection, uint32_t rect,
                         pk_meter *meter)
{
	pk_ramps *penalty = &decoder->penalties[rect], *highest = &decoder->scratch[1];
	pk_ramp unused[3];
	pk_piecewise f = pk_projection_function(projection, unused);

	if (penalty->count > 0) {
		if (!pk_take_max(f, pk_piecewise_of(penalty), highest))
			return false;
		f = pk_piecewise_of(highest);
	}
	pk_spend(meter, 8 * (int64_t)f.count);
	return pk_take_min(f, projection->size, penalty);
}

static bool build_by_cmpf(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter)
{
	const pk_projection *projections = decoder->table->projections[axis];
	pk_ramps *nodes = decoder->nodes;
	bool going = true;

	for (uint32_t node = 0; node < pair->count; node++)
		nodes[node].count = 0;
	for (uint32_t rank = 0; going && rank < pair->count; rank++) {
		uint32_t rect = pair->order[PK_MINUS][rank], key = pk_axis_key(pair, axis, rect);
		pk_ramps *penalty = &decoder->penalties[rect];
		for (uint32_t node = key; going && node > 0; node &= node - 1)
			going = take_max(decoder, penalty, pk_piecewise_of(&nodes[node - 1]),
			                 meter);
		going = going &&
		        take_min_max(decoder, &projections[pair->orientation[rect]], rect, meter);
		for (uint32_t node = key; going && node < pair->count; node |= node + 1)
			going = take_max(decoder, &nodes[node], pk_piecewise_of(penalty), meter);
	}
	return going;
}

/* For NAIVE and CBP: each function is passed on to the listed successors. */
static bool build_by_lists(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter)
{
	const pk_projection *projections = decoder->table->projections[axis];
	pk_ramps *penalties = decoder->penalties;
	bool going = true;

	for (uint32_t rank = 0; going && rank < pair->count; rank++) {
		uint32_t rect = pair->order[PK_MINUS][rank];
		going = take_min_max(decoder, &projections[pair->orientation[rect]], rect, meter);
		for (uint32_t i = pk_successors(decoder, pair, axis, rect); going && i-- > 0;)
			going = take_max(decoder, &penalties[decoder->successors[i]],
			                 pk_piecewise_of(&penalties[rect]), meter);
	}
	return going;
}

/* Rule (10): of the positions that give the least penalty, the last of the cheapest. */
static pk_len best_position(const pk_projection *projection, pk_piecewise penalty, pk_len deadline)
{
	pk_wide least = pk_piecewise_value(penalty, deadline);
	pk_len soonest = pk_piecewise_next(penalty, least, -PK_FAR) - projection->size;

	if (projection->curve.count == 0)
		return soonest;
	return pk_piecewise_lowest(projection->curve, soonest, deadline - projection->size);
}

static void place(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_len *at)
{
	const pk_projection *projections = decoder->table->projections[axis];
	pk_len *tree = decoder->limits[axis].tree;
	bool by_cmpf = pk_uses_cmpf(decoder, axis);

	pk_prefix_max_clear(tree, pair->count);
	for (uint32_t rank = pair->count; rank-- > 0;) {
		uint32_t rect = pair->order[PK_MINUS][rank], key = pk_axis_key(pair, !axis, rect);
		pk_len deadline = by_cmpf ? -pk_prefix_max_before(tree, key) : PK_FAR;
		for (uint32_t i = by_cmpf ? 0 : pk_successors(decoder, pair, axis, rect); i-- > 0;)
			deadline = pk_min(deadline, at[decoder->successors[i]]);
		at[rect] = best_position(&projections[pair->orientation[rect]],
		                         pk_piecewise_of(&decoder->penalties[rect]), deadline);
		if (by_cmpf)
			pk_prefix_max_raise(tree, pair->count, key, -at[rect]);
	}
}

bool pk_place_by_penalties(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                           pk_len *at)
{
	for (uint32_t rect = 0; rect < pair->count; rect++)
		decoder->penalties[rect].count = 0;
	if (!(pk_uses_cmpf(decoder, axis) ? build_by_cmpf(decoder, pair, axis, meter)
	                                  : build_by_lists(decoder, pair, axis, meter)))
		return false;
	place(decoder, pair, axis, at);
	return true;
}
