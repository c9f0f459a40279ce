/* The search for weights that give a low bound. */
#ifndef PK_GUILLOTINE_KNAPSACK_SUBGRADIENT_H
#define PK_GUILLOTINE_KNAPSACK_SUBGRADIENT_H

#include "guillotine/knapsack/table.h"

/* The arrays go by kind. Shares are in units of area. */
typedef struct {
	const pk_knapsack *knapsack;
	double worth_per_share;
	double *shares;               /* to be tried next, by pk_weights_set() */
	double *best;                 /* those of the lowest Lagrangian bound */
	double *counts, *mean_counts; /* in the last layout of the table, and in those so far */
	double lowest, step_factor;
	unsigned steps, failures;
} pk_subgradient;

/* `weights` is only for scratch. False means out of memory. */
bool pk_subgradient_open(pk_subgradient *search, pk_knapsack_weights *weights, const pk_grid *grid,
                         pk_pool *pool);

/*
 * Takes the full table of `shares` and the worth of the best layout, and moves `shares`. False once
 * that is of no more use.
 */
bool pk_subgradient_step(pk_subgradient *search, const pk_capacity_table *table, int64_t worth);

#endif
