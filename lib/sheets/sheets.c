/*
 * Least cost on sheets, in stages: the best of several constructive layouts; cutting patterns, if
 * few kinds fill many sheets; attempts at cheaper mixes of sheets, until the cost meets its bound
 * or nine tenths of the limit are spent; attempts to clear the emptiest sheet; and gathering what
 * is left on it. The last two share at most a tenth of the limit.
 */
#include "sheets/sheets.h"

#include <math.h>

#include "construct/stock.h"
#include "sheets/campaign.h"
#include "sheets/patterns.h"
#include "sheets/proof.h"
#include "sheets/remnant.h"

enum {
	BOUND_WORK = 3000000,
	LEAST_FIRST_TICKS = 10000000,
	MOST_FIRST_STOCKS = 4,
	PROOF_PART = 5,
	CLEARING_TICKS_PER_PAIR = 30000,
	REMNANT_TICKS_PER_COPY = 100000
};

/* Shares of the limit. */
static const double FIRST_LAYOUT = 0.5, OTHER_LAYOUTS = 0.15, PATTERNS = 0.5, CLEARING = 0.07,
		    REMNANT = 0.015, LAST_STAGES = 0.1, FILLING_UP = 0.25, ROUND = 0.007;

typedef struct {
	pk_search *search;
	pk_pool pool;
	pk_problem constructible;
	uint32_t *stocks;
	pk_blanks blanks;
	pk_campaign *campaigns; /* by worker */
	pk_patterns *patterns;  /* likewise */
	pk_proof proof;         /* for the first worker */
	int64_t round_ticks;
	pk_layout layout;
} sheet_search;

/* The first layout is made whatever the limits, and the others only within them. */
static bool construct(sheet_search *s, pk_rule rule, pk_order order, bool first)
{
	pk_search *search = s->search;
	pk_meter meter = pk_meter_of(INT64_MAX);
	pk_ranking ranking;

	meter.stop = first ? NULL : &search->context->stopped;
	meter.deadline = first ? meter.deadline : search->deadline;
	s->layout.count = 0;
	bool done = pk_rank_orientations(&ranking, &s->constructible, rule, order, &meter) &&
	            PK_RESERVE(s->layout, search->problem->copies) &&
	            pk_fill_sheets(&ranking, s->stocks, &meter, &s->layout);
	if (done)
		pk_search_offer(search, &s->layout);
	search->ticks_used += meter.used;
	pk_ranking_free(&ranking);
	return done;
}

static bool is_early(const pk_search *search)
{
	return pk_search_going(search) && pk_search_spent(search) < OTHER_LAYOUTS;
}

static void swap_first(uint32_t *stocks, size_t other)
{
	uint32_t first = stocks[0];

	stocks[0] = stocks[other];
	stocks[other] = first;
}

static bool construct_others(sheet_search *s)
{
	bool done = true;

	for (pk_order order = PK_BY_AREA; order < PK_BY_INPUT; order++)
		for (size_t first = 0; first < MOST_FIRST_STOCKS && s->stocks[first] != PK_NONE;
		     first++) {
			swap_first(s->stocks, first);
			if (done && is_early(s->search))
				done = construct(s, PK_BOTTOM_LEFT, order, false);
			if (done && is_early(s->search) && (order != PK_BY_AREA || first > 0))
				done = construct(s, PK_BEST_FIT, order, false);
			swap_first(s->stocks, first);
		}
	return done;
}

/* Where the stock runs out, it is the number of copies placed that counts. */
static bool construct_smallest_first(sheet_search *s)
{
	pk_problem *problem = &s->constructible;
	pk_kind *kinds = pk_pool_copy(&s->pool, problem->kinds, problem->kind_count, sizeof *kinds);

	if (!kinds)
		return false;
	for (uint32_t i = 0; i < problem->kind_count; i++)
		kinds[i].true_area = problem->area - kinds[i].area;
	problem->kinds = kinds;
	return construct(s, PK_BOTTOM_LEFT, PK_BY_AREA, false);
}

static void campaign(pk_worker *worker, void *shared)
{
	sheet_search *s = shared;
	pk_campaign *own = &s->campaigns[worker->index];

	if (worker->index == 0 && !own->clearing)
		pk_proof_run(&s->proof, &own->exchange.fitter, &own->exchange.ledger, worker,
		             s->round_ticks / PROOF_PART);
	pk_campaign_run(own, worker);
}

/* A round that is cut short, even in mid-question, once a share of the time is spent. */
static void run_round(sheet_search *s, double end, void (*work)(pk_worker *, void *))
{
	pk_search *search = s->search;
	double deadline = search->deadline;

	if (search->ticks_allowed == INT64_MAX)
		search->deadline = search->started + fmin(end, 1) * (deadline - search->started);
	pk_search_round(search, s->round_ticks, work, s);
	search->deadline = deadline;
}

/* About as many ticks of one worker as make up a share of the limit. */
static int64_t ticks_in(const pk_search *search, double share, int64_t most)
{
	double ticks =
		share * (search->ticks_allowed < INT64_MAX
	                         ? (double)search->ticks_allowed / search->jobs
	                         : (search->deadline - search->started) * PK_TICKS_PER_SECOND);

	return ticks < (double)most ? (int64_t)(ticks > 1 ? ticks : 1) : most;
}

static void seek_patterns(pk_worker *worker, void *shared)
{
	const sheet_search *s = shared;

	pk_patterns_run(&s->patterns[worker->index], worker);
}

