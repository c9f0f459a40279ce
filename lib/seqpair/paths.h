/*
 * Longest paths in a sequence pair, in whole numbers. A limit on the cost along an axis, its level,
 * leaves each orientation a window of positions. Pushing all rectangles one way then shows whether
 * the pair can keep to the level.
 */
#ifndef PK_SEQPAIR_PATHS_H
#define PK_SEQPAIR_PATHS_H

#include "model/layout.h"
#include "seqpair/pair.h"

/* The positions of an orientation that cost no more than the level. It has none if last < first. */
typedef struct {
	pk_len size, first, last;
	const pk_piecewise *gaps; /* its curve, if some positions in between may cost more */
} pk_position_window;

/* A limit on the cost along one axis, and the windows that it leaves. */
typedef struct {
	const pk_cost_table *table;
	pk_axis axis;
	pk_wide level;
	pk_position_window *windows; /* by orientation */
	pk_len from, to;             /* the span of all windows but those of obstacles */
	pk_len *tree;                /* scratch, for prefix maxima */
	double fixed_excess;         /* added to the excess for each rectangle past its window */
} pk_cost_limit;

/* Where a rectangle ends up when all are pushed one way. */
typedef struct {
	pk_len stop; /* the nearest edge in its way, or else -PK_FAR or PK_FAR */
	pk_len edge; /* its own trailing edge, which stops those that follow */
} pk_pushed;

/* The level starts at the table's max_level. Nothing is set if the pool has failed. */
pk_cost_limit pk_cost_limit_new(pk_pool *pool, const pk_cost_table *table, pk_axis axis,
                                uint32_t capacity);
void pk_cost_limit_set(pk_cost_limit *limit, pk_wide level);

/* The first position in the window from `head` on. If there is none, the result is above `last`. */
static inline pk_len pk_earliest(const pk_cost_limit *limit, const pk_position_window *window,
                                 pk_len head)
{
	if (window->gaps && head > window->first && head < window->last)
		return pk_piecewise_next(*window->gaps, limit->level, head);
	return pk_max(head, window->first);
}

/*
 * Pushes the rectangles left or down, and returns the excess: how far they lie past their windows,
 * in all. It gives up once that is above `enough`.
 */
double pk_push_early(const pk_cost_limit *limit, const pk_pair *pair, double enough,
                     pk_pushed *early);

/* The far edge of all the rectangles, straight after a push that did not give up. */
pk_len pk_pushed_extent(const pk_cost_limit *limit, const pk_pair *pair);

/* Pushes them right or up, to the ends of their windows. */
void pk_push_late(const pk_cost_limit *limit, const pk_pair *pair, pk_pushed *late);

/*
 * The rectangles of one chain that starts in a window and ends past one, from its end backwards.
 * Returns how many.
 */
uint32_t pk_overlong_chain(const pk_cost_limit *limit, const pk_pair *pair, const pk_pushed *early,
                           uint32_t *chain);

/*
 * Replaces the layout by a valid one of those rectangles that keep to both limits once the others
 * are left out. `deadlines` is scratch, two numbers for each rectangle. False means out of memory.
 */
bool pk_partial_layout(const pk_cost_limit limits[2], const pk_pair *pair, pk_len *deadlines,
                       pk_layout *layout);

#endif
