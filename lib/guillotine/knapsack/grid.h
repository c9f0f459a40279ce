/*
 * The normal points of a box: along each axis, the sums of any numbers of sides. Where they are too
 * many, all lengths are halved and rounded down until they are few enough. What fitted still fits
 * then, so a table over the points is still a bound.
 */
#ifndef PK_GUILLOTINE_KNAPSACK_GRID_H
#define PK_GUILLOTINE_KNAPSACK_GRID_H

#include "model/problem.h"

typedef struct {
	unsigned halvings;
	int32_t length;  /* of the box, halved like all that follows */
	int32_t *points; /* rising from 0 */
	uint16_t *floor; /* by length: the index of the last point that is not beyond it */
	uint32_t count;
} pk_grid_axis;

typedef struct {
	pk_grid_axis along[2];
	size_t cells;
} pk_grid;

/* False if the pool fails, or if so few cells would be too coarse for the smallest copies. */
bool pk_grid_open(pk_grid *grid, const pk_problem *problem, size_t most_cells, pk_pool *pool);

/* For a length within the box, not halved. */
static inline uint32_t pk_grid_index(const pk_grid *grid, pk_axis axis, pk_len length)
{
	return grid->along[axis].floor[length >> grid->along[axis].halvings];
}

/* Cells are numbered row by row. */
static inline size_t pk_grid_cell(const pk_grid *grid, pk_len w, pk_len h)
{
	return (size_t)pk_grid_index(grid, PK_Y, h) * grid->along[PK_X].count +
	       pk_grid_index(grid, PK_X, w);
}

#endif
