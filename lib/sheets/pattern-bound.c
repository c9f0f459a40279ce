/*
 * The linear programme of patterns (Gilmore and Gomory 1965), where a pattern is any set of copies
 * that pricing cannot show not to fit.
 *
 * If the copies' prices add up to more than N times the price of every pattern, then N sheets are
 * too few. That is tested in whole numbers, and needs no optimum of the programme. The prices tried
 * lie between the programme's and the strongest measure, just far enough from that to be a proof.
 * They change little from pass to pass, and the measure bounds the search for patterns well.
 */
#include "sheets/pattern-bound.h"

#include <math.h>

/* Set by trial. */
enum {
	MOST_PER_SHEET = 30, /* copies, in the mean; with more, pricing never ends */
	MOST_REPLACED = 4,   /* larger kinds whose place a copy may take */
	FIRST_EFFORT = 8000, /* ticks for each search of a pass */
	ESCALATION = 4       /* their factor when it is repeated */
};

enum { PASS_TICKS = 20 }; /* the estimated cost of beginning one, for each kind */

/* How far the prices go on from the first that would be a proof, towards the programme's. */
static const double OVERSHOOT = 0.2;

static const double TOLERANCE = 1e-4; /* sheets */

static const pk_problem *problem_of(const pk_pattern_bound *bound)
{
	return bound->measures.problem;
}

bool pk_pattern_bound_open(pk_pattern_bound *bound, const pk_problem *problem)
{
	*bound = (pk_pattern_bound){.first_kind = PK_NONE,
	                            .finished = !problem->rectangles || problem->stock_count != 1 ||
	                                        problem->kind_count > PK_PRICED_KINDS ||
	                                        problem->misfits > 0 || problem->stocks->cost == 0};
	if (bound->finished)
		return true;
	pk_master_open(&bound->master, &bound->pool, problem->kind_count);
	bound->pricing = PK_NEW(&bound->pool, pk_pricing, 1);
	bound->searched = PK_NEW(&bound->pool, bool, problem->kind_count);
	return !bound->pool.failed && pk_measures_open(&bound->measures, problem);
}

void pk_pattern_bound_close(pk_pattern_bound *bound)
{
	pk_measures_close(&bound->measures);
	pk_master_close(&bound->master);
	pk_pool_free(&bound->pool);
}

static void prove_sheets(const pk_problem *problem, pk_worker *worker, pk_wide sheets)
{
	const pk_folded_stock *stock = problem->stocks;

	pk_worker_prove(worker, sheets > stock->count ? PK_INFINITE : sheets * stock->cost);
}

/* Whether a copy of `small` fits in the place of any copy of `large`. */
static bool contains(const pk_problem *problem, const pk_kind *large, const pk_kind *small)
{
	const pk_orientation *outer = &problem->orientations[large->first_orientation],
			     *inner = &problem->orientations[small->first_orientation];

	for (uint32_t i = 0; i < large->orientation_count; i++) {
		bool fits = false;
		for (uint32_t j = 0; j < small->orientation_count; j++)
			fits |= inner[j].w <= outer[i].w && inner[j].h <= outer[i].h;
		if (!fits)
			return false;
	}
	return true;
}

/* Free columns that put a copy in the place of a larger one (Valerio de Carvalho 2005). */
static bool add_replacements(pk_pattern_bound *bound)
{
	const pk_problem *problem = problem_of(bound);
	bool done = true;

	for (uint32_t small = 0; small < problem->kind_count; small++)
		for (uint32_t large = small, count = 0;
		     done && large-- > 0 && count < MOST_REPLACED;)
			if (contains(problem, &problem->kinds[large], &problem->kinds[small])) {
				done = pk_master_add(&bound->master,
				                     (pk_simplex_entry[]){{small, 1}, {large, -1}},
				                     2, 0);
				count++;
			}
	return done;
}

static bool start_programme(pk_pattern_bound *bound)
{
	const pk_problem *problem = problem_of(bound);

	for (uint32_t k = 0; k < problem->kind_count; k++)
		bound->master.demands[k] = problem->kinds[k].count;
	pk_master_start(&bound->master);
	pk_pricing_start(bound->pricing, &bound->measures);
	bound->started = true;
	bound->finished = (pk_wide)problem->copies * PK_SHEET_MEASURE >
	                  MOST_PER_SHEET * bound->measures.totals[PK_BY_SHEET_AREA];
	return add_replacements(bound);
}

/* Begins the next search of the pass that has not ended, and says whether there is one. */
static bool begin_search(pk_pattern_bound *bound, uint32_t kind)
{
	while (kind < problem_of(bound)->kind_count && bound->searched[kind])
		kind++;
	bound->first_kind = kind < problem_of(bound)->kind_count ? kind : PK_NONE;
	bound->ticks_left = bound->effort;
	if (bound->first_kind != PK_NONE)
		pk_pricing_begin(bound->pricing, kind, bound->limit);
	return bound->first_kind != PK_NONE;
}

