/* The path of every packer: record, problem, algorithm, layout, check, record. */
#ifndef PK_SOLVE_SOLVE_H
#define PK_SOLVE_SOLVE_H

#include "solve/solver.h"

pk_status pk_solve(pk_context *context, pk_record *record, const pk_solver *solver);

/* Its first and last steps. Admit: apply the options, refuse what the solver cannot handle. */
pk_status pk_admit(pk_context *context, pk_record *record, const pk_solver *solver);

/* Deliver: write the layout into the record, check it, set the result, name what is left out. */
pk_status pk_deliver(pk_context *context, pk_record *record, const pk_fold *fold,
                     const pk_incumbent *best, const char *tool);

#endif
