/*
 * For a box with profits: chooses copies that are worth more than the best layout, and has the
 * heuristics for a box fit as much of their area as they can. Bottom-left packing then fills the
 * holes with other copies. So it serves wherever those heuristics do, and where there is little to
 * choose, as on a pallet of one kind of case, all the effort goes into the layout.
 *
 * A choice is a knapsack problem in its covering form: the least area that reaches a profit. It is
 * solved by local search, with noise on the areas, which also grow for the kinds that trials have
 * left out. The effort of a trial is a share of the effort so far.
 *
 * The constants were set by trial.
 */
#include <math.h>
#include <string.h>

#include "construct/top-up.h"
#include "heuristic/heuristic.h"
#include "solve/selection.h"
#include "solve/trial.h"

/* A trial gets so many ticks for each copy, and a share of those so far from this range. */
enum { TICKS_PER_COPY = 500 };
static const double LEAST_EFFORT_SHARE = 0.002, MOST_EFFORT_SHARE = 0.2;

/* A choice aims past the best layout by a share of the gap to the bound, from this range. */
static const double LEAST_GAP_SHARE = 0.003, MOST_GAP_SHARE = 1;

/* The range of the relative noise on areas. */
static const double LEAST_NOISE = 0.01, MOST_NOISE = 0.5;

/* With each trial a surcharge shrinks by a factor, and rises by a step if its kind is left out. */
static const double SURCHARGE_KEPT = 0.9, SURCHARGE_STEP = 0.05;

enum {
	MOST_EXCHANGES = 200, /* for one choice; they take at most a part of the trial's ticks */
	CHOICE_PART = 8,
	MOST_DROPPED = 3, /* copies, in one exchange */
	LOOP_TICKS = 200  /* the estimated cost of opening and closing a trial */
};

/* Copies, by kind, and their totals. */
typedef struct {
	uint32_t *counts;
	pk_wide profit;
	double size;
} copy_choice;

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	double *surcharges; /* by kind, as a share of the area */
	double *sizes;      /* by kind: the area with surcharge and noise */
	copy_choice kept, tried;
	pk_selection selection;
	pk_trial trial;
	int64_t spent, effort; /* in ticks: on all trials, and for this one */
	pk_layout layout;
} choice_search;

static void take(const choice_search *search, copy_choice *choice, uint32_t kind, pk_wide copies)
{
	choice->counts[kind] = (uint32_t)(choice->counts[kind] + copies);
	choice->profit += search->problem->kinds[kind].profit * copies;
	choice->size += search->sizes[kind] * (double)copies;
}

/* The kind with copies left that gives most of the lacking profit for its size, or PK_NONE. */
static uint32_t best_addition(const choice_search *search, const copy_choice *choice,
                              pk_wide lacking, uint32_t barred)
{
	uint32_t best = PK_NONE;
	double best_rate = 0;

	for (uint32_t k = 0; k < search->problem->kind_count; k++) {
		const pk_kind *kind = &search->problem->kinds[k];
		double rate = (double)pk_wide_min(kind->profit, lacking) / search->sizes[k];
		if (choice->counts[k] < kind->count && k != barred && rate > best_rate) {
			best = k;
			best_rate = rate;
		}
	}
	return best;
}

/* Adds copies, of any kind but one, until they reach a profit. False if they cannot. */
static bool cover(const choice_search *search, copy_choice *choice, pk_wide profit, uint32_t barred,
                  pk_meter *meter)
{
	while (choice->profit < profit && !meter->expired) {
		pk_wide lacking = profit - choice->profit;
		uint32_t k = best_addition(search, choice, lacking, barred);
		pk_spend(meter, search->problem->kind_count);
		if (k == PK_NONE)
			break;
		const pk_kind *kind = &search->problem->kinds[k];
		take(search, choice, k,
		     pk_wide_min(kind->count - choice->counts[k],
		                 pk_wide_max(lacking / kind->profit, 1)));
	}
	return choice->profit >= profit;
}

