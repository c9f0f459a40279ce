/*
 * Least cost on sheets (two-dimensional bin packing, with several sizes and costs), in stages:
 *
 * 1. The best of several constructive layouts.
 * 2. Column generation, if few kinds fill many sheets.
 * 3. Restarts of local searches on ever cheaper mixes of bins, beside two lower bounds,
 *    until the cost meets its bound or only the last stages' share of the limit is left.
 * 4. Restarts that move load out of the emptiest bin.
 * 5. Repacking that bin to leave a large remnant.
 * 6. Pushing all copies down and left; or with guillotine cuts, tidying the bins.
 *
 * A job of very many copies has only the first stage, whose copies lie down and left already.
 */
#include "sheets/sheets.h"

#include <math.h>

#include "base/ablation.h"
#include "bound/bound.h"
#include "construct/construct.h"
#include "construct/stock.h"
#include "sheets/assignment-bound.h"
#include "sheets/column-generation.h"
#include "sheets/compaction.h"
#include "sheets/pattern-bound.h"
#include "sheets/remnant.h"
#include "sheets/repeats.h"
#include "sheets/restarts.h"
#include "sheets/rounding.h"

/* All these numbers were set by trial. */
enum {
	MOST_BOUND_WORK = 3000000,       /* for pk_sheet_bound() */
	LEAST_FIRST_TICKS = 10000000,    /* for pk_constructible(), however low the limit */
	MOST_FIRST_STOCKS = 4,           /* so many of the cheapest stocks are each tried first */
	BRANCHING_PART = 5,              /* branch and bound gets 1 part in so many of a round */
	PATTERN_BOUND_PART = 4,          /* and the bound from patterns likewise */
	CLEARING_TICKS_PER_PAIR = 30000, /* of copies: the most for stage 4 */
	MOST_PARTNERS = 1000,            /* a copy counts in no more pairs than this */
	REMNANT_TICKS_PER_COPY = 100000  /* the most for stage 5 */
};

/* Every worker keeps a plan and two layouts, which take up to about 250 bytes for each copy. */
enum { MOST_PLANNED_COPIES = 2000000 };

/* Stage 6 may overrun the time limit by so many seconds, which is ample for a usual job. */
static const double COMPACTION_GRACE = 0.05;

/* Shares of the limit that a task may take. */
static const double FIRST_LAYOUT_SHARE = 0.5;
static const double BOUND_SHARE = 0.015;
static const double ROUND_SHARE = 0.007;
static const double CLEARING_SHARE = 0.07;
static const double REMNANT_SHARE = 0.015;
static const double TIDY_SHARE = 0.04; /* for guillotine cuts; it comes out of the clearing's */

/* Shares of the limit that are spent when a stage ends. */
static const double CONSTRUCTION_END = 0.15;
static const double PATTERNS_END = 0.5;
static const double RESTARTS_END = 0.9;
static const double INFEASIBLE_END = 0.25; /* of the restarts, once not all copies can fit */

typedef struct {
	pk_search *search;
	pk_pool pool;
	pk_problem constructible; /* the problem, as the constructive packers get it */
	uint32_t *stocks;         /* in the order in which they fill them */
	pk_stock_classes classes;
	pk_restarts *restarts;           /* by worker */
	pk_pattern_lp *lps;              /* likewise */
	pk_assignment_bound assignments; /* for the first worker */
	pk_pattern_bound patterns;       /* for the last */
	int64_t round_ticks;
	double deadline; /* of stage 6; the search's own is earlier by what that takes */
	pk_layout layout;
} sheet_stages;

/* The first layout is made whatever the limits, and the others only within them. */
static bool construct(sheet_stages *stages, pk_rule rule, pk_order order, bool first)
{
	pk_search *search = stages->search;
	pk_meter meter = pk_meter_of(INT64_MAX);

	meter.stop = first ? NULL : &search->context->stopped;
	meter.deadline = first ? meter.deadline : search->deadline;

	bool done = pk_construct_sheets(&stages->constructible, rule, order, stages->stocks, &meter,
	                                &stages->layout);
	if (done)
		pk_search_offer(search, &stages->layout);
	search->ticks_used += meter.used;
	return done;
}

static bool may_construct(const pk_search *search)
{
	return pk_search_going(search) && pk_search_spent(search) < CONSTRUCTION_END;
}

static void swap_first(uint32_t *stocks, size_t other)
{
	uint32_t first = stocks[0];

	stocks[0] = stocks[other];
	stocks[other] = first;
}

/* Bottom-left and best-fit in each order, with each of the cheapest stocks first. */
static bool construct_others(sheet_stages *stages)
{
	bool done = true;

	for (pk_order order = PK_BY_AREA; order < PK_BY_INPUT; order++)
		for (size_t first = 0;
		     first < MOST_FIRST_STOCKS && stages->stocks[first] != PK_NONE; first++) {
			swap_first(stages->stocks, first);
			if (done && may_construct(stages->search))
				done = construct(stages, PK_BOTTOM_LEFT, order, false);
			if (done && may_construct(stages->search) &&
			    (order != PK_BY_AREA || first > 0))
				done = construct(stages, PK_BEST_FIT, order, false);
			swap_first(stages->stocks, first);
		}
	return done;
}

