/*
 * How far a sequence pair violates a limit on the cost along each axis. Its energy is the weighted
 * sum of the two excesses, the distances by which rectangles lie past their windows.
 *
 * The longest paths from both ends are kept. So the free space at any place in the pair, a slot, is
 * known, and the overrun that a rectangle would have there takes constant time to find.
 */
#ifndef PK_SEQPAIR_ANNEAL_VIOLATION_H
#define PK_SEQPAIR_ANNEAL_VIOLATION_H

#include "base/meter.h"
#include "seqpair/paths.h"

/*
 * By axis: the far edge of what precedes a place, pushed early, and the near edge of what follows
 * it, pushed late.
 */
typedef struct {
	pk_len head[2], tail[2];
} pk_pair_slot;

typedef struct {
	pk_pair pair;
	pk_cost_limit limits[2];
	double weight[2]; /* by axis: the energy of a unit of excess */
	double excess[2], energy;
	pk_len extent[2]; /* the far edge of all the rectangles, pushed early */
	pk_pushed *early[2], *late[2];
	pk_pushed *tried[2]; /* becomes `early` if a change is accepted */
} pk_violation;

pk_violation pk_violation_new(pk_pool *pool, const pk_cost_table *table, uint32_t capacity);

/*
 * Takes in changes to the pair or the limits, unless they raise the energy by more than the
 * allowance. Then it is false, and the caller must undo them.
 */
bool pk_violation_update(pk_violation *violation, double allowance, pk_meter *meter);

static inline pk_pair_slot pk_slot_of(const pk_violation *violation, uint32_t rect)
{
	return (pk_pair_slot){
		{violation->early[PK_X][rect].stop, violation->early[PK_Y][rect].stop},
		{violation->late[PK_X][rect].stop, violation->late[PK_Y][rect].stop}};
}

/*
 * The overrun: by how much the longest path through an orientation in this slot is too long,
 * weighted.
 */
static inline double pk_overrun_along(const pk_violation *violation, pk_axis axis,
                                      uint32_t orientation, const pk_pair_slot *slot)
{
	const pk_cost_limit *limit = &violation->limits[axis];
	const pk_position_window *window = &limit->windows[orientation];
	pk_len latest = pk_min(slot->tail[axis] - window->size, window->last);

	return (double)pk_max(pk_earliest(limit, window, slot->head[axis]) - latest, 0) *
	       violation->weight[axis];
}

static inline double pk_overrun(const pk_violation *violation, uint32_t orientation,
                                const pk_pair_slot *slot)
{
	return pk_overrun_along(violation, PK_X, orientation, slot) +
	       pk_overrun_along(violation, PK_Y, orientation, slot);
}

static inline double pk_own_overrun(const pk_violation *violation, uint32_t rect)
{
	pk_pair_slot slot = pk_slot_of(violation, rect);

	return pk_overrun(violation, violation->pair.orientation[rect], &slot);
}

/*
 * The slot that the rectangle would have at each rank of one sequence, given `other_rank` in the
 * other, in linear time. It is exact if that is the rank that it has now. If not, paths through the
 * place that it leaves still count, so the true slot may be larger.
 */
void pk_list_slots(const pk_violation *violation, uint32_t rect, pk_sequence sequence,
                   uint32_t other_rank, pk_pair_slot *slots);

#endif