static void round_patterns(pk_worker *worker, void *shared)
{
	const sheet_search *s = shared;
	pk_campaign *own = &s->campaigns[worker->index];

	if (pk_patterns_round(&s->patterns[worker->index], worker) &&
	    pk_plan_write(&own->exchange.plan, &own->layout))
		pk_worker_offer(worker, &own->layout);
	else
		worker->out_of_memory = true;
}

static bool cut_patterns(sheet_search *s)
{
	pk_search *search = s->search;
	bool done = (s->patterns = calloc(search->jobs, sizeof *s->patterns)) != NULL,
	     stalled = false;

	for (unsigned i = 0; done && i < search->jobs; i++)
		done = pk_patterns_open(&s->patterns[i], &s->campaigns[i].exchange,
		                        &search->best.layout);
	while (done && !stalled && pk_search_going(search) && pk_search_spent(search) < PATTERNS) {
		run_round(s, PATTERNS, seek_patterns);
		stalled = true;
		for (unsigned i = 0; i < search->jobs; i++)
			stalled &= pk_patterns_stalled(&s->patterns[i]);
	}
	if (done && pk_search_going(search))
		run_round(s, 1, round_patterns);
	for (unsigned i = 0; s->patterns && i < search->jobs; i++)
		pk_patterns_close(&s->patterns[i]);
	free(s->patterns);
	return done;
}

static void lower_cost(sheet_search *s)
{
	pk_search *search = s->search;

	while (pk_search_going(search)) {
		double end = search->best.bound == PK_INFINITE ? FILLING_UP : 1 - LAST_STAGES;
		if (pk_search_spent(search) >= end)
			break;
		run_round(s, end, campaign);
	}
}

static bool has_one_sheet(const pk_layout *layout)
{
	for (size_t i = 1; i < layout->count; i++)
		if (pk_sheet_compare(layout->at[i].on, layout->at[0].on) != 0)
			return false;
	return true;
}

/* A small job needs far less than its share of the limit. */
static void clear_last_sheet(sheet_search *s)
{
	pk_search *search = s->search;
	double end = pk_search_spent(search) + CLEARING;
	int64_t copies = (int64_t)search->problem->copies;
	int64_t most = has_one_sheet(&search->best.layout)
	                       ? 0
	                       : copies * pk_min(copies, 1000) * CLEARING_TICKS_PER_PAIR;

	for (unsigned i = 0; i < search->jobs; i++)
		s->campaigns[i].clearing = true;
	for (; most > 0 && pk_search_in_time(search) && pk_search_spent(search) < end;
	     most -= s->round_ticks)
		run_round(s, end, campaign);
}

/* The score does not see the remnant, or the numbers of the sheets. */
static bool finish(sheet_search *s)
{
	pk_search *search = s->search;
	pk_plan plan = {.blanks = &s->blanks};
	pk_worker worker = search->workers[0];
	int64_t most = (int64_t)search->problem->copies * REMNANT_TICKS_PER_COPY;

	worker.meter = pk_meter_of(INT64_MAX);
	worker.meter.stop = &search->context->stopped;
	worker.meter.deadline =
		fmin(search->deadline, pk_clock() + REMNANT * (search->deadline - search->started));
	bool done = pk_plan_read(&plan, &search->best.layout) &&
	            pk_gather_remnant(&plan, &worker, ticks_in(search, REMNANT / 2, most)) &&
	            !worker.out_of_memory && pk_plan_write(&plan, &search->best.layout);
	pk_plan_free(&plan);
	return done;
}

static bool run_stages(sheet_search *s)
{
	pk_search *search = s->search;
	pk_incumbent *best = &search->best;

	s->constructible = pk_constructible(
		search->problem,
		pk_max(ticks_in(search, FIRST_LAYOUT, INT64_MAX / 2), LEAST_FIRST_TICKS), &s->pool);
	if (s->pool.failed || !construct(s, PK_BEST_FIT, PK_BY_AREA, true))
		return false;
	if (pk_search_going(search))
		best->bound = pk_wide_max(
			best->bound,
			pk_sheet_bound(search->problem,
		                       ticks_in(search, OTHER_LAYOUTS / 10, BOUND_WORK)));
	if (!construct_others(s) ||
	    (best->score.missing > 0 && pk_search_going(search) && !construct_smallest_first(s)))
		return false;
	for (unsigned i = 0; i < search->jobs; i++)
		if (!pk_campaign_open(&s->campaigns[i], &s->blanks))
			return false;
	pk_proof_start(&s->proof, &s->blanks);
	s->round_ticks = ticks_in(search, ROUND, PK_ROUND_TICKS / 2);
	if (pk_search_going(search) && pk_patterns_suit(&s->blanks) && !cut_patterns(s))
		return false;
	lower_cost(s);
	pk_detail(search->context, "sheets: cost %s after %lld steps",
	          pk_show_value(best->score.value).text,
	          (long long)(search->ticks_used / PK_TICKS_PER_STEP));
	clear_last_sheet(s);
	return finish(s);
}

pk_status pk_sheets_search(pk_search *search)
{
	sheet_search s = {.search = search,
	                  .stocks = pk_stocks_by_price(search->problem),
	                  .campaigns = calloc(search->jobs, sizeof *s.campaigns)};

	search->keep_filling = true;
	bool done = s.stocks && s.campaigns &&
	            pk_blanks_list(&s.blanks, search->problem, s.stocks) && run_stages(&s);
	for (unsigned i = 0; s.campaigns && i < search->jobs; i++)
		pk_campaign_close(&s.campaigns[i]);
	free(s.campaigns);
	pk_blanks_free(&s.blanks);
	free(s.stocks);
	free(s.layout.at);
	pk_pool_free(&s.pool);
	return done ? PK_OK : pk_out_of_memory(search->context);
}
