/* A lower bound on the number of sheets of one stock, from measures and from patterns. */
#ifndef PK_SHEETS_PATTERN_BOUND_H
#define PK_SHEETS_PATTERN_BOUND_H

#include "sheets/pricing.h"

typedef struct {
	pk_sheet_measures measures;
	pk_pool pool;
	pk_master master;
	pk_pricing *pricing;
	bool started, finished;

	/* A pass of pricing: a search from each kind, to show that so many sheets are too few. */
	pk_len too_few, limit;
	uint32_t first_kind;        /* of the search in hand, or PK_NONE between passes */
	int64_t effort, ticks_left; /* for one search, and for that in hand */
	bool *searched;             /* by kind: its search has ended */
	bool improved;              /* the pass has found a column */
} pk_pattern_bound;

/* To be closed even if this is false, which means out of memory. */
bool pk_pattern_bound_open(pk_pattern_bound *bound, const pk_problem *problem);
void pk_pattern_bound_close(pk_pattern_bound *bound);

/* Goes on for about `ticks`, and tells the worker what it proves. */
void pk_pattern_bound_run(pk_pattern_bound *bound, pk_fit_solver *solver, pk_fit_cache *cache,
                          pk_worker *worker, int64_t ticks);

#endif
