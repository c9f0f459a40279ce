/*
 * Freedom to turn makes a search larger, and a job may well be drawn the way it fits best. So the
 * job is also searched with no turns, for as long as that keeps up.
 */
#include "pack/upright.h"

#include "bound/bound.h"
#include "solve/trial.h"

/* Ticks before it is first compared with the main search: one round. */
enum { LEAST_EFFORT = PK_ROUND_TICKS };

typedef struct {
	pk_pool pool;
	pk_problem upright;
	uint32_t *original; /* by orientation */
	const pk_method *inner;
	pk_trial trial;
	pk_layout layout;
} upright_search;

bool pk_has_upright_version(const pk_problem *problem)
{
	size_t copies = 0;

	for (uint32_t i = 0; problem->upright && i < problem->orientation_count; i++)
		copies += problem->upright[i];
	return problem->orientation_count > problem->kind_count && copies == problem->copies;
}

void *pk_upright_start(const pk_problem *problem, const pk_method *inner)
{
	pk_pool pool = {0};
	upright_search *search = PK_NEW(&pool, upright_search, 1);
	pk_kind *kinds = PK_NEW(&pool, pk_kind, problem->orientation_count);
	pk_orientation *orientations = PK_NEW(&pool, pk_orientation, problem->orientation_count);
	uint32_t *original = PK_NEW(&pool, uint32_t, problem->orientation_count), count = 0;

	if (pool.failed) {
		pk_pool_free(&pool);
		return NULL;
	}
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		if (problem->upright[i] == 0)
			continue;
		orientations[count] = problem->orientations[i];
		orientations[count].kind = count;
		kinds[count] = problem->kinds[problem->orientations[i].kind];
		kinds[count].count = problem->upright[i];
		kinds[count].first_orientation = count;
		kinds[count].orientation_count = 1;
		kinds[count].true_w = orientations[count].w * problem->scale - problem->gap;
		kinds[count].true_h = orientations[count].h * problem->scale - problem->gap;
		original[count++] = i;
	}
	*search = (upright_search){
		.pool = pool, .upright = *problem, .original = original, .inner = inner};
	search->upright.kinds = kinds;
	search->upright.orientations = orientations;
	search->upright.kind_count = search->upright.orientation_count = count;
	search->upright.upright = NULL;
	return search;
}

static void pass_on(upright_search *search, pk_worker *worker)
{
	if (!pk_layout_copy(&search->layout, search->trial.worker.layout)) {
		worker->out_of_memory = true;
		return;
	}
	for (size_t i = 0; i < search->layout.count; i++)
		search->layout.at[i].orientation =
			search->original[search->layout.at[i].orientation];
	pk_worker_offer(worker, &search->layout);
}

/* It has fallen behind once it is half as far again from the bound as the best, and a unit more. */
static bool keeps_up(const upright_search *search, const pk_worker *worker)
{
	const pk_worker *own = &search->trial.worker;
	pk_wide unit = search->upright.goal->objective == PK_LEAST_HEIGHT
	                       ? (pk_wide)search->upright.scale * PK_UNIT
	                       : 0;
	pk_wide lead = worker->score.value - worker->bound;

	if (worker->score.missing > 0)
		return search->trial.spent < LEAST_EFFORT ||
		       own->score.missing <= worker->score.missing + 1;
	if (own->bound >= worker->score.value)
		return false;
	return search->trial.spent < LEAST_EFFORT ||
	       (own->score.missing == 0 &&
	        own->score.value - worker->score.value <= lead / 2 + unit);
}

bool pk_upright_run(void *state, pk_worker *worker)
{
	upright_search *search = state;

	if (!search->trial.state) {
		if (!pk_trial_open(&search->trial, search->inner, search->upright, worker))
			return false;
		pk_worker_prove(&search->trial.worker, pk_value_bound(&search->upright));
	}
	bool more = pk_trial_run(&search->trial, worker, INT64_MAX);
	if (pk_score_better(search->trial.worker.score, worker->score))
		pass_on(search, worker);
	return more && keeps_up(search, worker);
}

void pk_upright_finish(void *state)
{
	upright_search *search = state;

	pk_trial_close(&search->trial);
	free(search->layout.at);
	pk_pool_free(&search->pool);
}
