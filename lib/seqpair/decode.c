/*
 * The three decoders of Imahori, Yagiura and Ibaraki (2003). They differ in how a piece learns of
 * those that it must clear: the naive one asks every other piece, in O(n^2) steps; CMPF asks a
 * tree, in O(n log n); CBP settles the heights by CMPF and then asks only the pieces that are in
 * sight across, which drops constraints and so is never worse.
 *
 * Where no pose has a curve the cost only grows with the position, so the earliest positions are
 * the answer and a step is the maximum of two whole numbers. Otherwise penalty.c takes over.
 */
#include "seqpair/decode.h"

#include <math.h>

pk_packing pk_packing_new(pk_pool *pool, uint32_t room)
{
	return (pk_packing){.at = {PK_NEW(pool, pk_len, room), PK_NEW(pool, pk_len, room)}};
}

pk_decoder pk_decoder_open(pk_pool *pool, const pk_catalogue *catalogue, pk_decoding decoding,
                           uint32_t room)
{
	pk_decoder decoder = {catalogue, decoding, room, .survey = pk_survey_new(pool, room),
	                      .successors = PK_NEW(pool, uint32_t, room)};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		decoder.frames[axis] = pk_frame_new(pool, catalogue, axis, room);
		decoder.early[axis] = PK_NEW(pool, pk_pushed, room);
	}
	if (pk_has_curves(catalogue)) {
		decoder.penalties = PK_NEW(pool, pk_ramps, 2 * (size_t)room);
		decoder.nodes = decoder.penalties ? decoder.penalties + room : NULL;
	}
	return decoder;
}

void pk_decoder_close(pk_decoder *decoder)
{
	for (size_t i = 0; decoder->penalties && i < 2 * (size_t)decoder->room; i++)
		free(decoder->penalties[i].at);
	free(decoder->scratch[0].at);
	free(decoder->scratch[1].at);
}

uint32_t pk_successors(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, uint32_t piece)
{
	const pk_sight *sight = &decoder->survey.sights[axis];
	uint32_t count = 0, lane = pk_lane(pair, axis, piece);

	if (decoder->decoding == PK_CBP) {
		for (uint32_t line = sight->first[PK_AHEAD][piece]; line != PK_NONE;
		     line = sight->lines[line].next[PK_AHEAD])
			decoder->successors[count++] = sight->lines[line].to[PK_AHEAD];
		return count;
	}
	for (uint32_t rank = pair->rank[PK_MINUS][piece] + 1; rank < pair->count; rank++) {
		decoder->successors[count] = pair->order[PK_MINUS][rank];
		count += pk_lane(pair, axis, decoder->successors[count]) > lane;
	}
	return count;
}

/* pk_push_early() without the tree. */
static double push_by_lists(pk_decoder *decoder, const pk_pair *pair, pk_axis axis)
{
	const pk_frame *frame = &decoder->frames[axis];
	pk_pushed *early = decoder->early[axis];
	double excess = 0;

	for (uint32_t piece = 0; piece < pair->count; piece++)
		early[piece].stop = -PK_FAR;
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t piece = pair->order[PK_MINUS][rank];
		const pk_window *window = &frame->windows[pair->pose[piece]];
		pk_len start = pk_earliest(frame, window, early[piece].stop);
		pk_len end = early[piece].reach = pk_min(start + window->size, PK_FAR);
		excess += (double)pk_max(start - window->last, 0);
		for (uint32_t i = pk_successors(decoder, pair, axis, piece); i-- > 0;) {
			pk_pushed *next = &early[decoder->successors[i]];
			next->stop = pk_max(next->stop, end);
		}
	}
	return excess;
}

static bool decode_axis(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                        pk_packing *packing)
{
	const pk_frame *frame = &decoder->frames[axis];
	const pk_side *sides = decoder->catalogue->sides[axis];
	pk_pushed *early = decoder->early[axis];
	pk_len *at = packing->at[axis], edge = 0;
	int64_t count = pair->count;

	packing->excess[axis] = pk_uses_tree(decoder, axis)
	                                ? pk_push_early(frame, pair, INFINITY, early)
	                                : push_by_lists(decoder, pair, axis);
	pk_spend(meter, decoder->decoding == PK_NAIVE ? count + count * count / 10 : count + 1);
	for (uint32_t piece = 0; piece < pair->count; piece++) {
		const pk_side *side = &sides[pair->pose[piece]];
		at[piece] = early[piece].reach - side->size;
		edge = pk_max(edge, at[piece] + side->length);
	}
	packing->peak[axis] = packing->excess[axis] > 0 ? PK_INFINITE : edge;
	if (packing->excess[axis] > 0 || !decoder->catalogue->curved[axis])
		return true;

	if (!pk_settle_by_penalties(decoder, pair, axis, meter, at))
		return false;
	packing->peak[axis] = 0;
	for (uint32_t piece = 0; piece < pair->count; piece++)
		packing->peak[axis] = pk_wide_max(
			packing->peak[axis], pk_side_cost(&sides[pair->pose[piece]], at[piece]));
	return true;
}

static pk_box box_at(const pk_catalogue *catalogue, uint32_t pose, pk_len x, pk_len y)
{
	return (pk_box){x, y, x + catalogue->sides[PK_X][pose].size,
	                y + catalogue->sides[PK_Y][pose].size};
}

bool pk_decode(pk_decoder *decoder, const pk_pair *pair, pk_meter *meter, pk_packing *packing)
{
	if (!decode_axis(decoder, pair, PK_Y, meter, packing))
		return false;
	if (decoder->decoding == PK_CBP) {
		for (uint32_t piece = 0; piece < pair->count; piece++)
			decoder->survey.boxes[piece] = box_at(decoder->catalogue, pair->pose[piece],
			                                      0, packing->at[PK_Y][piece]);
		pk_spend(meter, 30 + 3 * (int64_t)pair->count);
		if (!pk_survey_across(&decoder->survey, pair))
			return false;
	}
	return decode_axis(decoder, pair, PK_X, meter, packing);
}

bool pk_packing_layout(const pk_catalogue *catalogue, const pk_pair *pair,
                       const pk_packing *packing, pk_layout *layout)
{
	layout->count = 0;
	if (!PK_RESERVE(*layout, pair->count))
		return false;
	for (uint32_t piece = catalogue->pins; piece < pair->count; piece++)
		layout->at[layout->count++] =
			(pk_spot){packing->at[PK_X][piece], packing->at[PK_Y][piece],
		                  .orientation = pair->pose[piece]};
	return true;
}

bool pk_encode_packing(pk_decoder *decoder, const pk_packing *packing, pk_pair *pair)
{
	for (uint32_t piece = 0; piece < pair->count; piece++)
		decoder->survey.boxes[piece] =
			box_at(decoder->catalogue, pair->pose[piece], packing->at[PK_X][piece],
		               packing->at[PK_Y][piece]);
	return pk_encode(&decoder->survey, pair);
}

bool pk_encode_layout(pk_decoder *decoder, const pk_layout *layout, pk_pair *pair)
{
	const pk_catalogue *catalogue = decoder->catalogue;
	pk_box *boxes = decoder->survey.boxes;

	pair->count = 0;
	for (uint32_t pin = 0; pin < catalogue->pins; pin++) {
		boxes[pair->count] = catalogue->problem->obstacles[pin];
		pair->pose[pair->count++] = catalogue->problem->orientation_count + pin;
	}
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		boxes[pair->count] = box_at(catalogue, spot->orientation, spot->x, spot->y);
		pair->pose[pair->count++] = spot->orientation;
	}
	return pk_encode(&decoder->survey, pair);
}
