/* The move that is a stretch of ruin and recreate on many bins at once. */
#ifndef PK_SHEETS_RECREATE_H
#define PK_SHEETS_RECREATE_H

#include "sheets/exchange.h"

/*
 * Says whether the value of the unplaced copies fell. A patient stretch is longer, unless there are
 * other bins to turn to.
 */
bool pk_recreate_bins(pk_exchange *exchange, pk_worker *worker, bool patient);

#endif
