/*
 * A conservative scale across the strip. Where copies are wide they form columns, and its bound is
 * often exact. The prover has one; for pk-pack it is a method, which also reaches larger jobs.
 */
#include "exact/strip-scale.h"

#include "bound/bound.h"
#include "bound/side-sums.h"
#include "exact/exact.h"

/* Set by trial: past these the method seldom raises the bound. */
enum { MOST_TICKS = 20000000, MOST_COPIES_ACROSS = 6, MOST_KINDS = 200 };

static bool open_scale(pk_strip_scale *scale, const pk_problem *problem)
{
	if (!pk_preprocess(&scale->strip, problem, (pk_point){problem->width, problem->height},
	                   false))
		return false;
	pk_conservative_scale_open(&scale->scale, &scale->strip.transposed, &scale->strip.pool);
	return !scale->strip.pool.failed;
}

pk_len pk_strip_scale_improve(pk_strip_scale *scale, const pk_problem *problem, pk_meter *meter)
{
	int64_t before = meter->used;

	if (!scale->scale.box && !open_scale(scale, problem)) {
		scale->finished = scale->out_of_memory = true;
		return 0;
	}
	pk_conservative_scale_improve(&scale->scale, meter);
	scale->used += meter->used - before;
	scale->out_of_memory = scale->scale.out_of_memory;
	scale->finished = scale->scale.finished;
	return pk_min(scale->scale.width, problem->height + 1);
}

void pk_strip_scale_close(pk_strip_scale *scale)
{
	pk_conservative_scale_close(&scale->scale);
	pk_preprocessed_close(&scale->strip);
}

/* Every worker would find the same, so only the first looks. */
static bool run(void *state, pk_worker *worker)
{
	pk_strip_scale *scale = state;
	const pk_problem *problem = worker->problem;

	if (worker->index > 0)
		return false;
	pk_len height = pk_strip_scale_improve(scale, problem, &worker->meter);
	height = pk_sum_at_least(problem, true, pk_min(height, problem->height));
	pk_worker_prove(worker, pk_problem_value(problem, 0, height));
	worker->out_of_memory |= scale->out_of_memory;
	return !scale->finished && scale->used < MOST_TICKS;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return calloc(1, sizeof(pk_strip_scale));
}

static void finish(void *state)
{
	pk_strip_scale_close(state);
	free(state);
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_OPEN_HEIGHT | PK_GUILLOTINE) &&
	       problem->kind_count <= MOST_KINDS && pk_copies_across(problem) <= MOST_COPIES_ACROSS;
}

const pk_method pk_strip_scale_method = {"strip scale", suits, start, run, finish};
