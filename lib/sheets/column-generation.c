/*
 * Column generation (Gilmore and Gomory 1961), with a local search in place of exact pricing.
 *
 * A pattern is the layout of one bin. A linear programme chooses how many sheets to cut to each.
 * Its dual prices become the weights of the exchange, and a pattern in the basis is worth exactly
 * its cost, so any swap that makes one heavier yields a column that improves the programme. The
 * search may miss such columns, so the programme's value is no bound.
 */
#include "sheets/column-generation.h"

#include <math.h>

#include "sheets/refill.h"
#include "sheets/swap.h"

/* The jobs that it suits. These and the numbers below were set by trial. */
enum {
	MOST_ROWS = 200,     /* the simplex method keeps a dense inverse */
	LEAST_SHEETS = 10,   /* with fewer, rounding loses what the programme gains */
	MOST_PER_SHEET = 300 /* copies */
};

enum {
	FIRST_COLUMNS_PER_ROW = 8, /* taken from the first layout */
	SHEETS_OFFERED = 3,        /* a new pattern is chosen from copies that would fill so many */
	MOST_SHARES = 12, /* each kind drawn for it fills at least 1 part in so many of a sheet */
	MOST_TOURNAMENT = 4,         /* and is the best of up to so many */
	BASIC_ODDS = 3,              /* one search in so many starts from a basic pattern instead */
	SPARE_COPIES = 2,            /* of each kind, for swaps to bring in */
	STALL_TICKS_PER_ROW = 200000 /* the least effort without progress before it gives up */
};

/* Estimated costs: entries of the inverse that a tick prices or updates. */
enum { PRICED_PER_TICK = 8, UPDATED_PER_TICK = 16 };

/*
 * In units of the costliest sheet: the cost of leaving a copy out, and the least fall in cost that
 * counts as progress.
 */
static const double PENALTY = 3, PROGRESS = 0.05;

bool pk_pattern_lp_suits(const pk_stock_classes *classes)
{
	const pk_problem *problem = classes->problem;
	pk_wide largest = 1;

	for (size_t i = 0; i < classes->all.count; i++)
		largest = pk_wide_max(largest, classes->all.at[i].room);
	pk_wide sheets = problem->area / largest;
	return problem->kind_count + classes->all.count <= MOST_ROWS && sheets >= LEAST_SHEETS &&
	       sheets >= problem->kind_count && (pk_wide)problem->copies <= sheets * MOST_PER_SHEET;
}

static const pk_stock_classes *classes_of(const pk_pattern_lp *lp)
{
	return lp->exchange->plan.classes;
}

/* A row's right-hand side: the copies of a kind, or the sheets of a stock class. */
static double limit_of(const pk_stock_classes *classes, size_t row)
{
	const pk_problem *problem = classes->problem;

	if (row < problem->kind_count)
		return problem->kinds[row].count;
	return (double)pk_min(classes->all.at[row - problem->kind_count].count,
	                      (pk_len)problem->copies);
}

/*
 * The row in which a column is basic. The inverse maps such a column to a unit vector, so this is
 * the row of the largest entry.
 */
static size_t row_in_basis(const pk_simplex *simplex, const pk_simplex_entry *column, size_t count)
{
	size_t best = 0;
	double largest = 0;

	for (size_t row = 0; row < simplex->rows; row++) {
		double sum = 0;
		for (size_t i = 0; i < count; i++)
			sum += column[i].value *
			       simplex->inverse[column[i].row * simplex->rows + row];
		if (sum > largest) {
			largest = sum;
			best = row;
		}
	}
	return best;
}

/* Pivots a column in, and returns its entry of the basis, emptied; or NULL if it gains nothing. */
static pk_plan_bin *enter(pk_pattern_lp *lp, const pk_simplex_entry *column, size_t count,
                          double cost)
{
	pk_simplex *simplex = &lp->simplex;

	lp->uncharged += (int64_t)(count * simplex->rows / PRICED_PER_TICK);
	if (!pk_simplex_enter(simplex, column, count, -cost))
		return NULL;
	lp->uncharged += (int64_t)(simplex->rows * simplex->rows / UPDATED_PER_TICK);

	pk_plan_bin *place = &lp->basis[row_in_basis(simplex, column, count)];
	place->spots.count = 0;
	return place;
}