/*
 * When the stock runs out it is the number of copies placed that counts, so the smallest should go
 * first. Reversing the sort keys does that.
 */
static bool construct_smallest_first(sheet_stages *stages)
{
	pk_problem *problem = &stages->constructible;
	pk_kind *kinds =
		pk_pool_copy(&stages->pool, problem->kinds, problem->kind_count, sizeof *kinds);

	if (!kinds)
		return false;
	for (uint32_t i = 0; i < problem->kind_count; i++)
		kinds[i].true_area = problem->area - kinds[i].area;
	problem->kinds = kinds;
	return construct(stages, PK_BOTTOM_LEFT, PK_BY_AREA, false);
}

static void run_restarts(pk_worker *worker, void *shared)
{
	sheet_stages *stages = shared;
	pk_restarts *own = &stages->restarts[worker->index];

	if (worker->index == 0 && !own->clearing && pk_is_switched_on("assignment bound"))
		pk_assignment_bound_run(&stages->assignments, &own->exchange.solver,
		                        &own->exchange.cache, worker,
		                        stages->round_ticks / BRANCHING_PART);
	if (worker->index == worker->jobs - 1 && !own->clearing &&
	    pk_is_switched_on("pattern bound"))
		pk_pattern_bound_run(&stages->patterns, &own->exchange.solver, &own->exchange.cache,
		                     worker, stages->round_ticks / PATTERN_BOUND_PART);
	pk_restarts_run(own, worker);
}

/*
 * Runs a round. Under a time limit it is cut short, even within the search of one bin, once the
 * share `end` of the time is spent.
 */
static void run_round(sheet_stages *stages, double end, void (*work)(pk_worker *, void *))
{
	pk_search *search = stages->search;
	double deadline = search->deadline;

	if (search->ticks_allowed == INT64_MAX)
		search->deadline = search->started + fmin(end, 1) * (deadline - search->started);
	pk_search_round(search, stages->round_ticks, work, stages);
	search->deadline = deadline;
}

static void seek_patterns(pk_worker *worker, void *shared)
{
	const sheet_stages *stages = shared;

	pk_pattern_lp_run(&stages->lps[worker->index], worker);
}

static void round_patterns(pk_worker *worker, void *shared)
{
	const sheet_stages *stages = shared;
	pk_restarts *own = &stages->restarts[worker->index];

	if (pk_pattern_lp_round(&stages->lps[worker->index], worker) &&
	    pk_plan_write(&own->exchange.plan, &own->layout))
		pk_worker_offer(worker, &own->layout);
	else
		worker->out_of_memory = true;
}

/* Stage 2. */
static bool generate_columns(sheet_stages *stages)
{
	pk_search *search = stages->search;
	bool done = (stages->lps = calloc(search->jobs, sizeof *stages->lps)) != NULL,
	     stalled = false;

	for (unsigned i = 0; done && i < search->jobs; i++)
		done = pk_pattern_lp_open(&stages->lps[i], &stages->restarts[i].exchange,
		                          &search->best.layout);
	while (done && !stalled && pk_search_going(search) &&
	       pk_search_spent(search) < PATTERNS_END) {
		run_round(stages, PATTERNS_END, seek_patterns);
		stalled = true;
		for (unsigned i = 0; i < search->jobs; i++)
			stalled &= pk_pattern_lp_stalled(&stages->lps[i]);
	}
	if (done && pk_search_going(search))
		run_round(stages, 1, round_patterns);
	for (unsigned i = 0; stages->lps && i < search->jobs; i++)
		pk_pattern_lp_close(&stages->lps[i]);
	free(stages->lps);
	return done;
}

/* Stage 3. */
static void lower_cost(sheet_stages *stages)
{
	pk_search *search = stages->search;

	while (pk_search_going(search)) {
		double end = search->best.bound == PK_INFINITE ? INFEASIBLE_END : RESTARTS_END;
		if (pk_search_spent(search) >= end)
			break;
		run_round(stages, end, run_restarts);
		for (unsigned i = 0; stages->patterns.started && i < search->jobs; i++)
			stages->restarts[i].exchange.measures = &stages->patterns.measures;
	}
}

static bool has_one_sheet(const pk_layout *layout)
{
	for (size_t i = 1; i < layout->count; i++)
		if (pk_sheet_compare(layout->at[i].on, layout->at[0].on) != 0)
			return false;
	return true;
}

/* Stage 4. A small job needs far less than its share of the limit. */
static void clear_emptiest_bin(sheet_stages *stages)
{
	pk_search *search = stages->search;
	double end = pk_search_spent(search) + CLEARING_SHARE -
	             (pk_is_guillotine(&search->problem->constraints) ? TIDY_SHARE : 0);
	int64_t copies = (int64_t)search->problem->copies;
	int64_t most = has_one_sheet(&search->best.layout)
	                       ? 0
	                       : copies * pk_min(copies, MOST_PARTNERS) * CLEARING_TICKS_PER_PAIR;

	for (unsigned i = 0; i < search->jobs; i++)
		stages->restarts[i].clearing = true;
	for (; most > 0 && pk_search_in_time(search) && pk_search_spent(search) < end;
	     most -= stages->round_ticks)
		run_round(stages, end, run_restarts);
}

