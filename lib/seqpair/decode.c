/*
 * The three decoders of Imahori, Yagiura and Ibaraki (2003). They differ in how a rectangle finds
 * those that it must clear. NAIVE looks at every other one, in O(n^2) steps. CMPF
 * (Compute-Minimum-Penalty-Function, section 3.2) uses a tree, in O(n log n). CBP
 * (Compute-Better-Packing, section 3.4) finds y by CMPF, and then keeps apart in x only rectangles
 * that see each other horizontally; that drops constraints, and so is never worse.
 *
 * Along an axis without curves the cost only grows with the position, so the earliest positions are
 * the answer and a step is the maximum of two whole numbers. With curves, penalty.c finds them.
 */
#include "seqpair/decode.h"

#include <math.h>

#include "seqpair/p2sp.h"
#include "seqpair/penalty.h"

pk_packing pk_packing_new(pk_pool *pool, uint32_t capacity)
{
	return (pk_packing){.at = {PK_NEW(pool, pk_len, capacity), PK_NEW(pool, pk_len, capacity)}};
}

/* pk_push_early() without the tree. */
static double push_by_lists(pk_decoder *decoder, const pk_pair *pair, pk_axis axis)
{
	const pk_cost_limit *limit = &decoder->limits[axis];
	pk_pushed *early = decoder->early[axis];
	double excess = 0;

	for (uint32_t rect = 0; rect < pair->count; rect++)
		early[rect].stop = -PK_FAR;
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t rect = pair->order[PK_MINUS][rank];
		const pk_position_window *window = &limit->windows[pair->orientation[rect]];
		pk_len start = pk_earliest(limit, window, early[rect].stop);
		pk_len end = early[rect].edge = pk_min(start + window->size, PK_FAR);
		excess += (double)pk_max(start - window->last, 0);
		for (uint32_t i = pk_successors(decoder, pair, axis, rect); i-- > 0;) {
			pk_pushed *next = &early[decoder->successors[i]];
			next->stop = pk_max(next->stop, end);
		}
	}
	return excess;
}

static bool decode_axis(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                        pk_packing *packing)
{
	const pk_cost_limit *limit = &decoder->limits[axis];
	const pk_projection *projections = decoder->table->projections[axis];
	pk_pushed *early = decoder->early[axis];
	pk_len *at = packing->at[axis], edge = 0;
	int64_t count = pair->count;

	packing->excess[axis] = pk_uses_cmpf(decoder, axis)
	                                ? pk_push_early(limit, pair, INFINITY, early)
	                                : push_by_lists(decoder, pair, axis);
	pk_spend(meter, decoder->decoding == PK_NAIVE ? count + count * count / 10 : count + 1);
	for (uint32_t rect = 0; rect < pair->count; rect++) {
		const pk_projection *projection = &projections[pair->orientation[rect]];
		at[rect] = early[rect].edge - projection->size;
		edge = pk_max(edge, at[rect] + projection->offset);
	}
	packing->max_cost[axis] = packing->excess[axis] > 0 ? PK_INFINITE : edge;
	if (packing->excess[axis] > 0 || !decoder->table->curved[axis])
		return true;

	if (!pk_place_by_penalties(decoder, pair, axis, meter, at))
		return false;
	packing->max_cost[axis] = 0;
	for (uint32_t rect = 0; rect < pair->count; rect++)
		packing->max_cost[axis] = pk_wide_max(
			packing->max_cost[axis],
			pk_projection_cost(&projections[pair->orientation[rect]], at[rect]));
	return true;
}

static pk_box box_at(const pk_cost_table *table, uint32_t orientation, pk_len x, pk_len y)
{
	return (pk_box){x, y, x + table->projections[PK_X][orientation].size,
	                y + table->projections[PK_Y][orientation].size};
}

bool pk_decode(pk_decoder *decoder, const pk_pair *pair, pk_meter *meter, pk_packing *packing)
{
	if (!decode_axis(decoder, pair, PK_Y, meter, packing))
		return false;
	if (decoder->decoding == PK_CBP) {
		for (uint32_t rect = 0; rect < pair->count; rect++)
			decoder->visibility.boxes[rect] =
				box_at(decoder->table, pair->orientation[rect], 0,
			               packing->at[PK_Y][rect]);
		pk_spend(meter, 30 + 3 * (int64_t)pair->count);
		if (!pk_visibility_along_x(&decoder->visibility, pair))
			return false;
	}
	return decode_axis(decoder, pair, PK_X, meter, packing);
}

bool pk_packing_layout(const pk_cost_table *table, const pk_pair *pair, const pk_packing *packing,
                       pk_layout *layout)
{
	layout->count = 0;
	if (!PK_RESERVE(*layout, pair->count))
		return false;
	for (uint32_t rect = table->obstacle_count; rect < pair->count; rect++)
		layout->at[layout->count++] =
			(pk_spot){packing->at[PK_X][rect], packing->at[PK_Y][rect],
		                  .orientation = pair->orientation[rect]};
	return true;
}

bool pk_encode_packing(pk_decoder *decoder, const pk_packing *packing, pk_pair *pair)
{
	for (uint32_t rect = 0; rect < pair->count; rect++)
		decoder->visibility.boxes[rect] =
			box_at(decoder->table, pair->orientation[rect], packing->at[PK_X][rect],
		               packing->at[PK_Y][rect]);
	return pk_p2sp2(&decoder->visibility, pair);
}

bool pk_encode_layout(pk_decoder *decoder, const pk_layout *layout, pk_pair *pair)
{
	const pk_cost_table *table = decoder->table;
	pk_box *boxes = decoder->visibility.boxes;

	pair->count = 0;
	for (uint32_t obstacle = 0; obstacle < table->obstacle_count; obstacle++) {
		boxes[pair->count] = table->problem->obstacles[obstacle];
		pair->orientation[pair->count++] = table->problem->orientation_count + obstacle;
	}
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		boxes[pair->count] = box_at(table, spot->orientation, spot->x, spot->y);
		pair->orientation[pair->count++] = spot->orientation;
	}
	return pk_p2sp2(&decoder->visibility, pair);
}
