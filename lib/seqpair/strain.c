#include "seqpair/strain.h"

pk_strain pk_strain_new(pk_pool *pool, const pk_catalogue *catalogue, uint32_t room)
{
	pk_strain strain = {.pair = pk_pair_new(pool, room), .weight = {1, 1}};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		strain.frames[axis] = pk_frame_new(pool, catalogue, axis, room);
		strain.early[axis] = PK_NEW(pool, pk_pushed, room);
		strain.late[axis] = PK_NEW(pool, pk_pushed, room);
		strain.tried[axis] = PK_NEW(pool, pk_pushed, room);
	}
	return strain;
}

bool pk_strain_update(pk_strain *strain, double allowance, pk_meter *meter)
{
	const pk_pair *pair = &strain->pair;
	int64_t push_ticks = pair->count * 3 / 4 + 1;
	double most = strain->energy + allowance, energy = 0, excess[2];

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		double enough = (most - energy) / strain->weight[axis];
		pk_spend(meter, push_ticks);
		excess[axis] =
			pk_push_early(&strain->frames[axis], pair, enough, strain->tried[axis]);
		if (excess[axis] > enough)
			return false;
		energy += excess[axis] * strain->weight[axis];
	}
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_pushed *former = strain->early[axis];
		strain->early[axis] = strain->tried[axis];
		strain->tried[axis] = former;
		strain->excess[axis] = excess[axis];
		strain->extent[axis] = pk_pushed_extent(&strain->frames[axis], pair);
		pk_push_late(&strain->frames[axis], pair, strain->late[axis]);
	}
	strain->energy = energy;
	pk_spend(meter, 2 * push_ticks);
	return true;
}

/* The edge if the mask is all ones, and else one that bounds nothing: a branch would be a guess. */
static inline pk_len masked(pk_len edge, pk_len mask, pk_len none)
{
	return (edge & mask) | (none & ~mask);
}

/*
 * Of the pieces on one side of a place in the sequence, those on the same side of the cut in the
 * other sequence lie left or right of it, and the rest below or above.
 */
static inline void bound_by(const pk_strain *strain, uint32_t piece, bool beside, bool left,
                            bool below, pk_room *room)
{
	pk_len mask = -(pk_len)beside;

	if (left)
		room->head[PK_X] = pk_max(room->head[PK_X],
		                          masked(strain->early[PK_X][piece].reach, mask, -PK_FAR));
	else
		room->tail[PK_X] = pk_min(room->tail[PK_X],
		                          masked(strain->late[PK_X][piece].reach, mask, PK_FAR));
	if (below)
		room->head[PK_Y] = pk_max(room->head[PK_Y],
		                          masked(strain->early[PK_Y][piece].reach, ~mask, -PK_FAR));
	else
		room->tail[PK_Y] = pk_min(room->tail[PK_Y],
		                          masked(strain->late[PK_Y][piece].reach, ~mask, PK_FAR));
}

void pk_list_rooms(const pk_strain *strain, uint32_t piece, pk_sequence sequence,
                   uint32_t other_rank, pk_room *restrict rooms)
{
	const pk_pair *pair = &strain->pair;
	const uint32_t *order = pair->order[sequence], *other = pair->rank[!sequence];
	uint32_t own = pair->rank[sequence][piece], last = pair->count - 1;
	uint32_t cut = other_rank + (other_rank > other[piece]);
	bool minus = sequence == PK_MINUS;
	pk_room before = {{-PK_FAR, -PK_FAR}, {PK_FAR, PK_FAR}}, after = before;

	for (uint32_t rank = 0; rank < last; rank++) {
		uint32_t passed = order[rank + (rank >= own)];
		rooms[rank] = before;
		bound_by(strain, passed, other[passed] < cut, true, minus, &before);
	}
	rooms[last] = before;
	for (uint32_t rank = last; rank-- > 0;) {
		uint32_t passed = order[rank + (rank >= own)];
		bound_by(strain, passed, other[passed] >= cut, false, !minus, &after);
		rooms[rank].tail[PK_X] = after.tail[PK_X];
		if (minus)
			rooms[rank].tail[PK_Y] = after.tail[PK_Y];
		else
			rooms[rank].head[PK_Y] = after.head[PK_Y];
	}
}
