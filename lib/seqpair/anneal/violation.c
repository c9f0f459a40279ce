#include "seqpair/anneal/violation.h"

pk_violation pk_violation_new(pk_pool *pool, const pk_cost_table *table, uint32_t capacity)
{
	pk_violation violation = {.pair = pk_pair_new(pool, capacity), .weight = {1, 1}};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		violation.limits[axis] = pk_cost_limit_new(pool, table, axis, capacity);
		violation.early[axis] = PK_NEW(pool, pk_pushed, capacity);
		violation.late[axis] = PK_NEW(pool, pk_pushed, capacity);
		violation.tried[axis] = PK_NEW(pool, pk_pushed, capacity);
	}
	return violation;
}

bool pk_violation_update(pk_violation *violation, double allowance, pk_meter *meter)
{
	const pk_pair *pair = &violation->pair;
	int64_t push_ticks = pair->count * 3 / 4 + 1;
	double most = violation->energy + allowance, energy = 0, excess[2];

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		double enough = (most - energy) / violation->weight[axis];
		pk_spend(meter, push_ticks);
		excess[axis] = pk_push_early(&violation->limits[axis], pair, enough,
		                             violation->tried[axis]);
		if (excess[axis] > enough)
			return false;
		energy += excess[axis] * violation->weight[axis];
	}
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_pushed *former = violation->early[axis];
		violation->early[axis] = violation->tried[axis];
		violation->tried[axis] = former;
		violation->excess[axis] = excess[axis];
		violation->extent[axis] = pk_pushed_extent(&violation->limits[axis], pair);
		pk_push_late(&violation->limits[axis], pair, violation->late[axis]);
	}
	violation->energy = energy;
	pk_spend(meter, 2 * push_ticks);
	return true;
}

/* `edge` if the mask is all ones, and else `none`. A branch here could not be predicted. */
static inline pk_len masked(pk_len edge, pk_len mask, pk_len none)
{
	return (edge & mask) | (none & ~mask);
}

/*
 * Narrows a slot by one rectangle. If that is `beside` the slot it bounds x, from the left or else
 * the right; otherwise it bounds y, from below or else above.
 */
static inline void bound_by(const pk_violation *violation, uint32_t rect, bool beside, bool left,
                            bool below, pk_pair_slot *slot)
{
	pk_len mask = -(pk_len)beside;

	if (left)
		slot->head[PK_X] = pk_max(slot->head[PK_X],
		                          masked(violation->early[PK_X][rect].edge, mask, -PK_FAR));
	else
		slot->tail[PK_X] = pk_min(slot->tail[PK_X],
		                          masked(violation->late[PK_X][rect].edge, mask, PK_FAR));
	if (below)
		slot->head[PK_Y] =
			pk_max(slot->head[PK_Y],
		               masked(violation->early[PK_Y][rect].edge, ~mask, -PK_FAR));
	else
		slot->tail[PK_Y] = pk_min(slot->tail[PK_Y],
		                          masked(violation->late[PK_Y][rect].edge, ~mask, PK_FAR));
}

void pk_list_slots(const pk_violation *violation, uint32_t rect, pk_sequence sequence,
                   uint32_t other_rank, pk_pair_slot *restrict slots)
{
	const pk_pair *pair = &violation->pair;
	const uint32_t *order = pair->order[sequence], *other = pair->rank[!sequence];
	uint32_t own = pair->rank[sequence][rect], last = pair->count - 1;
	uint32_t cut = other_rank + (other_rank > other[rect]);
	bool minus = sequence == PK_MINUS;
	pk_pair_slot before = {{-PK_FAR, -PK_FAR}, {PK_FAR, PK_FAR}}, after = before;

	for (uint32_t rank = 0; rank < last; rank++) {
		uint32_t passed = order[rank + (rank >= own)];
		slots[rank] = before;
		bound_by(violation, passed, other[passed] < cut, true, minus, &before);
	}
	slots[last] = before;
	for (uint32_t rank = last; rank-- > 0;) {
		uint32_t passed = order[rank + (rank >= own)];
		bound_by(violation, passed, other[passed] >= cut, false, !minus, &after);
		slots[rank].tail[PK_X] = after.tail[PK_X];
		if (minus)
			slots[rank].tail[PK_Y] = after.tail[PK_Y];
		else
			slots[rank].head[PK_Y] = after.head[PK_Y];
	}
}
