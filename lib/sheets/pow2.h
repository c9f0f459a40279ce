/* Smaller or squarer boxes, with sides that are powers of two, for copies that have a layout. */
#ifndef PK_SHEETS_POW2_H
#define PK_SHEETS_POW2_H

#include "sheets/fit.h"

typedef struct {
	pk_container container; /* no box passes it */
	pk_point fixed;         /* how far the copies that stay reach */
	pk_point reach;         /* and all copies, in the layout to beat */
	pk_wide least_value;    /* no box of less area, in true lengths, is tried */
	int64_t ticks;          /* for each box */
} pk_pow2_request;

/* Whether the solver's copies fit a better box. Its answer is then for the best one found. */
bool pk_fit_pow2_box(pk_fit_solver *solver, pk_worker *worker, const pk_pow2_request *request);

#endif
