/*
 * Column generation (Gilmore and Gomory 1961), with a local search in place of exact pricing.
 *
 * A linear programme chooses how many sheets to cut to each pattern. Its prices become the weights
 * of the exchange, and a pattern in the basis is worth exactly its cost, so any trade that makes
 * one heavier yields a column that improves the programme. The search may miss such columns, so the
 * programme's value is no bound.
 */
#include "sheets/patterns.h"

#include <math.h>

enum {
	MOST_ROWS = 200,
	LEAST_SHEETS = 10,
	MOST_PER_SHEET = 300,
	FIRST_COLUMNS_PER_ROW = 8,
	SHEETS_OFFERED = 3, /* of copies, to fill one from */
	MOST_SHARES = 12,   /* a kind is offered by this part of a sheet, or more */
	MOST_RIVALS = 4,
	STALL_TICKS_PER_ROW = 200000
};

/* In sheets of the dearest blank: what it costs to leave a copy out, and what counts as progress.
 */
static const double PENALTY = 3, PROGRESS = 0.05;

bool pk_patterns_suit(const pk_blanks *blanks)
{
	const pk_problem *problem = blanks->problem;
	pk_wide largest = 1;

	for (size_t i = 0; i < blanks->all.count; i++)
		largest = pk_wide_max(largest, blanks->all.at[i].room);
	pk_wide sheets = problem->area / largest;
	return problem->kind_count + blanks->all.count <= MOST_ROWS && sheets >= LEAST_SHEETS &&
	       sheets >= problem->kind_count && (pk_wide)problem->copies <= sheets * MOST_PER_SHEET;
}

static const pk_blanks *blanks_of(const pk_patterns *patterns)
{
	return patterns->exchange->plan.blanks;
}

/* The copies of a kind, or the sheets of a blank. */
static double limit_of(const pk_blanks *blanks, size_t row)
{
	const pk_problem *problem = blanks->problem;

	if (row < problem->kind_count)
		return problem->kinds[row].count;
	return (double)pk_min(blanks->all.at[row - problem->kind_count].count,
	                      (pk_len)problem->copies);
}

/* A column in the basis is a unit vector there. */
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

/* The place in the basis that the column takes, emptied; or NULL if it is of no use. */
static pk_bin *enter(pk_patterns *patterns, const pk_simplex_entry *column, size_t count,
                     double cost)
{
	pk_simplex *simplex = &patterns->simplex;

	patterns->unpaid += (int64_t)(count * simplex->rows / 8);
	if (!pk_simplex_enter(simplex, column, count, -cost))
		return NULL;
	patterns->unpaid += (int64_t)(simplex->rows * simplex->rows / 16);

	pk_bin *place = &patterns->basis[row_in_basis(simplex, column, count)];
	place->spots.count = 0;
	return place;
}

/* Lets copies be left out or cut to spare, and sheets go unused. */
static void enter_slacks(pk_patterns *patterns)
{
	uint32_t kinds = blanks_of(patterns)->problem->kind_count;

	for (uint32_t row = 0; row < patterns->simplex.rows; row++) {
		double worth = -patterns->simplex.prices[row], cost = row < kinds ? PENALTY : 0;
		if (worth > cost)
			enter(patterns, &(pk_simplex_entry){row, 1}, 1, cost);
		else if (worth < 0 && row < kinds)
			enter(patterns, &(pk_simplex_entry){row, -1}, 1, 0);
	}
}

static bool offer_pattern(pk_patterns *patterns, const pk_bin *bin)
{
	const pk_blanks *blanks = blanks_of(patterns);
	pk_simplex_entry *column = patterns->column;
	size_t count = 0;

	column[count++] = (pk_simplex_entry){blanks->problem->kind_count + bin->blank, 1};
	for (size_t i = 0; i < bin->spots.count; i++) {
		uint32_t kind = blanks->problem->orientations[bin->spots.at[i].orientation].kind;
		size_t at = 1;
		while (at < count && column[at].row != kind)
			at++;
		if (at == count)
			column[count++] = (pk_simplex_entry){kind, 0};
		column[at].value++;
	}
	pk_bin *place = enter(patterns, column, count,
	                      (double)blanks->all.at[bin->blank].cost / patterns->dearest);
	if (!place)
		return true;
	place->blank = bin->blank;
	bool done = pk_layout_copy(&place->spots, &bin->spots);
	enter_slacks(patterns);
	return done;
}

bool pk_patterns_open(pk_patterns *patterns, pk_exchange *exchange, const pk_layout *layout)
{
	const pk_blanks *blanks = exchange->plan.blanks;
	size_t kinds = blanks->problem->kind_count, rows = kinds + blanks->all.count;
	bool done = true;

	*patterns = (pk_patterns){.exchange = exchange, .dearest = 1, .cost = INFINITY};
	pk_simplex_allocate(&patterns->simplex, &patterns->pool, rows);
	patterns->basis = PK_NEW(&patterns->pool, pk_bin, rows);
	patterns->column = PK_NEW(&patterns->pool, pk_simplex_entry, rows);
	if (patterns->pool.failed || !pk_plan_read(&exchange->plan, layout))
		return false;
	pk_simplex_reset(&patterns->simplex, rows);
	for (size_t row = 0; row < rows; row++) {
		patterns->simplex.values[row] = limit_of(blanks, row);
		patterns->simplex.prices[row] = row < kinds ? -PENALTY : 0;
		if (row >= kinds)
			patterns->dearest =
				fmax(patterns->dearest, (double)blanks->all.at[row - kinds].cost);
	}
	size_t bins = exchange->plan.bins.count,
	       stride = bins / (rows * FIRST_COLUMNS_PER_ROW + 1) + 1;
	for (size_t i = 0; done && i < bins; i += stride)
		done = offer_pattern(patterns, &exchange->plan.bins.at[i]);
	return done;
}