/* Enters the slack columns that gain: a copy left out, a surplus copy, or a sheet unused. */
static void enter_slacks(pk_pattern_lp *lp)
{
	uint32_t kinds = classes_of(lp)->problem->kind_count;

	for (uint32_t row = 0; row < lp->simplex.rows; row++) {
		double worth = -lp->simplex.prices[row], cost = row < kinds ? PENALTY : 0;
		if (worth > cost)
			enter(lp, &(pk_simplex_entry){row, 1}, 1, cost);
		else if (worth < 0 && row < kinds)
			enter(lp, &(pk_simplex_entry){row, -1}, 1, 0);
	}
}

/* Enters a bin's layout as a column, if that gains. False means out of memory. */
static bool offer_pattern(pk_pattern_lp *lp, const pk_plan_bin *bin)
{
	const pk_stock_classes *classes = classes_of(lp);
	pk_simplex_entry *column = lp->column;
	size_t count = 0;

	column[count++] = (pk_simplex_entry){classes->problem->kind_count + bin->stock_class, 1};
	for (size_t i = 0; i < bin->spots.count; i++) {
		uint32_t kind = pk_kind_in(classes->problem, &bin->spots.at[i]);
		size_t at = 1;
		while (at < count && column[at].row != kind)
			at++;
		if (at == count)
			column[count++] = (pk_simplex_entry){kind, 0};
		column[at].value++;
	}
	pk_plan_bin *place = enter(lp, column, count,
	                           (double)classes->all.at[bin->stock_class].cost / lp->unit_cost);
	if (!place)
		return true;
	place->stock_class = bin->stock_class;
	bool done = pk_layout_copy(&place->spots, &bin->spots);
	enter_slacks(lp);
	return done;
}

bool pk_pattern_lp_open(pk_pattern_lp *lp, pk_exchange *exchange, const pk_layout *layout)
{
	const pk_stock_classes *classes = exchange->plan.classes;
	size_t kinds = classes->problem->kind_count, rows = kinds + classes->all.count;
	bool done = true;

	*lp = (pk_pattern_lp){.exchange = exchange, .unit_cost = 1, .cost = INFINITY};
	pk_simplex_allocate(&lp->simplex, &lp->pool, rows);
	lp->basis = PK_NEW(&lp->pool, pk_plan_bin, rows);
	lp->column = PK_NEW(&lp->pool, pk_simplex_entry, rows);
	if (lp->pool.failed || !pk_plan_read(&exchange->plan, layout))
		return false;
	pk_simplex_reset(&lp->simplex, rows);
	for (size_t row = 0; row < rows; row++) {
		lp->simplex.values[row] = limit_of(classes, row);
		lp->simplex.prices[row] = row < kinds ? -PENALTY : 0;
		if (row >= kinds)
			lp->unit_cost =
				fmax(lp->unit_cost, (double)classes->all.at[row - kinds].cost);
	}
	size_t bins = exchange->plan.bins.count,
	       stride = bins / (rows * FIRST_COLUMNS_PER_ROW + 1) + 1;
	for (size_t i = 0; done && i < bins; i += stride)
		done = offer_pattern(lp, &exchange->plan.bins.at[i]);
	return done;
}

void pk_pattern_lp_close(pk_pattern_lp *lp)
{
	for (size_t row = 0; row < lp->simplex.rows; row++)
		free(lp->basis[row].spots.at);
	pk_pool_free(&lp->pool);
}

static bool add_copies(pk_plan *plan, uint32_t kind, pk_wide count)
{
	bool done = true;

	for (count = pk_wide_min(count, plan->classes->problem->kinds[kind].count);
	     done && count > 0; count--)
		done = PK_PUSH(plan->unplaced, kind);
	return done;
}

