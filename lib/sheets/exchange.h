/* Working the copies on a plan's heap into its bins. */
#ifndef PK_SHEETS_EXCHANGE_H
#define PK_SHEETS_EXCHANGE_H

#include "geometry/queue.h"
#include "sheets/ledger.h"

/* Running out of memory is noted in the worker. */
typedef struct {
	const pk_problem *problem;
	pk_plan plan;
	double *weights; /* by kind: how much it matters to have a copy off the heap */
	pk_fitter fitter;
	pk_ledger ledger;
	pk_layout kept, saved[2];
	pk_queue trades;
	size_t turn, idle; /* bins visited: in all, and since a gain */
	int64_t trade_ticks, refill_ticks;
	bool by_count;
	double rise, fade; /* of the weights, each time that they are raised */
	uint32_t raises, faded;
} pk_exchange;

/* To be closed even if this is false, which means out of memory. */
bool pk_exchange_open(pk_exchange *exchange, const pk_blanks *blanks);
void pk_exchange_close(pk_exchange *exchange);

/* Weighs each copy by its area, or all alike. */
void pk_exchange_reweigh(pk_exchange *exchange, bool by_count);

/* As pk_plan_refill(). */
void pk_exchange_adopt(pk_exchange *exchange, pk_worker *worker, size_t bin, const pk_spot *spots,
                       size_t count);

/* These three say whether the heap is lighter. This one picks a bin, and may raise weights. */
bool pk_exchange_step(pk_exchange *exchange, pk_worker *worker);

/* Trades a few of a bin's copies for one or two of the heap's. */
bool pk_exchange_trade(pk_exchange *exchange, pk_worker *worker, size_t bin);

/* Fills a bin anew, with as much as it can of its own copies and the heap's. */
bool pk_exchange_refill(pk_exchange *exchange, pk_worker *worker, size_t bin);

#endif
