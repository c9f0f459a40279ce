/*
 * A conservative scale (Fekete and Schepers): a weight for each orientation, in place of its
 * height, such that copies which fit one above another never weigh more than the capacity. Every
 * argument from area holds for weights too, and these are chosen to make it as strong as it can be.
 */
#ifndef PK_BOUND_CONSERVATIVE_SCALE_H
#define PK_BOUND_CONSERVATIVE_SCALE_H

#include "bound/master.h"
#include "bound/piles.h"

typedef struct {
	pk_len *weights; /* by orientation; the best so far, and all 0 at first */
	pk_len capacity;
	pk_len width; /* that the weights prove necessary */
	bool finished, out_of_memory;

	const pk_problem *box;
	pk_master master;
	pk_piles piles;
	pk_simplex_entry *column;
	pk_len *trial_weights;
	double *slices; /* by orientation: the units of its row that it covers */
	double unit;    /* the greatest width of an orientation */
	double value;   /* `width`, before it is rounded up */
	uint32_t steps_left;
} pk_conservative_scale;

/* For rectangles; it ignores obstacles and the width. The caller tests the pool. */
void pk_conservative_scale_open(pk_conservative_scale *scale, const pk_problem *box, pk_pool *pool);

/* Improves the weights until the meter pauses or `finished` is set. */
void pk_conservative_scale_improve(pk_conservative_scale *scale, pk_meter *meter);
void pk_conservative_scale_close(pk_conservative_scale *scale);

#endif