/* Of 1 + `others` random kinds, the one with the highest price for its area. */
static uint32_t pick_kind(const pk_exchange *exchange, pk_random *random, uint32_t others)
{
	const pk_problem *problem = exchange->plan.classes->problem;
	uint32_t best = pk_random_below(random, problem->kind_count);

	for (; others > 0; others--) {
		uint32_t other = pk_random_below(random, problem->kind_count);
		if (exchange->weights[other] * (double)problem->kinds[best].area >
		    exchange->weights[best] * (double)problem->kinds[other].area)
			best = other;
	}
	return best;
}

/* Adds a bin of a random class, and fills it from kinds whose price is mostly high for their area.
 */
static bool add_new_pattern(pk_exchange *exchange, pk_worker *worker)
{
	pk_plan *plan = &exchange->plan;
	pk_random *random = &worker->random;
	uint32_t stock_class = pk_random_below(random, (uint32_t)plan->classes->all.count);
	uint32_t others = pk_random_below(random, MOST_TOURNAMENT),
		 shares = 1 + pk_random_below(random, MOST_SHARES);
	pk_wide room = plan->classes->all.at[stock_class].room, offered = 0;
	bool done = pk_plan_add_bin(plan, stock_class);

	while (done && offered < room * SHEETS_OFFERED &&
	       plan->unplaced.count < (size_t)MOST_PER_SHEET * SHEETS_OFFERED) {
		uint32_t kind = pick_kind(exchange, random, others);
		pk_wide area = worker->problem->kinds[kind].area,
			count = pk_wide_min(1 + room / shares / area, MOST_PER_SHEET);
		done = add_copies(plan, kind, count);
		offered += count * area;
	}
	if (done)
		pk_refill_by_weight(exchange, worker, 0);
	return done;
}

/* Makes a plan of one bin, with a basic or a new pattern, and spare copies of each kind. */
static bool pick_pattern(pk_pattern_lp *lp, pk_worker *worker)
{
	pk_exchange *exchange = lp->exchange;
	pk_plan *plan = &exchange->plan;
	const pk_plan_bin *basic =
		&lp->basis[pk_random_below(&worker->random, (uint32_t)lp->simplex.rows)];
	bool done;

	pk_plan_clear(plan);
	if (basic->spots.count > 0 && pk_random_below(&worker->random, BASIC_ODDS) == 0)
		done = pk_plan_add_pattern(plan, basic->stock_class, &basic->spots);
	else
		done = add_new_pattern(exchange, worker);
	plan->unplaced.count = 0;
	for (uint32_t kind = 0; done && kind < worker->problem->kind_count; kind++)
		done = add_copies(plan, kind, SPARE_COPIES);
	return done;
}

/* The pricing step: improves a pattern by swaps for as long as they gain, and offers it. */
static bool seek_column(pk_pattern_lp *lp, pk_worker *worker)
{
	pk_exchange *exchange = lp->exchange;

	for (uint32_t kind = 0; kind < worker->problem->kind_count; kind++)
		exchange->weights[kind] = -lp->simplex.prices[kind];
	if (!pick_pattern(lp, worker))
		return false;
	for (bool gained = true; gained && !worker->meter.expired && !worker->out_of_memory;)
		gained = pk_swap_copies(exchange, worker, 0);
	return offer_pattern(lp, &exchange->plan.bins.at[0]);
}

bool pk_pattern_lp_stalled(const pk_pattern_lp *lp)
{
	return lp->used >
	       2 * lp->used_at_progress + (int64_t)lp->simplex.rows * STALL_TICKS_PER_ROW;
}

void pk_pattern_lp_run(pk_pattern_lp *lp, pk_worker *worker)
{
	const pk_simplex *simplex = &lp->simplex;

	while (!pk_pattern_lp_stalled(lp) && !worker->out_of_memory &&
	       pk_spend(&worker->meter, (int64_t)simplex->rows)) {
		int64_t before = worker->meter.used;
		double cost = 0;

		worker->out_of_memory |= !seek_column(lp, worker);
		pk_spend(&worker->meter, lp->uncharged);
		lp->uncharged = 0;
		lp->used += worker->meter.used - before;
		for (size_t row = 0; row < simplex->rows; row++)
			cost -= simplex->prices[row] * limit_of(classes_of(lp), row);
		if (cost < lp->cost - PROGRESS) {
			lp->cost = cost;
			lp->used_at_progress = lp->used;
		}
	}
}