/* Stage 6. It runs after an interrupt too. */
static bool compact(const sheet_stages *stages, pk_plan *plan)
{
	pk_meter meter = pk_meter_of(INT64_MAX);

	meter.deadline = fmax(stages->deadline, pk_clock()) + COMPACTION_GRACE;
	return !pk_compaction_suits(stages->search->problem) || pk_compact_plan(plan, &meter);
}

static bool tidy(const pk_search *search, pk_plan *plan)
{
	pk_worker worker = pk_search_lone_worker(search, 2 * TIDY_SHARE);

	return !pk_is_guillotine(&search->problem->constraints) ||
	       pk_tidy_plan(plan, &worker, pk_search_ticks_in(search, TIDY_SHARE, INT64_MAX));
}

/*
 * Stages 5 and 6, and numbering the sheets from the fullest. None changes the cost, so the layout
 * is replaced directly rather than offered.
 */
static bool finish(sheet_stages *stages)
{
	pk_search *search = stages->search;
	pk_plan plan = {.classes = &stages->classes};
	pk_worker worker = pk_search_lone_worker(search, REMNANT_SHARE);
	int64_t most = (int64_t)search->problem->copies * REMNANT_TICKS_PER_COPY;

	bool done = pk_plan_read(&plan, &search->best.layout) &&
	            pk_enlarge_remnant(&plan, &worker,
	                               pk_search_ticks_in(search, REMNANT_SHARE / 2, most)) &&
	            !worker.out_of_memory && compact(stages, &plan) && tidy(search, &plan) &&
	            pk_plan_write(&plan, &search->best.layout);
	pk_plan_free(&plan);
	return done;
}

static bool run_stages(sheet_stages *stages)
{
	pk_search *search = stages->search;
	pk_incumbent *best = &search->best;

	stages->constructible = pk_constructible(
		search->problem,
		pk_max(pk_search_ticks_in(search, FIRST_LAYOUT_SHARE, INT64_MAX / 2),
	               LEAST_FIRST_TICKS),
		&stages->pool);
	if (stages->pool.failed || !construct(stages, PK_BEST_FIT, PK_BY_AREA, true))
		return false;
	if (pk_search_going(search))
		best->bound = pk_wide_max(
			best->bound,
			pk_sheet_bound(search->problem,
		                       pk_search_ticks_in(search, BOUND_SHARE, MOST_BOUND_WORK)));
	if (!construct_others(stages) || (best->score.missing > 0 && pk_search_going(search) &&
	                                  !construct_smallest_first(stages)))
		return false;
	if (search->problem->copies > MOST_PLANNED_COPIES)
		return true;
	stages->deadline = search->deadline;
	search->deadline -= pk_compaction_seconds(search->problem);
	for (unsigned i = 0; i < search->jobs; i++)
		if (!pk_restarts_open(&stages->restarts[i], &stages->classes))
			return false;
	pk_assignment_bound_start(&stages->assignments, &stages->classes);
	if (!pk_pattern_bound_open(&stages->patterns, search->problem))
		return false;
	stages->round_ticks = pk_search_ticks_in(search, ROUND_SHARE, PK_ROUND_TICKS / 2);
	if (pk_search_going(search) && pk_pattern_lp_suits(&stages->classes) &&
	    pk_is_switched_on("column generation") && !generate_columns(stages))
		return false;
	lower_cost(stages);
	pk_detail(search->context, "sheets: cost %s after %lld steps",
	          pk_show_value(best->score.value).text,
	          (long long)(search->ticks_used / PK_TICKS_PER_STEP));
	clear_emptiest_bin(stages);
	return finish(stages);
}

/* Cut trees do not know alignment. */
bool pk_sheets_suit(const pk_problem *problem)
{
	pk_features known = PK_STOCK | PK_ANY_GEOMETRY | PK_MODES;

	return pk_asks_only(problem, known | PK_ALIGN) ||
	       pk_asks_only(problem, known | PK_GUILLOTINE);
}

pk_status pk_sheets_search(pk_search *search)
{
	sheet_stages stages = {.search = search,
	                       .stocks = pk_stocks_by_price(search->problem),
	                       .restarts = calloc(search->jobs, sizeof *stages.restarts)};

	search->keep_filling = true;
	bool done = stages.stocks && stages.restarts &&
	            pk_stock_classes_list(&stages.classes, search->problem, stages.stocks) &&
	            run_stages(&stages);
	for (unsigned i = 0; stages.restarts && i < search->jobs; i++)
		pk_restarts_close(&stages.restarts[i]);
	free(stages.restarts);
	pk_pattern_bound_close(&stages.patterns);
	pk_stock_classes_free(&stages.classes);
	free(stages.stocks);
	free(stages.layout.at);
	pk_pool_free(&stages.pool);
	return done ? PK_OK : pk_out_of_memory(search->context);
}