/* Drops an optional copy, and returns its kind; or PK_NONE. */
static uint32_t drop_any(const choice_search *search, copy_choice *choice, pk_random *random)
{
	uint32_t kinds = search->problem->kind_count, first = pk_random_below(random, kinds);

	for (uint32_t i = 0; i < kinds; i++) {
		uint32_t k = (first + i) % kinds;
		if (search->problem->kinds[k].optional && choice->counts[k] > 0) {
			take(search, choice, k, -1);
			return k;
		}
	}
	return PK_NONE;
}

/* Replaces a few copies of the kept choice, if that makes it smaller. */
static void exchange(choice_search *search, pk_wide profit, pk_worker *worker)
{
	copy_choice *kept = &search->kept, *tried = &search->tried;
	uint32_t kinds = search->problem->kind_count, dropped = PK_NONE;

	*tried = (copy_choice){memcpy(tried->counts, kept->counts, kinds * sizeof *kept->counts),
	                       kept->profit, kept->size};
	pk_spend(&worker->meter, kinds);
	for (uint32_t left = 1 + pk_random_below(&worker->random, MOST_DROPPED); left > 0; left--)
		dropped = drop_any(search, tried, &worker->random);
	if (cover(search, tried, profit, dropped, &worker->meter) && tried->size < kept->size) {
		copy_choice former = *kept;
		*kept = *tried;
		*tried = former;
	}
}

/* 0 while the best layout lacks a required copy. */
static pk_wide profit_to_reach(const pk_problem *problem, pk_worker *worker)
{
	if (worker->score.missing > 0)
		return 0;
	pk_wide best = pk_profit_at(problem, worker->score.value);
	double gap = (double)(pk_profit_at(problem, worker->bound) - best);
	return best + 1 +
	       (pk_wide)((gap - 1) *
	                 pk_random_log_uniform(&worker->random, LEAST_GAP_SHARE, MOST_GAP_SHARE));
}

/* Leaves a choice in `kept`. It starts from the required copies, or from the best layout's. */
static void choose(choice_search *search, pk_worker *worker, bool resumes)
{
	const pk_problem *problem = search->problem;
	const pk_layout *best = worker->layout;
	double noise = pk_random_log_uniform(&worker->random, LEAST_NOISE, MOST_NOISE);
	pk_wide profit = profit_to_reach(problem, worker);
	int64_t end = worker->meter.used + search->effort / CHOICE_PART;

	search->kept = (copy_choice){.counts = search->kept.counts};
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		search->sizes[k] =
			(double)problem->kinds[k].area *
			(1 + search->surcharges[k] + noise * pk_random_fraction(&worker->random));
		search->kept.counts[k] = problem->kinds[k].optional ? 0 : problem->kinds[k].count;
	}
	for (size_t i = 0; resumes && profit > 0 && i < best->count; i++) {
		uint32_t kind = problem->orientations[best->at[i].orientation].kind;
		take(search, &search->kept, kind, problem->kinds[kind].optional);
	}
	cover(search, &search->kept, profit, PK_NONE, &worker->meter);
	for (int i = 0; i < MOST_EXCHANGES && profit > 0 && worker->meter.used < end; i++)
		exchange(search, profit, worker);
}

/* Gives the trial those copies of the best layout that are chosen. It uses up `kept`. */
static bool resume(choice_search *search, const pk_layout *best)
{
	const pk_problem *problem = search->problem, *box = &search->selection.box;
	uint32_t *firsts = search->tried.counts; /* by kind: its first orientation in the box */

	for (uint32_t i = box->orientation_count; i-- > 0;)
		firsts[problem->orientations[search->selection.origins[i]].kind] = i;
	search->layout.count = 0;
	for (size_t i = 0; i < best->count; i++) {
		pk_spot spot = best->at[i];
		uint32_t kind = problem->orientations[spot.orientation].kind;
		if (search->kept.counts[kind] == 0)
			continue;
		search->kept.counts[kind]--;
		spot.orientation += firsts[kind] - problem->kinds[kind].first_orientation;
		if (!PK_PUSH(search->layout, spot))
			return false;
	}
	pk_worker_offer(&search->trial.worker, &search->layout);
	return true;
}

