/* The LP cut: can the pieces that are left be spread over the open cells in fractions? */
#ifndef PK_FEASIBILITY_KENMOCHI_LP_CUT_H
#define PK_FEASIBILITY_KENMOCHI_LP_CUT_H

#include "base/simplex.h"
#include "feasibility/kenmochi/dp-cut.h"

enum { PK_MOST_LP_CELLS = 640 };

typedef struct {
	const pk_outline *outline;
	pk_simplex simplex; /* a row for each piece, and then one for each open cell */
	pk_simplex_entry *column;
	uint32_t *row_of; /* by cell; PK_NONE if it is taken */
	int64_t *tolls;   /* sums of the cells' prices over each rectangle from (0, 0) */
	uint32_t pivots_left;
} pk_cover;

/* The caller tests the pool. */
void pk_cover_allocate(pk_cover *cover, const pk_outline *outline, pk_pool *pool);

/* Starts afresh on the outline, which must not change until there is an answer. */
void pk_cover_load(pk_cover *cover);

/* PK_REFUTED, or PK_GAVE_UP if the programme does not show that. */
pk_answer pk_cover_run(pk_cover *cover, pk_meter *meter);

#endif
