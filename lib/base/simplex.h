/*
 * The revised simplex method with a dense inverse, for callers that price their own columns. It
 * maximises. Its answers are only hints: whatever is proved with them is checked in whole numbers.
 */
#ifndef PK_BASE_SIMPLEX_H
#define PK_BASE_SIMPLEX_H

#include "base/memory.h"
#include "base/number.h"

typedef struct {
	uint32_t row;
	double value;
} pk_simplex_entry;

typedef struct {
	size_t rows;
	double *inverse;   /* of the basis, column by column */
	double *values;    /* of the basic variables */
	double *prices;    /* of the rows */
	double *direction; /* scratch */
} pk_simplex;

void pk_simplex_allocate(pk_simplex *simplex, pk_pool *pool, size_t most_rows);

/* Makes the unit columns the basis. The caller sets `values` and `prices` to suit them. */
void pk_simplex_reset(pk_simplex *simplex, size_t rows);

/* Brings in a column. False, and no change, if that would gain nothing. */
bool pk_simplex_enter(pk_simplex *simplex, const pk_simplex_entry *column, size_t count,
                      double profit);

#endif
