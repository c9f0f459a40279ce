/*
 * The exact search on a guillotine job, with that constraint left out. Its engines reach far larger
 * jobs than the guillotine engine does. What they prove holds for guillotine layouts too, which are
 * among the others; but a layout that they find counts only if it happens to be one.
 */
#include "exact/exact.h"
#include "guillotine/tree-layout.h"
#include "solve/trial.h"

static void offer_if_guillotine(pk_worker *worker, const pk_layout *layout)
{
	const pk_problem *problem = worker->problem;
	pk_slicing_tree tree = {0};
	bool all_read;

	pk_tree_reset(&tree, problem,
	              pk_problem_container(problem, problem->width, problem->height),
	              problem->constraints);
	worker->out_of_memory |= !pk_tree_read(&tree, layout->at, layout->count, &all_read);
	if (all_read)
		pk_worker_offer(worker, layout);
	free(tree.nodes.at);
}

static pk_problem without_guillotine(const pk_problem *problem)
{
	pk_problem relaxed = *problem;

	relaxed.constraints.features &= ~(pk_features)PK_GUILLOTINE;
	relaxed.constraints.stages = 0;
	relaxed.constraints.first_cut = PK_EITHER_FIRST;
	return relaxed;
}

static bool run(void *state, pk_worker *worker)
{
	pk_trial *trial = state;

	if (!trial->method &&
	    !pk_trial_open(trial, &pk_exact_method, without_guillotine(worker->problem), worker))
		return false;
	if (pk_score_better(worker->score, trial->worker.score))
		pk_worker_offer(&trial->worker, worker->layout);
	/* The bound may not hold without the constraint, but nothing below it is of use. */
	pk_worker_prove(&trial->worker, worker->bound);

	pk_score before = trial->worker.score;
	bool more = pk_trial_run(trial, worker, INT64_MAX);
	if (pk_score_better(trial->worker.score, before))
		offer_if_guillotine(worker, trial->worker.layout);
	pk_worker_prove(worker, trial->worker.bound);
	return more;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return calloc(1, sizeof(pk_trial));
}

static void finish(void *state)
{
	pk_trial_close(state);
	free(state);
}

static bool suits(const pk_problem *problem)
{
	pk_problem relaxed = without_guillotine(problem);

	return pk_is_guillotine(&problem->constraints) && pk_exact_method.suits(&relaxed);
}

const pk_method pk_relaxation_method = {"relaxation", suits, start, run, finish};
