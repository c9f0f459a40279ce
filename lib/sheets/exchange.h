/*
 * What the moves that exchange copies between bins and the unplaced list work on: a plan, a weight
 * for each kind, and the means to fit copies on one sheet. The moves are in swap.h and refill.h,
 * and ejection.h chooses among them.
 */
#ifndef PK_SHEETS_EXCHANGE_H
#define PK_SHEETS_EXCHANGE_H

#include "geometry/queue.h"
#include "guillotine/ruin-recreate.h"
#include "sheets/fit-cache.h"

/* One for each worker. Running out of memory is noted in the worker. */
typedef struct {
	const pk_problem *problem;
	pk_plan plan;
	pk_fit_solver solver;
	pk_fit_cache cache;
	pk_tree_bins trees; /* for guillotine cuts; it has weights of its own */

	double *weights; /* by kind: the penalty for leaving a copy unplaced */
	bool by_count;
	bool by_trees;         /* the moves are those of ruin and recreate */
	double rise, decay;    /* the present rates of the weights */
	uint32_t raises;       /* so far */
	uint32_t last_decayed; /* the kind whose weight decayed last */

	/* Scratch for the moves. */
	pk_layout kept, saved[2];
	pk_queue swaps;
} pk_exchange;

/* To be closed even if this is false, which means out of memory. */
bool pk_exchange_open(pk_exchange *exchange, const pk_stock_classes *classes);
void pk_exchange_close(pk_exchange *exchange);

/* Weighs each copy by its area or, if it is their number that counts, all nearly alike. */
void pk_exchange_reset_weights(pk_exchange *exchange, bool by_count);

/* Raises the weights of some unplaced copies, and lets the others decay. */
void pk_exchange_raise_weights(pk_exchange *exchange, pk_worker *worker);

/* As pk_plan_refill(). */
void pk_exchange_set_bin(pk_exchange *exchange, pk_worker *worker, size_t bin, const pk_spot *spots,
                         size_t count);

static inline double pk_mean_copy_area(const pk_problem *problem)
{
	return (double)problem->area / (double)problem->copies;
}

#endif
