/*
 * While boxes are quickly decided, one worker runs the prover and the others the heuristic. Once a
 * race lasts, each round deals its attempts to the workers. The heuristic has half of the effort at
 * first, since a good layout saves most boxes, and less as the search goes on.
 *
 * This is no portfolio: there each worker has methods of its own, while here all work on one proof,
 * and the heuristic has a cap on its effort and not a weight.
 */
#include "exact/workers.h"

#include <math.h>

/* In ticks; all set by trial. */
enum {
	LEAST_ROUND = 30000,
	ROUND_GROWTH = 8,           /* a round is longer by this fraction of the effort so far */
	LEAST_SHARED_SLICE = 50000, /* a shorter one does not pay for waking the threads */
	EVEN_TICKS = 100000000,     /* the heuristic has an even share until it has had so many */
	LATER_SHARE = 4,            /* and then a tick for every so many of the prover's */
	UNLIMITED_TICKS = 200000000 /* for the heuristic, if there is no engine and no limit */
};

typedef enum { IDLE, PROVING, ATTEMPTING, IMPROVING } worker_role;

typedef struct {
	worker_role role;
	pk_attempt *attempt;
	pk_runner heuristic;
} exact_worker;

typedef struct {
	pk_prover *prover;
	exact_worker *workers;
	int64_t proving, improving; /* ticks dealt out */
} exact_workers;

static void work(pk_worker *worker, void *shared)
{
	const exact_workers *all = shared;
	exact_worker *own = &all->workers[worker->index];

	if (own->role == PROVING)
		pk_prover_run(all->prover, worker);
	else if (own->role == ATTEMPTING)
		pk_attempt_run(own->attempt, &worker->meter);
	else if (own->role == IMPROVING)
		pk_runner_run(&own->heuristic, worker);
}

static void review(pk_worker *worker, void *prover)
{
	if (worker->index == 0)
		pk_prover_review(prover, worker);
}

static worker_role role_for(exact_workers *all, unsigned index, int64_t ticks, bool shared)
{
	exact_worker *own = &all->workers[index];
	bool may_improve = !own->heuristic.exhausted && all->proving > ticks;
	bool due = all->improving < pk_min(all->proving, EVEN_TICKS + all->proving / LATER_SHARE);

	if (pk_prover_going(all->prover)) {
		if (!shared && index == 0 && !(may_improve && due))
			return PROVING;
		if (shared && !(may_improve && due) &&
		    (own->attempt = pk_prover_take(all->prover, ticks)))
			return ATTEMPTING;
	} else {
		may_improve = !own->heuristic.exhausted;
	}
	return may_improve ? IMPROVING : IDLE;
}

/* False if no worker had anything to do. */
static bool run_round(exact_workers *all, pk_search *search)
{
	int64_t slice = pk_prover_slice(all->prover);
	bool shared = search->jobs > 1 && slice >= LEAST_SHARED_SLICE, busy = false;
	int64_t ticks = shared ? slice
	                       : pk_min(LEAST_ROUND + (all->proving + all->improving) /
	                                                      ROUND_GROWTH / search->jobs,
	                                PK_ROUND_TICKS);

	for (unsigned i = search->jobs; i-- > 0;) {
		worker_role given = all->workers[i].role = role_for(all, i, ticks, shared);

		busy |= given != IDLE;
		if (given != IDLE)
			*(given == IMPROVING ? &all->improving : &all->proving) += ticks;
	}
	pk_search_round(search, ticks, work, all);
	if (shared)
		pk_search_round(search, ticks, review, all->prover);
	return busy || pk_prover_going(all->prover);
}

static bool is_over(const exact_workers *all, const pk_search *search)
{
	bool unlimited = isinf(search->deadline) && search->ticks_allowed == INT64_MAX;

	if (!pk_search_going(search) ||
	    pk_prover_bound(all->prover) >= pk_complete_value(search->best.score))
		return true;
	return !pk_prover_going(all->prover) && unlimited && all->improving > UNLIMITED_TICKS;
}

void pk_exact_search(pk_search *search, pk_prover *prover, const pk_method *heuristic)
{
	exact_workers all = {prover, calloc(search->jobs, sizeof(exact_worker)), 0, 0};

	if (!all.workers) {
		search->out_of_memory = true;
		return;
	}
	for (unsigned i = 0; i < search->jobs; i++)
		all.workers[i].heuristic =
			(pk_runner){.method = heuristic, .exhausted = !heuristic};
	for (bool busy = true; busy && !is_over(&all, search);)
		busy = run_round(&all, search);
	for (unsigned i = 0; i < search->jobs; i++)
		pk_runner_finish(&all.workers[i].heuristic);
	free(all.workers);
}
