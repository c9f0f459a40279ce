/* Choosing the bins that a plan is to have. In both functions, false means out of memory. */
#ifndef PK_SHEETS_MIX_H
#define PK_SHEETS_MIX_H

#include "base/random.h"
#include "sheets/plan.h"

typedef struct {
	pk_wide least_cost;  /* a bound: no cheaper mix can hold the copies */
	size_t drops_wanted; /* how many bins to drop, if the area allows */
	bool randomised;     /* choose more at random, rather than the best candidate */
} pk_mix_request;

/*
 * Drops some bins, and may add empty ones, so that they cost less but have room for the area of the
 * copies. If it finds no such mix it leaves the plan as it was.
 */
bool pk_mix_cheapen(pk_plan *plan, pk_mix_request request, pk_random *random, bool *found);

/*
 * Adds empty bins of each class that has sheets left, enough for the unplaced copies, up to a
 * limit.
 */
bool pk_mix_widen(pk_plan *plan);

#endif
