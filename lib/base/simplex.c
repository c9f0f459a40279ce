/* A pivot costs rows^2. Callers bound the number of pivots, so cycling needs no remedy. */
#include "base/simplex.h"

#include <string.h>

#define TINY 1e-9        /* less counts as rounding error */
#define LEAST_PIVOT 1e-6 /* a smaller one would magnify those errors past use */

void pk_simplex_allocate(pk_simplex *simplex, pk_pool *pool, size_t most_rows)
{
	simplex->inverse = PK_NEW(pool, double, most_rows *most_rows);
	simplex->values = PK_NEW(pool, double, most_rows);
	simplex->prices = PK_NEW(pool, double, most_rows);
	simplex->direction = PK_NEW(pool, double, most_rows);
}

void pk_simplex_reset(pk_simplex *simplex, size_t rows)
{
	simplex->rows = rows;
	memset(simplex->inverse, 0, rows * rows * sizeof(double));
	for (size_t i = 0; i < rows; i++)
		simplex->inverse[i * rows + i] = 1;
}

/* The row that runs out first, and of those the one with the largest pivot; or `rows`. */
static size_t leaving_row(const pk_simplex *simplex)
{
	const double *direction = simplex->direction;
	size_t best = simplex->rows;
	double least = 0;

	for (size_t i = 0; i < simplex->rows; i++) {
		if (direction[i] < LEAST_PIVOT)
			continue;
		double ratio = simplex->values[i] > 0 ? simplex->values[i] / direction[i] : 0;
		if (best == simplex->rows || ratio < least - TINY ||
		    (ratio < least + TINY && direction[i] > direction[best])) {
			best = i;
			least = ratio;
		}
	}
	return best;
}

/* Four at a time, which compilers turn into vector instructions at -O2. */
static void subtract(double *restrict from, const double *restrict vector, double factor,
                     size_t count)
{
	size_t i = 0;

	for (; i + 4 <= count; i += 4) {
		from[i] -= factor * vector[i];
		from[i + 1] -= factor * vector[i + 1];
		from[i + 2] -= factor * vector[i + 2];
		from[i + 3] -= factor * vector[i + 3];
	}
	for (; i < count; i++)
		from[i] -= factor * vector[i];
}

/* Restates a vector in the new basis, and returns its entry in the pivot's row. */
static double eliminate(const pk_simplex *simplex, double *vector, size_t pivot)
{
	double factor = vector[pivot] / simplex->direction[pivot];

	if (factor != 0)
		subtract(vector, simplex->direction, factor, simplex->rows);
	vector[pivot] = factor;
	return factor;
}

bool pk_simplex_enter(pk_simplex *simplex, const pk_simplex_entry *column, size_t count,
                      double profit)
{
	size_t rows = simplex->rows, pivot;
	double gain = profit;

	memset(simplex->direction, 0, rows * sizeof(double));
	for (const pk_simplex_entry *entry = column; entry < column + count; entry++) {
		gain -= entry->value * simplex->prices[entry->row];
		subtract(simplex->direction, &simplex->inverse[entry->row * rows], -entry->value,
		         rows);
	}
	if (!(gain > TINY) || (pivot = leaving_row(simplex)) == rows)
		return false;
	eliminate(simplex, simplex->values, pivot);
	for (size_t i = 0; i < rows; i++)
		simplex->prices[i] += gain * eliminate(simplex, &simplex->inverse[i * rows], pivot);
	return true;
}
