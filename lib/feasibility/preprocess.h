/* One box of a problem, restated so that it is easier to decide but has the same answer. */
#ifndef PK_FEASIBILITY_PREPROCESS_H
#define PK_FEASIBILITY_PREPROCESS_H

#include "model/layout.h"

typedef struct {
	const pk_problem *problem;
	pk_problem box;        /* a kind's area is that of its smallest orientation */
	pk_problem transposed; /* the same with x and y exchanged */
	uint32_t *originals;   /* by orientation: its index in the problem */
	pk_layout set_aside;   /* copies that span the box, along its top and its right */
	bool tightened, refuted;
	int64_t ticks; /* that it took to make */
	pk_pool pool;
} pk_preprocessed;

/*
 * Drops the orientations that do not fit and clips the obstacles; with `tighten` it also shrinks
 * the box and enlarges items. To be closed even if this is false, which means out of memory.
 */
bool pk_preprocess(pk_preprocessed *preprocessed, const pk_problem *problem, pk_point size,
                   bool tighten);
void pk_preprocessed_close(pk_preprocessed *preprocessed);

/* Turns a layout of `box` or of `transposed` into one of the problem. False: no memory. */
bool pk_preprocessed_restore(const pk_preprocessed *preprocessed, bool transposed,
                             pk_layout *layout);

/* Whether exchanging x and y gives the same problem. */
bool pk_is_symmetric(const pk_problem *problem);

/* The area that a complete layout leaves empty, at most. */
pk_wide pk_slack(const pk_problem *box);

#endif
