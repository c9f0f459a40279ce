/* The two groups of PBF, for a job that gives none of its own. */
#ifndef PK_CONSTRUCT_LARGE_SMALL_H
#define PK_CONSTRUCT_LARGE_SMALL_H

#include "base/meter.h"
#include "model/problem.h"

/* The least true area of a Large kind. False means out of memory. */
bool pk_least_large_area(const pk_problem *problem, pk_meter *meter, pk_wide *area);

#endif
