/*
 * The primal simplex method on a pool of columns, with Dantzig's rule. Demands are raised by tiny,
 * unequal amounts, since covering problems are otherwise so degenerate that most pivots gain
 * nothing.
 */
#include "bound/master.h"

#include "base/random.h"

enum { COLUMNS_PER_ROW = 12 }; /* past so many the dearer half is forgotten; set by trial */

/* Estimated costs: entries that a tick prices, or updates in the inverse. */
enum { PRICED_PER_TICK = 6, UPDATED_PER_TICK = 24 };

static const double PERTURBATION = 1e-6, LEAST_GAIN = 1e-8;

void pk_master_open(pk_master *master, pk_pool *pool, size_t rows)
{
	*master = (pk_master){.demands = PK_NEW(pool, double, rows)};
	pk_simplex_allocate(&master->simplex, pool, rows);
	master->simplex.rows = rows;
}

void pk_master_close(pk_master *master)
{
	free(master->entries.at);
	free(master->columns.at);
}

void pk_master_start(pk_master *master)
{
	pk_simplex *simplex = &master->simplex;
	pk_random random = {0};

	master->entries.count = master->columns.count = 0;
	pk_simplex_reset(simplex, simplex->rows);
	for (size_t row = 0; row < simplex->rows; row++) {
		simplex->values[row] =
			master->demands[row] + PERTURBATION * pk_random_fraction(&random);
		simplex->prices[row] = -1;
	}
}

static double worth_of(const pk_master *master, const pk_simplex_entry *entries, size_t count)
{
	double worth = 0;

	for (size_t i = 0; i < count; i++)
		worth += entries[i].value * pk_master_price(master, entries[i].row);
	return worth;
}

bool pk_master_gains(const pk_master *master, const pk_simplex_entry *entries, size_t count,
                     double cost)
{
	return worth_of(master, entries, count) - cost > 2 * LEAST_GAIN;
}

double pk_master_cost(const pk_master *master)
{
	double cost = 0;

	for (size_t row = 0; row < master->simplex.rows; row++)
		cost += master->demands[row] * pk_master_price(master, row);
	return cost;
}

static double gain_of(const pk_master *master, pk_master_column column)
{
	return worth_of(master, master->entries.at + column.first_entry, column.entry_count) -
	       column.cost;
}

/* Keeps the free columns, and those that lose no more than the mean. */
static void forget_columns(pk_master *master)
{
	size_t count = master->columns.count;
	double mean = 0;

	for (size_t i = 0; i < count; i++)
		mean += gain_of(master, master->columns.at[i]) / (double)count;
	master->entries.count = master->columns.count = 0;
	for (size_t i = 0; i < count; i++) {
		pk_master_column column = master->columns.at[i];
		if (column.cost > 0 && gain_of(master, column) < mean - LEAST_GAIN)
			continue;
		master->columns.at[master->columns.count++] = (pk_master_column){
			(uint32_t)master->entries.count, column.entry_count, column.cost};
		for (uint32_t entry = 0; entry < column.entry_count; entry++)
			master->entries.at[master->entries.count++] =
				master->entries.at[column.first_entry + entry];
	}
}

bool pk_master_add(pk_master *master, const pk_simplex_entry *entries, size_t count, double cost)
{
	if (master->columns.count >= COLUMNS_PER_ROW * master->simplex.rows)
		forget_columns(master);
	if (!PK_RESERVE(master->entries, master->entries.count + count) ||
	    !PK_PUSH(master->columns,
	             (pk_master_column){(uint32_t)master->entries.count, (uint32_t)count, cost}))
		return false;
	for (size_t i = 0; i < count; i++)
		master->entries.at[master->entries.count++] = entries[i];
	return true;
}

bool pk_master_pivot(pk_master *master, pk_meter *meter)
{
	pk_simplex *simplex = &master->simplex;
	const pk_master_column *best = NULL;
	double most = LEAST_GAIN;

	pk_spend(meter, (int64_t)(simplex->rows * simplex->rows / UPDATED_PER_TICK) + 1);
	for (uint32_t row = 0; row < simplex->rows; row++) {
		double price = pk_master_price(master, row);
		if (price < -LEAST_GAIN || price > 1 + LEAST_GAIN)
			return pk_simplex_enter(simplex,
			                        &(pk_simplex_entry){row, price < 0 ? -1 : 1}, 1,
			                        price < 0 ? 0 : -1);
	}
	pk_spend(meter, (int64_t)(master->entries.count / PRICED_PER_TICK));
	for (size_t i = 0; i < master->columns.count; i++) {
		double gain = gain_of(master, master->columns.at[i]);
		if (gain > most) {
			most = gain;
			best = &master->columns.at[i];
		}
	}
	return best && pk_simplex_enter(simplex, master->entries.at + best->first_entry,
	                                best->entry_count, -best->cost);
}
