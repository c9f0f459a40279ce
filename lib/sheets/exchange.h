/*
 * What the moves that exchange copies between bins and the unplaced list work on: a plan, a weight
 * for each kind, and the means to fit copies on one sheet. The moves are in swap.h and refill.h,
 * between which ejection.h chooses, and in recreate.h.
 */
#ifndef PK_SHEETS_EXCHANGE_H
#define PK_SHEETS_EXCHANGE_H

#include "geometry/queue.h"
#include "guillotine/moves.h"
#include "seqpair/bins/bins.h"
#include "sheets/fit-cache.h"
#include "sheets/measures.h"

/* The ejection search; or ruin and recreate, on slicing trees or on sequence pairs. */
typedef enum { PK_BY_EJECTION, PK_BY_TREES, PK_BY_PAIRS } pk_exchange_moves;

/* One for each worker. Running out of memory is noted in the worker. */
typedef struct {
	const pk_problem *problem;
	pk_plan plan;
	pk_fit_solver solver;
	pk_fit_cache cache;
	pk_tree_bins trees; /* these two have weights of their own */
	pk_pair_bins pairs;
	pk_exchange_moves moves;

	double *weights; /* by kind: the penalty for leaving a copy unplaced */
	bool by_count;
	const pk_sheet_measures *measures; /* once they are known, and if there are any */
	double measure_share;  /* of the strongest in a first weight; the rest is area */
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

static inline pk_recreation *pk_exchange_recreation(pk_exchange *exchange)
{
	return exchange->moves == PK_BY_TREES ? &exchange->trees.recreation
	                                      : &exchange->pairs.recreation;
}

#endif
