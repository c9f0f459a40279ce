/* The move that swaps a few copies between a bin and the unplaced list. */
#ifndef PK_SHEETS_SWAP_H
#define PK_SHEETS_SWAP_H

#include "sheets/exchange.h"

/* Makes at most one swap in the bin, and says whether it did. The unplaced weight then fell. */
bool pk_swap_copies(pk_exchange *exchange, pk_worker *worker, size_t index);

#endif
