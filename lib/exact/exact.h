/* What the rest of the library uses of the exact search. */
#ifndef PK_EXACT_EXACT_H
#define PK_EXACT_EXACT_H

#include "base/option.h"
#include "solve/search.h"

extern const pk_option pk_exact_options[];

/* The share of a search's effort, from 0 to 1, that the exact method is likely to repay. */
double pk_exact_promise(const pk_problem *problem);

/*
 * Strip, box or free, on one worker: raises the bound, and offers the layouts that it finds. Where
 * pk_strip_scale_method suits, it counts on that to run beside it.
 */
extern const pk_method pk_exact_method;

/* For a strip of wide copies. They only raise the bound. */
extern const pk_method pk_strip_scale_method, pk_strip_cores_method;

/* As pk_exact_method for a guillotine job, as if any cuts were allowed. */
extern const pk_method pk_relaxation_method;

/* A box with profits, on the first worker alone: likewise. */
extern const pk_method pk_subsets_method;

#endif
