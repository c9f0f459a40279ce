/* Rectangles in a strip, as the order in which they are dropped, each at its own x. */
#ifndef PK_HEURISTIC_DROP_ORDER_H
#define PK_HEURISTIC_DROP_ORDER_H

#include "base/random.h"
#include "model/layout.h"

enum { PK_FLOOR, PK_CEILING };

typedef struct {
	pk_len x, w, h;
	pk_len depth[2]; /* at which it rests, if all are dropped on the floor or the ceiling */
	pk_len least_depth[2]; /* of the steps that it then covers */
	uint32_t orientation;
} pk_dropped;

/* The skylines that grow from the floor or the ceiling: number i has the i nearest copies. */
typedef struct {
	struct pk_drop_step **starts;
	uint32_t known; /* the last one that is up to date */
} pk_drop_skylines;

typedef struct {
	const pk_problem *problem;
	pk_dropped *copies; /* a change made here needs pk_drop_order_outdate() */
	uint32_t count;
	pk_len height;
	int64_t ticks; /* work that the caller has yet to charge */

	pk_drop_skylines from[2]; /* the floor and the ceiling */
	struct pk_cut_step *cut;  /* scratch */
	pk_len *lengths;          /* likewise */
	uint32_t *by_x;
} pk_drop_order;

/* With no copies yet, and memory for the square of the problem's. The caller tests the pool. */
pk_drop_order pk_drop_order_of(const pk_problem *problem, pk_pool *pool);

/* Replaces the copies. Their depths need not be set. */
void pk_drop_order_assign(pk_drop_order *order, const pk_dropped *copies, uint32_t count);

/* Notes that only so many copies at the start and at the end of the order are as they were. */
void pk_drop_order_outdate(pk_drop_order *order, uint32_t at_start, uint32_t at_end);

/* Brings `height` up to date, which removing, mirroring and assigning do not. */
pk_len pk_drop_order_measure(pk_drop_order *order);

/* Likewise the copies' depths, which any change may outdate. */
void pk_drop_order_update_depths(pk_drop_order *order);

pk_dropped pk_drop_order_remove(pk_drop_order *order, uint32_t index);

/*
 * Adds a copy with the orientation, x and place in the order that keep the strip lowest, and among
 * those in the narrowest gap. It overlooks each position with the chance `skip`. False, and no
 * change, if the height would exceed `limit`.
 */
bool pk_drop_order_insert(pk_drop_order *order, uint32_t kind, pk_len limit, double skip,
                          pk_random *random);

/* Mirrors the copies from `first` to before `end`: left to right, top to bottom, or both. */
void pk_drop_order_mirror(pk_drop_order *order, uint32_t first, uint32_t end, bool x, bool y);

/* By index up to `count`: the height if a level line parted the copies before it from the rest. */
const pk_len *pk_drop_order_parted_heights(pk_drop_order *order);

/* Replaces the copies with those of a layout, and measures them. */
void pk_drop_order_read(pk_drop_order *order, const pk_layout *layout);

/* The layout must have room. */
void pk_drop_order_write(pk_drop_order *order, pk_layout *layout);

#endif
