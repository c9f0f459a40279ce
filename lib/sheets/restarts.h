/* One worker's restarts of a local search, each an attempt at a better layout on sheets. */
#ifndef PK_SHEETS_RESTARTS_H
#define PK_SHEETS_RESTARTS_H

#include "sheets/ejection.h"

typedef enum {
	PK_NO_ATTEMPT,
	PK_COMPLETING, /* to place more copies, at any cost */
	PK_CHEAPENING, /* to place the same copies in a cheaper mix of bins */
	PK_CLEARING    /* to leave less in the emptiest bin */
} pk_restart_purpose;

typedef struct {
	pk_exchange exchange;
	pk_ejection_search ejection;
	pk_layout layout; /* scratch, for writing the plan */
	bool clearing;    /* for the caller to set, when it is time to stop seeking a lower cost */

	pk_restart_purpose attempt;
	pk_score to_beat;    /* the best score when the attempt began, or its own since */
	int64_t ticks_left;  /* before the attempt is cut off */
	uint32_t failures;   /* attempts since the last success */
	size_t drops_wanted; /* bins to drop at once: more after success, fewer after failure */
	size_t unfilled;     /* empty bins just before this index still await a first refill */
	uint32_t last_class; /* of the bin that is being cleared */
	pk_wide last_load;   /* the least that it has held */
} pk_restarts;

/* To be closed even if this is false, which means out of memory. */
bool pk_restarts_open(pk_restarts *restarts, const pk_stock_classes *classes);
void pk_restarts_close(pk_restarts *restarts);

/* Works until the meter pauses, and offers the worker what it finds. */
void pk_restarts_run(pk_restarts *restarts, pk_worker *worker);

#endif
