/*
 * Bounds a strip by small parts of it. Leave out the copies below some width. Then nothing can lie
 * beside the widest ones, so they add their heights to that of the rest, the core, which is often
 * small enough to solve. Boschetti and Montaletti (2010) reduce a job so, where the narrow copies
 * fit beside the wide ones; as a bound it holds whether they do or not.
 *
 * The core grows by one width at a time, once it is solved or is seen to fit within the bound.
 */
#include "bound/bound.h"
#include "exact/exact.h"
#include "heuristic/heuristic.h"
#include "solve/portfolio.h"
#include "solve/selection.h"
#include "solve/trial.h"

/* Set by trial. */
enum {
	MOST_CORE_COPIES = 60,
	SHORTEST_RUN =
		10000 /* ticks between two looks at a core, and a quarter of those it has had */
};

typedef struct {
	pk_pool pool;
	pk_selection core;
	pk_len least_width;  /* of a copy in the core */
	pk_len height_aside; /* of the copies beside which none of those fits */
	pk_trial trial;
} growing_core;

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_OPEN_HEIGHT | PK_MODES);
}

static void *start_core(const pk_problem *core)
{
	const pk_member members[] = {
		{&pk_strip_scale_method, 1}, {&pk_reinsertion_method, 1}, {&pk_exact_method, 3}};

	return pk_portfolio_start(core, members, PK_COUNT(members));
}

static const pk_method core_method = {"core", suits, start_core, pk_portfolio_run,
                                      pk_portfolio_finish};

/* False if the next core is too large, or is the whole job. */
static bool grow_core(growing_core *search, const pk_problem *problem)
{
	pk_len next = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		pk_len width = pk_least_sides(problem, &problem->kinds[k], problem->width).x;

		next = width < search->least_width ? pk_max(next, width) : next;
	}
	search->least_width = next;
	search->height_aside = 0;
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_point least = pk_least_sides(problem, kind, problem->width);
		bool alone = least.x + next > problem->width;

		search->core.counts[k] = least.x >= next && !alone ? kind->count : 0;
		search->height_aside += alone ? least.y * kind->count : 0;
	}
	pk_selection_build(&search->core);

	size_t copies = search->core.box.copies;
	return next > 0 && copies <= MOST_CORE_COPIES && copies < problem->copies;
}

static bool open_core(growing_core *search, pk_worker *worker)
{
	const pk_problem *problem = worker->problem;
	pk_problem strip = pk_problem_as_strip(&search->core.box, problem->width, problem->height);

	if (!pk_trial_open(&search->trial, &core_method, strip, worker))
		return false;
	search->trial.worker.index = 0;
	search->trial.worker.jobs = 1;
	return true;
}

/* The value of the whole strip if its core has this height. */
static pk_wide value_with(const growing_core *search, const pk_problem *problem, pk_len height)
{
	return pk_problem_value(problem, 0, pk_min(height + search->height_aside, problem->height));
}

/* Only the last worker looks, since the first has the scale to find. */
static bool run(void *state, pk_worker *worker)
{
	growing_core *search = state;
	const pk_problem *problem = worker->problem;
	pk_trial *trial = &search->trial;

	if (worker->index + 1 < worker->jobs)
		return false;
	do {
		if (!trial->method && !(grow_core(search, problem) && open_core(search, worker)))
			return false;

		bool more = pk_trial_run(trial, worker, SHORTEST_RUN + trial->spent / 4);
		pk_len low = pk_height_below(&trial->problem, problem->width, trial->worker.bound);
		pk_len high = pk_worker_ceiling(&trial->worker);

		pk_worker_prove(worker, value_with(search, problem, low + 1));
		if (!more || value_with(search, problem, high + 1) <= worker->bound)
			pk_trial_close(trial);
	} while (pk_spend(&worker->meter, problem->kind_count));
	return true;
}

static void finish(void *state)
{
	growing_core *search = state;

	pk_trial_close(&search->trial);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	growing_core *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->core = pk_selection_of(problem, &search->pool);
	search->least_width = problem->width / 2 + 1;
	if (!search->pool.failed)
		return search;
	finish(search);
	return NULL;
}

const pk_method pk_strip_cores_method = {"strip cores", suits, start, run, finish};
