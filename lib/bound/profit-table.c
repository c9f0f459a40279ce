/*
 * For each of a few measures of area, the knapsack problem is solved by dynamic programming, for
 * every room and every tail of the list of kinds. Areas are rounded down to columns and profits up
 * to 32 bits, so the entries stay bounds. The measures are those pairs of dual feasible functions
 * whose linear relaxations are tightest.
 */
#include "bound/profit-table.h"

#include <string.h>

#include "bound/profit-bound.h"

/* Set by trial: 16 MB in all, and some tens of milliseconds. */
enum {
	MOST_ENTRIES = 1 << 22,
	LEAST_COLUMNS = 1 << 9,
	MOST_COLUMNS = 1 << 14,
	RANKING_WORK = 400000
};

/* Estimated costs: ranking the relaxations, for each kind; and filling the tables. */
enum { RANKING_TICKS = 4000, ENTRIES_PER_TICK = 8 };

bool pk_profit_table_suits(const pk_problem *problem)
{
	return problem->kind_count < MOST_ENTRIES / LEAST_COLUMNS;
}

/* Lets a row take a bundle of copies once. Entries saturate, since no layout is worth so much. */
static void add_bundle(uint32_t *row, size_t columns, size_t size, uint64_t profit)
{
	for (size_t column = columns; column-- > size;) {
		uint64_t with = row[column - size] + profit;
		if (with > row[column])
			row[column] = with < UINT32_MAX ? (uint32_t)with : UINT32_MAX;
	}
}

/* Bundles of 1, 2, 4 and so on copies add up to every count. */
static void fill(pk_profit_table *table, pk_area_measure *measure)
{
	const pk_problem *problem = table->problem;
	size_t columns = table->columns;

	for (uint32_t k = problem->kind_count; k-- > 0;) {
		const pk_kind *kind = &problem->kinds[k];
		uint32_t *row = measure->best + k * columns;
		uint32_t left =
			kind->optional && measure->areas[k] <= measure->room ? kind->count : 0;

		memcpy(row, row + columns, columns * sizeof *row);
		for (uint32_t bundle = 1; left > 0; left -= bundle, bundle *= 2) {
			bundle = (uint32_t)pk_min(bundle, left);
			pk_wide size = measure->areas[k] * bundle / measure->step;
			pk_wide profit =
				pk_divide_up(kind->profit * bundle, (pk_wide)1 << table->shift);
			add_bundle(row, columns, (size_t)pk_wide_min(size, (pk_wide)columns),
			           (uint64_t)pk_wide_min(profit, UINT32_MAX));
			table->ticks += (int64_t)columns / ENTRIES_PER_TICK;
		}
	}
}

static void add_measure(pk_profit_table *table, const pk_relaxation *relaxed, pk_pool *pool)
{
	const pk_problem *problem = table->problem;
	pk_area_measure measure = {.room = relaxed->room};

	measure.areas = PK_NEW(pool, pk_wide, problem->kind_count);
	measure.best = PK_NEW(pool, uint32_t, ((size_t)problem->kind_count + 1) * table->columns);
	if (pool->failed)
		return;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		measure.areas[k] = pk_dual_area(problem, kind, relaxed->across, relaxed->up);
		if (!kind->optional && measure.room >= 0)
			measure.room = measure.areas[k] == PK_INFINITE
			                       ? -1
			                       : measure.room - measure.areas[k] * kind->count;
	}
	measure.step = pk_wide_max(measure.room, 0) / (pk_wide)table->columns + 1;
	fill(table, &measure);
	table->measures[table->count++] = measure;
}

void pk_profit_table_make(pk_profit_table *table, const pk_problem *problem, pk_pool *pool)
{
	size_t rows = (size_t)problem->kind_count + 1;
	size_t most = (size_t)pk_min(PK_MOST_MEASURES, MOST_ENTRIES / LEAST_COLUMNS / (pk_len)rows);
	pk_relaxation tightest[PK_MOST_MEASURES];
	size_t count = pk_tightest_relaxations(problem, RANKING_WORK, tightest, most);

	*table = (pk_profit_table){.problem = problem,
	                           .ticks = pk_min(RANKING_WORK, RANKING_TICKS * (pk_len)rows)};
	pool->failed |= count == 0;
	if (pool->failed)
		return;
	table->columns =
		(size_t)pk_wide_min(pk_min(MOST_COLUMNS, MOST_ENTRIES / (pk_len)(rows * count)),
	                            (pk_wide)problem->width * problem->height + 1);
	while (tightest[0].profit >> table->shift >= UINT32_MAX)
		table->shift++;
	for (size_t i = 0; i < count; i++)
		add_measure(table, &tightest[i], pool);
}

pk_wide pk_profit_table_bound(const pk_profit_table *table, uint32_t first, const pk_wide *rooms)
{
	uint32_t least = UINT32_MAX;

	for (size_t i = 0; i < table->count; i++) {
		const pk_area_measure *measure = &table->measures[i];
		uint32_t best =
			measure->best[first * table->columns + (size_t)(rooms[i] / measure->step)];
		least = best < least ? best : least;
	}
	return (pk_wide)least << table->shift;
}
