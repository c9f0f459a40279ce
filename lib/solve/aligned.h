/* The search for a job whose alignment folding could not do away with. */
#ifndef PK_SOLVE_ALIGNED_H
#define PK_SOLVE_ALIGNED_H

#include "solve/solver.h"

/* Does what the solver's run() does, for a problem that has PK_ALIGN. */
pk_status pk_search_aligned(pk_search *search, const pk_record *record, const pk_fold *fold,
                            const pk_solver *solver);

#endif
