/*
 * The bound of the cutting stock programme on a strip, for jobs too large for the prover. Where
 * copies are wide they form columns, and it is often exact.
 */
#include "bound/conservative-scale.h"
#include "bound/side-sums.h"
#include "exact/exact.h"
#include "feasibility/preprocess.h"

/* Set by trial: past these the programme seldom raises the bound. */
enum { MOST_TICKS = 20000000, MOST_COPIES_ACROSS = 6 };

typedef struct {
	pk_preprocessed strip;
	pk_conservative_scale scale;
	int64_t used;
} strip_bound;

static void finish(void *state)
{
	strip_bound *bound = state;

	pk_conservative_scale_close(&bound->scale);
	pk_preprocessed_close(&bound->strip);
	free(bound);
}

static void *start(const pk_problem *problem)
{
	strip_bound *bound = calloc(1, sizeof *bound);

	if (!bound)
		return NULL;
	if (pk_preprocess(&bound->strip, problem, (pk_point){problem->width, problem->height},
	                  false))
		pk_conservative_scale_open(&bound->scale, &bound->strip.transposed,
		                           &bound->strip.pool);
	if (bound->scale.box && !bound->strip.pool.failed)
		return bound;
	finish(bound);
	return NULL;
}

/* Every worker would find the same, so only the first looks. */
static bool run(void *state, pk_worker *worker)
{
	strip_bound *bound = state;
	const pk_problem *problem = worker->problem;
	int64_t before = worker->meter.used;

	if (worker->index > 0)
		return false;
	pk_conservative_scale_improve(&bound->scale, &worker->meter);
	bound->used += worker->meter.used - before;
	worker->out_of_memory |= bound->scale.out_of_memory;

	pk_len height = pk_sum_at_least(problem, true, pk_min(bound->scale.width, problem->height));
	pk_worker_prove(worker, pk_problem_value(problem, 0, height));
	return !bound->scale.finished && bound->used < MOST_TICKS;
}

static bool suits(const pk_problem *problem)
{
	pk_wide heights = 0;

	if (!pk_asks_only(problem, PK_OPEN_HEIGHT | PK_GUILLOTINE))
		return false;
	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++)
		heights += (pk_wide)problem->orientations[kind->first_orientation].h * kind->count;
	return heights <= MOST_COPIES_ACROSS * (problem->area / problem->width + 1);
}

const pk_method pk_strip_bound_method = {"strip bound", suits, start, run, finish};
