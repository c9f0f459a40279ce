/*
 * The guillotine knapsack, after Wang, Baldacci, Liu and Wei (2025). The bounder makes tables of
 * capacities and searches bottom-up for a proof; the improver searches top-down by the best table.
 * They take turns. Only the first worker searches for a proof, since it cannot be divided.
 */
#include "guillotine/knapsack/knapsack.h"

#include "guillotine/knapsack/bounder.h"
#include "guillotine/knapsack/improver.h"

enum { MOST_CELLS = 1 << 22 }; /* in all layers of a table */

typedef struct {
	double bounder_ticks; /* for each of the improver's, on the first of several workers */
	size_t most_bytes;    /* for the builds of the proof */
	bool ends_with_bounder;
} knapsack_emphasis;

/* First guesses. */
static const knapsack_emphasis ON_LAYOUTS = {1, (size_t)128 << 20, false};
static const knapsack_emphasis ON_PROOF = {8, (size_t)512 << 20, true};
static const double LONE_WORKER_FACTOR = 0.5;   /* on `bounder_ticks` */
static const double OTHER_BOUNDER_TICKS = 0.25; /* on the workers that only make tables */

typedef struct {
	const knapsack_emphasis *emphasis;
	pk_pool pool;
	pk_knapsack knapsack;
	pk_grid grid;
	pk_knapsack_bounder bounder;
	pk_knapsack_improver improver;
	unsigned table_in_use; /* as the bounder counts them */
	double bounder_ticks;  /* 0 until it is open */
} knapsack_search;

/* False if the job is too large, or memory runs out. */
static bool open_search(knapsack_search *search, pk_worker *worker)
{
	const pk_problem *problem = worker->problem;
	bool proves = worker->index == 0;

	if (!pk_knapsack_open(&search->knapsack, problem, &search->pool) ||
	    !pk_grid_open(&search->grid, problem, MOST_CELLS / pk_table_layers(&search->knapsack),
	                  &search->pool)) {
		worker->out_of_memory |= search->pool.failed;
		return false;
	}
	search->bounder_ticks = !proves ? OTHER_BOUNDER_TICKS
	                                : search->emphasis->bounder_ticks *
	                                          (worker->jobs == 1 ? LONE_WORKER_FACTOR : 1);
	worker->out_of_memory |=
		!pk_bounder_open(&search->bounder, &search->knapsack, &search->grid,
	                         proves ? search->emphasis->most_bytes : 0, &search->pool);
	return !worker->out_of_memory;
}

static void report_bound(const knapsack_search *search, pk_worker *worker)
{
	int64_t profit = search->bounder.bound - search->knapsack.required_worth;

	if (search->bounder.tables > 0 && pk_is_guillotine(&worker->problem->constraints))
		pk_worker_prove(worker, profit < 0 ? PK_INFINITE
		                                   : pk_profit_left_out(worker->problem, profit));
}

/* The table must not change during a pass of the beam. */
static bool is_bounders_turn(const knapsack_search *search, int64_t worth)
{
	const pk_knapsack_improver *improver = &search->improver;
	double improving = (double)(improver->spent[false] + improver->spent[true]);

	if (!pk_bounder_has_work(&search->bounder, worth) ||
	    (improver->in_pass && search->bounder.phase == PK_WEIGHING))
		return false;
	return search->bounder.tables == 0 ||
	       (double)search->bounder.spent < search->bounder_ticks * improving;
}

static bool run(void *state, pk_worker *worker)
{
	knapsack_search *search = state;

	if (search->bounder_ticks == 0 && !open_search(search, worker))
		return false;
	while (!worker->out_of_memory) {
		int64_t worth = pk_layout_worth(&search->knapsack, worker->layout);
		report_bound(search, worker);
		if (worth >= search->bounder.bound || pk_worker_settled(worker) ||
		    (search->emphasis->ends_with_bounder &&
		     !pk_bounder_has_work(&search->bounder, worth)))
			break;
		if (!pk_spend(&worker->meter, 1))
			return true;
		if (is_bounders_turn(search, worth)) {
			pk_bounder_run(&search->bounder, worth, worker);
			continue;
		}
		if (search->table_in_use != search->bounder.tables)
			pk_improver_use(&search->improver, &search->bounder.table);
		search->table_in_use = search->bounder.tables;
		pk_improver_run(&search->improver, worker);
	}
	return false;
}

static void *start_with(const knapsack_emphasis *emphasis)
{
	knapsack_search *search = calloc(1, sizeof *search);

	if (search)
		search->emphasis = emphasis;
	return search;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return start_with(&ON_LAYOUTS);
}

static void *start_proof(const pk_problem *problem)
{
	(void)problem;
	return start_with(&ON_PROOF);
}

static void finish(void *state)
{
	knapsack_search *search = state;

	pk_improver_free(&search->improver);
	pk_bounder_close(&search->bounder);
	pk_pool_free(&search->pool);
	free(search);
}

static bool suits(const pk_problem *problem)
{
	return pk_has_profits(problem) &&
	       pk_asks_only(problem, PK_FIXED_SIDES | PK_PROFITS | PK_MODES | PK_GUILLOTINE) &&
	       pk_knapsack_within_limits(problem);
}

const pk_method pk_knapsack_method = {"knapsack", suits, start, run, finish};
const pk_method pk_knapsack_proof_method = {"knapsack proof", suits, start_proof, run, finish};