/* False if no copy is worth choosing, or memory has run out. */
static bool open_trial(choice_search *search, pk_worker *worker)
{
	pk_selection *selection = &search->selection;
	bool resumes = pk_random_below(&worker->random, 2);

	search->effort = TICKS_PER_COPY * ((int64_t)worker->layout->count + 1) +
	                 (int64_t)((double)search->spent *
	                           pk_random_log_uniform(&worker->random, LEAST_EFFORT_SHARE,
	                                                 MOST_EFFORT_SHARE));
	choose(search, worker, resumes);
	memcpy(selection->counts, search->kept.counts,
	       search->problem->kind_count * sizeof *selection->counts);
	pk_selection_build(selection);
	if (selection->box.copies == 0)
		return false;
	if (worker->score.missing == 0)
		pk_value_by_area(&selection->box);
	if (!pk_trial_open(&search->trial, &pk_fixed_width_method, selection->box, worker))
		return false;
	worker->out_of_memory |= resumes && !resume(search, worker->layout);
	return !worker->out_of_memory;
}

static void raise_surcharges(choice_search *search)
{
	const pk_problem *problem = search->problem;
	uint32_t *left_out = search->selection.counts;

	for (size_t i = 0; i < search->layout.count; i++)
		left_out[problem->orientations[search->layout.at[i].orientation].kind]--;
	for (uint32_t k = 0; k < problem->kind_count; k++)
		search->surcharges[k] = search->surcharges[k] * SURCHARGE_KEPT +
		                        (left_out[k] > 0 ? SURCHARGE_STEP : 0);
}

/* False means out of memory. */
static bool finish_trial(choice_search *search, pk_worker *worker)
{
	if (!pk_layout_copy(&search->layout, search->trial.worker.layout))
		return false;
	pk_selection_restore(&search->selection, &search->layout);
	raise_surcharges(search);
	if (!pk_is_guillotine(&search->problem->constraints) &&
	    !pk_top_up(search->problem, PK_BY_AREA, &worker->meter, &search->layout))
		return false;
	pk_worker_offer(worker, &search->layout);
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	choice_search *search = state;
	pk_trial *trial = &search->trial;

	do {
		if (!trial->state && (pk_worker_settled(worker) || !open_trial(search, worker)))
			return false;
		if (pk_trial_run(trial, worker, search->effort - trial->spent) &&
		    trial->spent < search->effort && !worker->meter.expired)
			continue;
		search->spent += trial->spent;
		worker->out_of_memory |= !finish_trial(search, worker);
		pk_trial_close(trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, LOOP_TICKS));
	return true;
}

static void finish(void *state)
{
	choice_search *search = state;

	pk_trial_close(&search->trial);
	free(search->layout.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	choice_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->surcharges = PK_NEW(&search->pool, double, problem->kind_count);
	search->sizes = PK_NEW(&search->pool, double, problem->kind_count);
	search->kept.counts = PK_NEW(&search->pool, uint32_t, problem->kind_count);
	search->tried.counts = PK_NEW(&search->pool, uint32_t, problem->kind_count);
	search->selection = pk_selection_of(problem, &search->pool);
	if (!search->pool.failed)
		return search;
	finish(search);
	return NULL;
}

static bool suits(const pk_problem *problem)
{
	pk_problem plain = pk_problem_as_box(problem, problem->width, problem->height);

	return pk_has_profits(problem) && !problem->by_area && pk_fixed_width_method.suits(&plain);
}

const pk_method pk_choices_method = {"choices", suits, start, run, finish};