/* Aims at the most sheets that the programme and the best layout leave in doubt. */
static void begin_pass(pk_pattern_bound *bound, pk_worker *worker)
{
	const pk_problem *problem = problem_of(bound);
	const pk_sheet_measures *measures = &bound->measures;
	pk_wide cost = problem->stocks->cost, total = 0;
	double high = fmin(fmax(pk_master_cost(&bound->master), 0), (double)problem->copies),
	       low = (double)measures->totals[measures->strongest] / PK_SHEET_MEASURE;

	bound->too_few = pk_min((pk_len)(high - TOLERANCE), problem->stocks->count);
	if (worker->score.missing == 0)
		bound->too_few = pk_min(bound->too_few, (pk_len)(worker->score.value / cost) - 1);
	bound->finished = bound->too_few < 1 || (bound->too_few + 1) * cost <= worker->bound;
	if (bound->finished)
		return;

	double share = 1 - (1 - OVERSHOOT) * (high - (double)bound->too_few) / (high - low);
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		double price = share * pk_master_price(&bound->master, k) * PK_SHEET_MEASURE +
		               (1 - share) * measures->kinds[k].by[measures->strongest];

		bound->pricing->prices[k] = (pk_len)fmin(fmax(price, 0), PK_SHEET_MEASURE);
		bound->searched[k] = bound->pricing->prices[k] == 0;
		total += (pk_wide)bound->pricing->prices[k] * problem->kinds[k].count;
	}
	bound->limit = (pk_len)((total - 1) / bound->too_few);
	bound->effort = FIRST_EFFORT;
	bound->improved = false;
	pk_spend(&worker->meter, (int64_t)PASS_TICKS * problem->kind_count);
	worker->out_of_memory |= !pk_pricing_sort(bound->pricing);
	bound->finished = !begin_search(bound, 0);
}

/* A pattern that the programme has no use for shows that rounding errors have taken over. */
static void add_pattern(pk_pattern_bound *bound, pk_worker *worker)
{
	const pk_pricing *pricing = bound->pricing;
	pk_simplex_entry column[PK_PRICED_COPIES];

	for (uint32_t i = 0; i < pricing->best_count; i++)
		column[i] = (pk_simplex_entry){pricing->best[i], 1};
	bound->improved = true;
	bound->finished = !pk_master_gains(&bound->master, column, pricing->best_count, 1);
	worker->out_of_memory |= !pk_master_add(&bound->master, column, pricing->best_count, 1);
}

/* Searches that were cut off are repeated with more effort, until one of them finds a pattern. */
static void continue_pass(pk_pattern_bound *bound, pk_fit_solver *solver, pk_fit_cache *cache,
                          pk_worker *worker)
{
	int64_t before = worker->meter.used;
	bool more = pk_pricing_step(bound->pricing, solver, cache, worker);

	bound->ticks_left -= worker->meter.used - before;
	if (more && bound->ticks_left > 0)
		return;
	bound->searched[bound->first_kind] = !more;
	if (bound->pricing->best_count > 0)
		add_pattern(bound, worker);
	if (begin_search(bound, bound->first_kind + 1) || bound->improved)
		return;
	bound->effort *= ESCALATION;
	if (!begin_search(bound, 0))
		prove_sheets(problem_of(bound), worker, bound->too_few + 1);
}

static void find_measures(pk_pattern_bound *bound, pk_worker *worker, int64_t ticks)
{
	pk_sheet_measures *measures = &bound->measures;
	pk_meter meter = pk_meter_share(&worker->meter, ticks);

	pk_measures_find(measures, &meter);
	pk_spend(&worker->meter, meter.used);
	prove_sheets(measures->problem, worker,
	             pk_divide_up(measures->totals[measures->strongest], PK_SHEET_MEASURE));
	worker->out_of_memory |= measures->out_of_memory ||
	                         (measures->count == PK_MEASURES && !start_programme(bound));
}

void pk_pattern_bound_run(pk_pattern_bound *bound, pk_fit_solver *solver, pk_fit_cache *cache,
                          pk_worker *worker, int64_t ticks)
{
	int64_t end = worker->meter.used + ticks;

	while (!bound->finished && !worker->out_of_memory && worker->meter.used < end &&
	       pk_spend(&worker->meter, 1))
		if (!bound->started)
			find_measures(bound, worker, end - worker->meter.used);
		else if (bound->first_kind != PK_NONE)
			continue_pass(bound, solver, cache, worker);
		else if (!pk_master_pivot(&bound->master, &worker->meter))
			begin_pass(bound, worker);
}
