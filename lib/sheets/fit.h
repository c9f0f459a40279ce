/* Fitting copies on one sheet, as a box problem of its own. */
#ifndef PK_SHEETS_FIT_H
#define PK_SHEETS_FIT_H

#include "sheets/plan.h"
#include "solve/search.h"

typedef enum { PK_FIT_UNKNOWN, PK_FIT_FOUND, PK_FIT_IMPOSSIBLE } pk_fit_verdict;

/* Starts as {0}. Running out of memory is noted in the worker. */
typedef struct {
	pk_copy_list copies; /* the input: for the caller to fill in, in any order */
	pk_layout answer;    /* the output, with the orientations of the whole problem */

	/* The box problem, and the arrays that it points to. */
	pk_problem box;
	PK_ARRAY(pk_kind) kinds;
	PK_ARRAY(pk_orientation) orientations;
	PK_ARRAY(uint32_t) origins; /* by orientation: its index in the whole problem */
	pk_boxes obstacles;
} pk_fit_solver;

/* Whether two rectangles can be neither side by side nor one above the other. */
bool pk_kinds_exclude(const pk_problem *box, const pk_kind *a, const pk_kind *b);

/* Whether all the copies fit. It spends about `ticks` at most. */
pk_fit_verdict pk_fit_all(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                          int64_t ticks);

/* The same, always by the exact search, which is the likelier to refute. */
pk_fit_verdict pk_fit_exactly(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                              int64_t ticks);

/* Fits some of the copies, of as much worth as it can: by the kinds' prices, or if NULL by area. */
void pk_fit_most(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                 const double *prices, int64_t ticks);

/* Whether best-fit places them all round the kept spots. If so the answer includes those. */
bool pk_fit_among(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                  const pk_layout *kept);
void pk_fit_solver_free(pk_fit_solver *solver);

#endif
