/*
 * Each kind is given a weight, and a table tells the most weight that a piece can hold: its
 * capacity. Whatever the weights, a fractional knapsack of that capacity then bounds the worth that
 * the piece can hold, and unlike the table it keeps to the counts.
 */
#ifndef PK_GUILLOTINE_KNAPSACK_WEIGHTS_H
#define PK_GUILLOTINE_KNAPSACK_WEIGHTS_H

#include "guillotine/knapsack/grid.h"
#include "guillotine/knapsack/instance.h"

typedef struct {
	const pk_knapsack *knapsack;
	int32_t *of;                  /* by kind; no capacity is above 2^29 */
	uint32_t *order;              /* the kinds, by falling worth for their weight */
	double density, grid_density; /* the most weight on a unit of area, and of halved area */
} pk_knapsack_weights;

/* Throughout, false means out of memory. */
bool pk_weights_open(pk_knapsack_weights *weights, const pk_knapsack *knapsack, pk_pool *pool);

/* In proportion to `shares`, which go by kind. With NULL, to the kinds' areas. */
bool pk_weights_set(pk_knapsack_weights *weights, const pk_grid *grid, const double *shares);

/* The bound on worth. It sets *marginal to the last kind that the knapsack takes. */
int64_t pk_most_worth(const pk_knapsack_weights *weights, int64_t capacity, uint32_t *marginal);

/* The least in which the copies outside a tally, or all if NULL, could have this worth. */
int64_t pk_least_capacity(const pk_knapsack_weights *weights, const uint64_t *tally, int64_t worth);

/* What that is where they have less in all. */
#define PK_NO_CAPACITY INT32_MAX

#endif
