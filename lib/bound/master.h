/*
 * The restricted master problem of column generation: cover each row's demand with columns of the
 * least total cost, which may be used in fractions. Like the simplex method's, its answers are
 * hints.
 */
#ifndef PK_BOUND_MASTER_H
#define PK_BOUND_MASTER_H

#include "base/meter.h"
#include "base/simplex.h"

typedef struct {
	uint32_t first_entry, entry_count;
	double cost;
} pk_master_column;

typedef struct {
	pk_simplex simplex;
	double *demands; /* by row; for the caller to set before pk_master_start() */
	PK_ARRAY(pk_simplex_entry) entries;
	PK_ARRAY(pk_master_column) columns;
} pk_master;

/* The caller tests the pool. */
void pk_master_open(pk_master *master, pk_pool *pool, size_t rows);
void pk_master_close(pk_master *master);

/* Starts from columns that each cover a unit of one row, at a cost of 1. */
void pk_master_start(pk_master *master);

/* Adds a column, which may later be forgotten if it costs anything. False means out of memory. */
bool pk_master_add(pk_master *master, const pk_simplex_entry *entries, size_t count, double cost);

/* Makes one pivot. False, and no change, if the programme is solved. */
bool pk_master_pivot(pk_master *master, pk_meter *meter);

/* The dual price of a row. */
static inline double pk_master_price(const pk_master *master, size_t row)
{
	return -master->simplex.prices[row];
}

/* Whether such a column would improve the programme. */
bool pk_master_gains(const pk_master *master, const pk_simplex_entry *entries, size_t count,
                     double cost);

/* The cost of the present solution. */
double pk_master_cost(const pk_master *master);

#endif