void pk_patterns_close(pk_patterns *patterns)
{
	for (size_t row = 0; row < patterns->simplex.rows; row++)
		free(patterns->basis[row].spots.at);
	pk_pool_free(&patterns->pool);
}

static bool add_copies(pk_plan *plan, uint32_t kind, pk_wide count)
{
	bool done = true;

	for (count = pk_wide_min(count, plan->blanks->problem->kinds[kind].count);
	     done && count > 0; count--)
		done = PK_PUSH(plan->heap, kind);
	return done;
}

/* Of some kinds at random, the one that is worth most for its area. */
static uint32_t pick_kind(const pk_exchange *exchange, pk_random *random, uint32_t rivals)
{
	const pk_problem *problem = exchange->plan.blanks->problem;
	uint32_t best = pk_random_below(random, problem->kind_count);

	for (; rivals > 0; rivals--) {
		uint32_t other = pk_random_below(random, problem->kind_count);
		if (exchange->weights[other] * (double)problem->kinds[best].area >
		    exchange->weights[best] * (double)problem->kinds[other].area)
			best = other;
	}
	return best;
}

/* The box searches seek area rather than worth, so they are offered only copies that are dear. */
static bool invent(pk_exchange *exchange, pk_worker *worker)
{
	pk_plan *plan = &exchange->plan;
	pk_random *random = &worker->random;
	uint32_t blank = pk_random_below(random, (uint32_t)plan->blanks->all.count);
	uint32_t rivals = pk_random_below(random, MOST_RIVALS),
		 shares = 1 + pk_random_below(random, MOST_SHARES);
	pk_wide room = plan->blanks->all.at[blank].room, offered = 0;
	bool done = pk_plan_add_bin(plan, blank);

	while (done && offered < room * SHEETS_OFFERED &&
	       plan->heap.count < (size_t)MOST_PER_SHEET * SHEETS_OFFERED) {
		uint32_t kind = pick_kind(exchange, random, rivals);
		pk_wide area = worker->problem->kinds[kind].area,
			count = pk_wide_min(1 + room / shares / area, MOST_PER_SHEET);
		done = add_copies(plan, kind, count);
		offered += count * area;
	}
	if (done)
		pk_exchange_refill(exchange, worker, 0);
	return done;
}

/* Makes a plan of one bin, with two spare copies of each kind on the heap. */
static bool pick_pattern(pk_patterns *patterns, pk_worker *worker)
{
	pk_exchange *exchange = patterns->exchange;
	pk_plan *plan = &exchange->plan;
	const pk_bin *basic = &patterns->basis[pk_random_below(&worker->random,
	                                                       (uint32_t)patterns->simplex.rows)];
	bool done;

	pk_plan_clear(plan);
	if (basic->spots.count > 0 && pk_random_below(&worker->random, 3) == 0)
		done = pk_plan_add_pattern(plan, basic->blank, &basic->spots);
	else
		done = invent(exchange, worker);
	plan->heap.count = 0;
	for (uint32_t kind = 0; done && kind < worker->problem->kind_count; kind++)
		done = add_copies(plan, kind, 2);
	return done;
}

static bool seek_column(pk_patterns *patterns, pk_worker *worker)
{
	pk_exchange *exchange = patterns->exchange;

	for (uint32_t kind = 0; kind < worker->problem->kind_count; kind++)
		exchange->weights[kind] = -patterns->simplex.prices[kind];
	if (!pick_pattern(patterns, worker))
		return false;
	for (bool gained = true; gained && !worker->meter.expired && !worker->out_of_memory;)
		gained = pk_exchange_trade(exchange, worker, 0);
	return offer_pattern(patterns, &exchange->plan.bins.at[0]);
}

bool pk_patterns_stalled(const pk_patterns *patterns)
{
	return patterns->used >
	       2 * patterns->used_at + (int64_t)patterns->simplex.rows * STALL_TICKS_PER_ROW;
}

void pk_patterns_run(pk_patterns *patterns, pk_worker *worker)
{
	const pk_simplex *simplex = &patterns->simplex;

	while (!pk_patterns_stalled(patterns) && !worker->out_of_memory &&
	       pk_spend(&worker->meter, (int64_t)simplex->rows)) {
		int64_t before = worker->meter.used;
		double cost = 0;

		worker->out_of_memory |= !seek_column(patterns, worker);
		pk_spend(&worker->meter, patterns->unpaid);
		patterns->unpaid = 0;
		patterns->used += worker->meter.used - before;
		for (size_t row = 0; row < simplex->rows; row++)
			cost -= simplex->prices[row] * limit_of(blanks_of(patterns), row);
		if (cost < patterns->cost - PROGRESS) {
			patterns->cost = cost;
			patterns->used_at = patterns->used;
		}
	}
}
