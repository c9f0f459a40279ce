/* The recurrence that fills both tables of capacities, a row at a time. */
#ifndef PK_GUILLOTINE_KNAPSACK_SWEEP_H
#define PK_GUILLOTINE_KNAPSACK_SWEEP_H

#include "base/meter.h"
#include "guillotine/knapsack/grid.h"

typedef struct {
	int32_t at, capacity;
} pk_sweep_source;

/* Starts as {0}. */
typedef struct {
	const pk_grid *grid;
	int32_t *cells;       /* each is raised from what it holds */
	const int32_t *inner; /* the capacities of what is joined on; may be `cells` */
	bool along[2];        /* the axes of the joins */

	/* From the whole box to ever smaller pieces. `cells` is then numbered from the last cell.
	 */
	bool inwards;
	int64_t least_total; /* a piece is not cut further if it and all round it hold less */

	/* Outwards only. A piece of more halved area is just taken to be as dense as can be. */
	int64_t most_area;
	double density;

	uint32_t row;
	int32_t *points[2];                   /* in the order of `cells`, and negated if inwards */
	int32_t *from_below;                  /* by column: the best join along y, in this row */
	size_t *first_source;                 /* by row */
	pk_sweep_source *in_row;              /* `at` is a point */
	PK_ARRAY(pk_sweep_source) in_columns; /* row after row; `at` is a column */
	bool out_of_memory;
} pk_table_sweep;

/* False means out of memory. It ends with free(sweep.in_columns.at). */
bool pk_sweep_open(pk_table_sweep *sweep, const pk_grid *grid, pk_pool *pool);

/* Begins at row 0, with the fields from `cells` to `density` as the caller has set them. */
void pk_sweep_begin(pk_table_sweep *sweep);

/* True once all rows are done; false if the meter pauses or memory runs out. */
bool pk_sweep_run(pk_table_sweep *sweep, pk_meter *meter);

#endif
