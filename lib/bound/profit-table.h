/* Bounds on the profit that the later kinds can add to a choice among the earlier ones. */
#ifndef PK_BOUND_PROFIT_TABLE_H
#define PK_BOUND_PROFIT_TABLE_H

#include "model/problem.h"

enum { PK_MOST_MEASURES = 24 };

/* Areas resized by one pair of dual feasible functions. */
typedef struct {
	pk_wide *areas; /* by kind; PK_INFINITE where none fits */
	pk_wide room;   /* that the required copies leave; below 0 if they do not fit */
	pk_wide step;   /* the area of a column */
	uint32_t *best; /* by first kind and column: the most profit, in units of 2^shift */
} pk_area_measure;

/* Starts as {0}. It stays empty, and bounds nothing, if memory runs out. */
typedef struct {
	const pk_problem *problem;
	pk_area_measure measures[PK_MOST_MEASURES];
	size_t count, columns;
	int shift;
	int64_t ticks; /* that it took to make */
} pk_profit_table;

/* Whether a table for the problem has a useful size. */
bool pk_profit_table_suits(const pk_problem *problem);

/* The caller tests the pool. */
void pk_profit_table_make(pk_profit_table *table, const pk_problem *problem, pk_pool *pool);

/*
 * The most that optional copies of the kinds from `first` on are worth, if each measure has so much
 * room left, none below 0.
 */
pk_wide pk_profit_table_bound(const pk_profit_table *table, uint32_t first, const pk_wide *rooms);

#endif
