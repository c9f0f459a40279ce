/* What a packer tells pk_solve() of itself. */
#ifndef PK_SOLVE_SOLVER_H
#define PK_SOLVE_SOLVER_H

#include "solve/fold.h"
#include "solve/search.h"

/* The sizes that it searches where rounding to `align` changes a job: see aligned.c. */
typedef enum { PK_BOTH_SIZES, PK_ROUNDED_SIZES, PK_TRUE_SIZES } pk_align_sizes;

typedef struct {
	const char *tool;
	pk_features knows; /* it is refused a job with any other */
	bool prefers_free; /* costs that are just an area reach it as the goal `free` */
	pk_align_sizes align_sizes;
	pk_fold_purpose purpose;
	double default_seconds; /* INFINITY for no limit */

	/*
	 * Leaves its answer in search->best, which starts as the given layout (perhaps empty) and
	 * pk_value_bound(). The problem has at least one copy.
	 */
	pk_status (*run)(pk_search *search);
} pk_solver;

#endif
