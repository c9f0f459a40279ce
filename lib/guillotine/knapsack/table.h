/*
 * The table of Gilmore and Gomory: the most weight that guillotine cuts can take from a piece of
 * each size, if there is no end of copies. And the outer table of Viswanathan and Bagchi (1993):
 * the most that they can take from the box round a piece of each size.
 */
#ifndef PK_GUILLOTINE_KNAPSACK_TABLE_H
#define PK_GUILLOTINE_KNAPSACK_TABLE_H

#include "guillotine/knapsack/sweep.h"
#include "guillotine/knapsack/weights.h"

/* Up to so many stages have a layer each. More are bounded as if there were no limit. */
enum { PK_MOST_LAYERED_STAGES = 3 };

typedef struct {
	pk_knapsack_weights weights;
	const pk_grid *grid;
	bool layered;

	/* By the stages left, less 1, and the axis of the first. NULL if no piece is so cut. */
	int32_t *layers[PK_MOST_LAYERED_STAGES][2];
	unsigned step; /* the sweeps that have been begun */
} pk_capacity_table;

typedef struct {
	const pk_capacity_table *inner;
	int32_t *cells; /* numbered from the last cell */
	int32_t *spare; /* for the other first axis, where there are layers for both */
	unsigned step;
} pk_outer_table;

/* How many layers a table has, each of a number for each cell. */
unsigned pk_table_layers(const pk_knapsack *knapsack);

/* False means out of memory. */
bool pk_table_open(pk_capacity_table *table, const pk_knapsack *knapsack, const pk_grid *grid,
                   pk_pool *pool);
bool pk_outer_open(pk_outer_table *outer, const pk_capacity_table *like, pk_pool *pool);

/*
 * Both are as pk_sweep_run(), and start afresh if `step` is 0. In the first, pieces of more than
 * `most_area` get a bound by area only. The second is true only for the pieces that could be part
 * of a layout of `least_total` weight.
 */
bool pk_table_fill(pk_capacity_table *table, int64_t most_area, pk_table_sweep *sweep,
                   pk_meter *meter);
bool pk_outer_fill(pk_outer_table *outer, int64_t least_total, pk_table_sweep *sweep,
                   pk_meter *meter);

/* For pieces with so many stages left, at least 1, of which the first parts them along the axis. */
static inline const int32_t *pk_table_layer(const pk_capacity_table *table, unsigned stages,
                                            pk_axis axis)
{
	return table->layered ? table->layers[stages - 1][axis] : table->layers[0][PK_X];
}

/* The layer in which the whole box holds most. */
const int32_t *pk_box_layer(const pk_capacity_table *table);

static inline int32_t pk_box_capacity(const pk_capacity_table *table)
{
	return pk_box_layer(table)[table->grid->cells - 1];
}

/* Sets `counts`, by kind, to those of a layout that has it. All pieces must have been filled. */
void pk_table_trace(const pk_capacity_table *table, double *counts);

static inline int32_t pk_outer_capacity(const pk_outer_table *outer, size_t cell)
{
	return outer->cells[outer->inner->grid->cells - 1 - cell];
}

#endif
