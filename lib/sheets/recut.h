/* The move for guillotine cuts: a stretch of ruin and recreate on many bins at once. */
#ifndef PK_SHEETS_RECUT_H
#define PK_SHEETS_RECUT_H

#include "sheets/exchange.h"

/* Says whether the value of the unplaced copies fell. */
bool pk_recut_bins(pk_exchange *exchange, pk_worker *worker);

#endif
