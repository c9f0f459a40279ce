/* A lower bound on the cost of sheets, from all assignments of the largest copies to bins. */
#ifndef PK_SHEETS_ASSIGNMENT_BOUND_H
#define PK_SHEETS_ASSIGNMENT_BOUND_H

#include "sheets/fit-cache.h"

/* The most copies that it assigns, and the most stock classes that it takes. Set by trial. */
enum { PK_ASSIGNED_COPIES = 48, PK_ASSIGNED_CLASSES = 32 };

typedef struct {
	uint32_t stock_class, copies;
	uint64_t key; /* in the cache of fits */
} pk_assigned_bin;

typedef struct {
	const pk_stock_classes *classes;
	uint32_t kinds[PK_ASSIGNED_COPIES], count; /* the copies to assign */

	/* By copy, the next branch: an open bin, or bin_count plus the class of a new one. */
	uint32_t choices[PK_ASSIGNED_COPIES + 1];
	uint32_t bin_of[PK_ASSIGNED_COPIES], depth; /* of the `depth` copies that are assigned */
	pk_assigned_bin bins[PK_ASSIGNED_COPIES + PK_ASSIGNED_CLASSES];
	uint32_t bin_count, unused[PK_ASSIGNED_CLASSES]; /* sheets, by class */
	pk_wide cost, least; /* of the open bins, and of the best unrefuted assignment */
	bool finished;
} pk_assignment_bound;

void pk_assignment_bound_start(pk_assignment_bound *tree, const pk_stock_classes *classes);

/* Goes on for about `ticks`, and tells the worker of the bound once the search is complete. */
void pk_assignment_bound_run(pk_assignment_bound *tree, pk_fit_solver *solver, pk_fit_cache *cache,
                             pk_worker *worker, int64_t ticks);

#endif
