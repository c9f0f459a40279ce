/*
 * Longest paths in a sequence pair, in whole numbers. A level of cost along an axis gives each pose
 * a window of positions; pushing all pieces one way then shows whether the pair can keep to it.
 */
#ifndef PK_SEQPAIR_PATHS_H
#define PK_SEQPAIR_PATHS_H

#include "model/layout.h"
#include "seqpair/pair.h"

/* The positions of a pose that cost no more than the level. It has none if last < first. */
typedef struct {
	pk_len size, first, last;
	const pk_function *gaps; /* its curve, if some positions in between may cost more */
} pk_window;

/* The windows along one axis. */
typedef struct {
	const pk_catalogue *catalogue;
	pk_axis axis;
	pk_wide level;
	pk_window *windows; /* by pose */
	pk_len from, to;    /* the edges round all of them, pins aside */
	pk_len *tree;
	double notch; /* what a piece adds to the excess for being outside its window at all */
} pk_frame;

/* Where a piece stops when all are pushed one way: at `stop`, with its far side at `reach`. */
typedef struct {
	pk_len stop;  /* the edge of the nearest piece in its way, or -PK_FAR or PK_FAR */
	pk_len reach; /* the edge that it presents to the pieces behind it */
} pk_pushed;

/* The level starts at the catalogue's top. Nothing is set if the pool has failed. */
pk_frame pk_frame_new(pk_pool *pool, const pk_catalogue *catalogue, pk_axis axis, uint32_t room);
void pk_frame_set(pk_frame *frame, pk_wide level);

/* The first position in the window from `head` on; or, if there is none, one past the window. */
static inline pk_len pk_earliest(const pk_frame *frame, const pk_window *window, pk_len head)
{
	if (window->gaps && head > window->first && head < window->last)
		return pk_function_next(*window->gaps, frame->level, head);
	return pk_max(head, window->first);
}

/*
 * Pushes the pieces left or down, and returns the excess: how far they lie past their windows, in
 * all. It gives up once that is above `enough`.
 */
double pk_push_early(const pk_frame *frame, const pk_pair *pair, double enough, pk_pushed *early);

/* The far edge of all the pieces, straight after a push that did not give up. */
pk_len pk_pushed_extent(const pk_frame *frame, const pk_pair *pair);

/* Pushes them right or up, to the ends of their windows. */
void pk_push_late(const pk_frame *frame, const pk_pair *pair, pk_pushed *late);

/*
 * The pieces of one chain that starts in a window and ends past one, from its end backwards.
 * Returns how many.
 */
uint32_t pk_overlong_chain(const pk_frame *frame, const pk_pair *pair, const pk_pushed *early,
                           uint32_t *chain);

/*
 * Replaces the layout by a valid one of the pieces that keep to both frames once the others are
 * left out. `deadlines` has two places for each piece. False means out of memory.
 */
bool pk_salvage(const pk_frame frames[2], const pk_pair *pair, pk_len *deadlines,
                pk_layout *layout);

#endif
