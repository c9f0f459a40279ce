/*
 * A sequence pair under strain: it is held to windows that are too tight for it, and its energy is
 * how far the pieces overshoot. The longest paths from both ends are kept, so the room at any
 * place in the pair is known, and what a piece would suffer there takes constant time to price.
 */
#ifndef PK_SEQPAIR_STRAIN_H
#define PK_SEQPAIR_STRAIN_H

#include "base/meter.h"
#include "seqpair/paths.h"

/* By axis, the nearest edges of the pieces before and after a place, pushed away from it. */
typedef struct {
	pk_len head[2], tail[2];
} pk_room;

typedef struct {
	pk_pair pair;
	pk_frame frames[2];
	double weight[2]; /* of a unit of overshoot */
	double excess[2], energy;
	pk_len extent[2];
	pk_pushed *early[2], *late[2], *tried[2];
} pk_strain;

pk_strain pk_strain_new(pk_pool *pool, const pk_catalogue *catalogue, uint32_t room);

/*
 * Takes in changes to the pair or the frames, unless they raise the energy by more than the
 * allowance. In that case the caller must undo them.
 */
bool pk_strain_update(pk_strain *strain, double allowance, pk_meter *meter);

static inline pk_room pk_room_of(const pk_strain *strain, uint32_t piece)
{
	return (pk_room){{strain->early[PK_X][piece].stop, strain->early[PK_Y][piece].stop},
	                 {strain->late[PK_X][piece].stop, strain->late[PK_Y][piece].stop}};
}

/* By how much the longest path through a pose in this room is too long, weighted. */
static inline double pk_squeeze_along(const pk_strain *strain, pk_axis axis, uint32_t pose,
                                      const pk_room *room)
{
	const pk_frame *frame = &strain->frames[axis];
	const pk_window *window = &frame->windows[pose];
	pk_len latest = pk_min(room->tail[axis] - window->size, window->last);

	return (double)pk_max(pk_earliest(frame, window, room->head[axis]) - latest, 0) *
	       strain->weight[axis];
}

static inline double pk_squeeze(const pk_strain *strain, uint32_t pose, const pk_room *room)
{
	return pk_squeeze_along(strain, PK_X, pose, room) +
	       pk_squeeze_along(strain, PK_Y, pose, room);
}

static inline double pk_own_squeeze(const pk_strain *strain, uint32_t piece)
{
	pk_room room = pk_room_of(strain, piece);

	return pk_squeeze(strain, strain->pair.pose[piece], &room);
}

/*
 * The room that the piece would have at each rank of one sequence, given `other_rank` in the other,
 * in linear time. It is exact if that is the rank that the piece has. If not, paths through the
 * place that it leaves still count, so the room may be larger than is said.
 */
void pk_list_rooms(const pk_strain *strain, uint32_t piece, pk_sequence sequence,
                   uint32_t other_rank, pk_room *rooms);

#endif
