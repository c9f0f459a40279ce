/* The move that packs whole bins anew. Its functions say whether the unplaced weight fell. */
#ifndef PK_SHEETS_REFILL_H
#define PK_SHEETS_REFILL_H

#include "sheets/exchange.h"

/* Fills a bin with as much area, or weight, as it can of its own copies and the unplaced ones. */
bool pk_refill_bin(pk_exchange *exchange, pk_worker *worker, size_t index);
bool pk_refill_by_weight(pk_exchange *exchange, pk_worker *worker, size_t index);

/* By area, and mostly together with a second bin, chosen at random. */
bool pk_refill_one_or_two(pk_exchange *exchange, pk_worker *worker, size_t bin);

#endif
