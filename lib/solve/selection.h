/* Some of the copies of a problem, as a box problem in which all are required. */
#ifndef PK_SOLVE_SELECTION_H
#define PK_SOLVE_SELECTION_H

#include "model/layout.h"

typedef struct {
	const pk_problem *whole;
	uint32_t *counts; /* by kind of the whole: for the caller to set */

	pk_problem box;    /* without the kinds that have no copies */
	uint32_t *origins; /* by orientation of the box: its index in the whole */
} pk_selection;

/* With no copies. The caller tests the pool. */
pk_selection pk_selection_of(const pk_problem *whole, pk_pool *pool);

/* Makes `box` from the counts. */
void pk_selection_build(pk_selection *selection);

/* Turns a layout of the box into one of the whole. */
void pk_selection_restore(const pk_selection *selection, pk_layout *layout);

#endif
