/* The path of every packer: record, problem, algorithm, layout, check, record. */
#ifndef PK_SOLVE_SOLVE_H
#define PK_SOLVE_SOLVE_H

#include "solve/fold.h"
#include "solve/search.h"

typedef struct {
	const char *tool;
	pk_features knows; /* it is refused a job with any other */
	bool prefers_free; /* costs that are just an area reach it as the goal `free` */
	pk_fold_purpose purpose;
	double default_seconds; /* INFINITY for no limit */

	/*
	 * Leaves its answer in search->best, which starts as the given layout (perhaps empty) and
	 * pk_value_bound(). The problem has at least one copy.
	 */
	pk_status (*run)(pk_search *search);
} pk_solver;

pk_status pk_solve(pk_context *context, pk_record *record, const pk_solver *solver);

/* Its first and last steps. Admit: apply the options, refuse what the solver cannot handle. */
pk_status pk_admit(pk_context *context, pk_record *record, const pk_solver *solver);

/* Deliver: write the layout into the record, check it, set the result, name what is left out. */
pk_status pk_deliver(pk_context *context, pk_record *record, const pk_fold *fold,
                     const pk_incumbent *best, const char *tool);

#endif
