/* The local search that works a plan's unplaced copies into its bins. */
#ifndef PK_SHEETS_EJECTION_H
#define PK_SHEETS_EJECTION_H

#include "sheets/exchange.h"

/* Starts as {0}. */
typedef struct {
	size_t turn;                      /* the next bin, where they take turns */
	size_t idle;                      /* steps since a gain, or since the weights rose */
	int64_t swap_ticks, refill_ticks; /* spent on each move so far */
} pk_ejection_search;

/* Tries one move, and says whether the unplaced weight fell. The plan must have a bin. */
bool pk_ejection_step(pk_ejection_search *search, pk_exchange *exchange, pk_worker *worker);

#endif
