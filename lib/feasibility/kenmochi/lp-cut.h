/* The LP cut: can the remaining rectangles be spread over the open cells in fractions? */
#ifndef PK_FEASIBILITY_KENMOCHI_LP_CUT_H
#define PK_FEASIBILITY_KENMOCHI_LP_CUT_H

#include "base/simplex.h"
#include "feasibility/kenmochi/placement.h"

/* The simplex has a row for each cell, and a pivot costs the square of the rows. */
enum { PK_MOST_LP_CELLS = 640 };

typedef struct {
	const pk_partial_placement *partial;
	pk_simplex simplex; /* a row for each type, and then one for each open cell */
	pk_simplex_entry *column;
	uint32_t *row_of;    /* by cell; PK_NONE if it is taken */
	int64_t *price_sums; /* of the cells' dual prices, over each rectangle from (0, 0) */
	uint32_t pivots_left;
} pk_lp_cut;

/* The caller tests the pool. */
void pk_lp_cut_allocate(pk_lp_cut *lp, const pk_partial_placement *partial, pk_pool *pool);

/* Starts afresh on the placement, which must not change until there is an answer. */
void pk_lp_cut_load(pk_lp_cut *lp);

/* Makes one pivot. In the end PK_REFUTED, or PK_GAVE_UP if the programme does not show that. */
pk_fit_answer pk_lp_cut_run(pk_lp_cut *lp, pk_meter *meter);

#endif
