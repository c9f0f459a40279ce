/*
 * Freedom to turn makes a search larger, and a job may well be drawn the way it fits best. So the
 * job is also searched with no turns, for as long as that keeps up.
 */
#include "pack/upright.h"

#include "bound/bound.h"
#include "solve/trial.h"

enum { LEAST_EFFORT = 2000000 };

typedef struct {
	pk_pool pool;
	pk_problem upright;
	uint32_t *original; /* by shape */
	const pk_method *inner;
	pk_trial trial;
	pk_layout layout;
} search;

bool pk_has_upright_version(const pk_problem *problem)
{
	size_t copies = 0;

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		copies += problem->upright[i];
	return problem->orientation_count > problem->kind_count && copies == problem->copies;
}

void *pk_upright_start(const pk_problem *problem, const pk_method *inner)
{
	pk_pool pool = {0};
	search *s = PK_NEW(&pool, search, 1);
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
	*s = (search){.pool = pool, .upright = *problem, .original = original, .inner = inner};
	s->upright.kinds = kinds;
	s->upright.orientations = orientations;
	s->upright.kind_count = s->upright.orientation_count = count;
	s->upright.upright = NULL;
	return s;
}

static void pass_on(search *s, pk_worker *worker)
{
	if (!pk_layout_copy(&s->layout, s->trial.worker.layout)) {
		worker->out_of_memory = true;
		return;
	}
	for (size_t i = 0; i < s->layout.count; i++)
		s->layout.at[i].orientation = s->original[s->layout.at[i].orientation];
	pk_worker_offer(worker, &s->layout);
}

/* It has fallen behind once it is half as far again from the bound as the best, and a unit more. */
static bool keeps_up(const search *s, const pk_worker *worker)
{
	const pk_worker *own = &s->trial.worker;
	pk_wide unit = s->upright.goal->objective == PK_LEAST_HEIGHT
	                       ? (pk_wide)s->upright.scale * PK_UNIT
	                       : 0;
	pk_wide lead = worker->score.value - worker->bound;

	if (worker->score.missing > 0)
		return s->trial.spent < LEAST_EFFORT ||
		       own->score.missing <= worker->score.missing + 1;
	if (own->bound >= worker->score.value)
		return false;
	return s->trial.spent < LEAST_EFFORT ||
	       (own->score.missing == 0 &&
	        own->score.value - worker->score.value <= lead / 2 + unit);
}

bool pk_upright_run(void *state, pk_worker *worker)
{
	search *s = state;

	if (!s->trial.state) {
		if (!pk_trial_open(&s->trial, s->inner, s->upright, worker))
			return false;
		pk_worker_prove(&s->trial.worker, pk_value_bound(&s->upright));
	}
	bool more = pk_trial_run(&s->trial, worker, INT64_MAX);
	if (pk_score_better(s->trial.worker.score, worker->score))
		pass_on(s, worker);
	return more && keeps_up(s, worker);
}

void pk_upright_finish(void *state)
{
	search *s = state;

	pk_trial_close(&s->trial);
	free(s->layout.at);
	pk_pool_free(&s->pool);
}
