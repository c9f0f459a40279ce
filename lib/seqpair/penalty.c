/*
 * The dynamic programme of Imahori, Yagiura and Ibaraki (2003) along one axis. A piece's minimum
 * penalty function gives, for each x, the least largest cost of it and all that precede it, if it
 * must end by x. It is built from those of its predecessors, equation (9), in time linear in their
 * ramps. Then the pieces are placed from the last to the first by rule (10).
 *
 * CMPF only ever reads the left children of its binary tree, so only they are kept: a Fenwick
 * tree. Two slips of the paper are mended: the function is shifted by the piece's size, and rule
 * (10) keeps the piece short of its successors.
 */
#include <string.h>

#include "seqpair/decode.h"
#include "seqpair/maxima.h"

/* An empty function stands for minus infinity. */
static bool raise_to(pk_decoder *decoder, pk_ramps *target, pk_function f, pk_meter *meter)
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
	if (!pk_take_max(pk_function_of(target), f, result))
		return false;
	pk_spend(meter, 2 * (int64_t)(target->count + f.count));

	pk_ramps replaced = *target;
	*target = *result;
	*result = replaced;
	return !meter->expired;
}

/* On entry penalties[piece] holds the maximum of its predecessors' functions. */
static bool add_own_cost(pk_decoder *decoder, const pk_side *side, uint32_t piece, pk_meter *meter)
{
	pk_ramps *penalty = &decoder->penalties[piece], *highest = &decoder->scratch[1];
	pk_ramp spare[3];
	pk_function f = pk_side_function(side, spare);

	if (penalty->count > 0) {
		if (!pk_take_max(f, pk_function_of(penalty), highest))
			return false;
		f = pk_function_of(highest);
	}
	pk_spend(meter, 8 * (int64_t)f.count);
	return pk_take_min(f, side->size, penalty);
}

static bool build_by_tree(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter)
{
	const pk_side *sides = decoder->catalogue->sides[axis];
	pk_ramps *nodes = decoder->nodes;
	bool going = true;

	for (uint32_t node = 0; node < pair->count; node++)
		nodes[node].count = 0;
	for (uint32_t rank = 0; going && rank < pair->count; rank++) {
		uint32_t piece = pair->order[PK_MINUS][rank], lane = pk_lane(pair, axis, piece);
		pk_ramps *penalty = &decoder->penalties[piece];
		for (uint32_t node = lane; going && node > 0; node &= node - 1)
			going = raise_to(decoder, penalty, pk_function_of(&nodes[node - 1]), meter);
		going = going && add_own_cost(decoder, &sides[pair->pose[piece]], piece, meter);
		for (uint32_t node = lane; going && node < pair->count; node |= node + 1)
			going = raise_to(decoder, &nodes[node], pk_function_of(penalty), meter);
	}
	return going;
}

static bool build_by_lists(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter)
{
	const pk_side *sides = decoder->catalogue->sides[axis];
	pk_ramps *penalties = decoder->penalties;
	bool going = true;

	for (uint32_t rank = 0; going && rank < pair->count; rank++) {
		uint32_t piece = pair->order[PK_MINUS][rank];
		going = add_own_cost(decoder, &sides[pair->pose[piece]], piece, meter);
		for (uint32_t i = pk_successors(decoder, pair, axis, piece); going && i-- > 0;)
			going = raise_to(decoder, &penalties[decoder->successors[i]],
			                 pk_function_of(&penalties[piece]), meter);
	}
	return going;
}

/* Rule (10): of the positions that give the least penalty, the last of the cheapest. */
static pk_len best_position(const pk_side *side, pk_function penalty, pk_len deadline)
{
	pk_wide least = pk_function_value(penalty, deadline);
	pk_len soonest = pk_function_next(penalty, least, -PK_FAR) - side->size;

	if (side->curve.count == 0)
		return soonest;
	return pk_function_lowest(side->curve, soonest, deadline - side->size);
}

static void place(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_len *at)
{
	const pk_side *sides = decoder->catalogue->sides[axis];
	pk_len *tree = decoder->frames[axis].tree;
	bool by_tree = pk_uses_tree(decoder, axis);

	pk_maxima_clear(tree, pair->count);
	for (uint32_t rank = pair->count; rank-- > 0;) {
		uint32_t piece = pair->order[PK_MINUS][rank], lane = pk_lane(pair, !axis, piece);
		pk_len deadline = by_tree ? -pk_maxima_before(tree, lane) : PK_FAR;
		for (uint32_t i = by_tree ? 0 : pk_successors(decoder, pair, axis, piece); i-- > 0;)
			deadline = pk_min(deadline, at[decoder->successors[i]]);
		at[piece] = best_position(&sides[pair->pose[piece]],
		                          pk_function_of(&decoder->penalties[piece]), deadline);
		if (by_tree)
			pk_maxima_raise(tree, pair->count, lane, -at[piece]);
	}
}

bool pk_settle_by_penalties(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                            pk_len *at)
{
	for (uint32_t piece = 0; piece < pair->count; piece++)
		decoder->penalties[piece].count = 0;
	if (!(pk_uses_tree(decoder, axis) ? build_by_tree(decoder, pair, axis, meter)
	                                  : build_by_lists(decoder, pair, axis, meter)))
		return false;
	place(decoder, pair, axis, at);
	return true;
}
