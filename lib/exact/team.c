/*
 * While questions are quickly answered, one worker runs the prover and the others the heuristic.
 * Once a question lasts, each round deals its attempts to the workers. The heuristic has half of
 * the effort at first, since a good layout saves most questions, and less as the search goes on.
 */
#include "exact/team.h"

#include <math.h>

enum {
	LEAST_ROUND = 30000,
	LEAST_SHARED_SLICE = 50000,
	EVEN_TICKS = 100000000, /* the heuristic has an even share until it has had so many */
	LATER_SHARE = 4,        /* and then a tick for every so many of the prover's */
	UNLIMITED_TICKS = 200000000
};

typedef enum { IDLE, PROVING, ATTEMPTING, IMPROVING } role;

typedef struct {
	role role;
	pk_attempt *attempt;
	void *heuristic;
	bool exhausted; /* its heuristic has nothing more to try */
} member;

typedef struct {
	pk_prover *prover;
	const pk_method *heuristic;
	member *members;
	int64_t proving, improving; /* ticks dealt out */
} team;

static void improve(const team *all, member *own, pk_worker *worker)
{
	if (!own->heuristic)
		own->heuristic = all->heuristic->start(worker->problem);
	if (own->heuristic)
		own->exhausted = !all->heuristic->run(own->heuristic, worker);
	else
		worker->out_of_memory = true;
}

static void work(pk_worker *worker, void *shared)
{
	const team *all = shared;
	member *own = &all->members[worker->index];

	if (own->role == PROVING)
		pk_prover_run(all->prover, worker);
	else if (own->role == ATTEMPTING)
		pk_attempt_run(own->attempt, &worker->meter);
	else if (own->role == IMPROVING)
		improve(all, own, worker);
}

static void review(pk_worker *worker, void *prover)
{
	if (worker->index == 0)
		pk_prover_review(prover, worker);
}

static role role_for(team *all, unsigned index, int64_t ticks, bool shared)
{
	member *own = &all->members[index];
	bool may_improve = !own->exhausted && all->proving > ticks;
	bool due = all->improving < pk_min(all->proving, EVEN_TICKS + all->proving / LATER_SHARE);

	if (pk_prover_going(all->prover)) {
		if (!shared && index == 0 && !(may_improve && due))
			return PROVING;
		if (shared && !(may_improve && due) &&
		    (own->attempt = pk_prover_take(all->prover, ticks)))
			return ATTEMPTING;
	} else {
		may_improve = !own->exhausted;
	}
	return may_improve ? IMPROVING : IDLE;
}

/* False if no worker had anything to do. */
static bool play_round(team *all, pk_search *search)
{
	int64_t slice = pk_prover_slice(all->prover);
	bool shared = search->jobs > 1 && slice >= LEAST_SHARED_SLICE, busy = false;
	int64_t ticks =
		shared ? slice
		       : pk_min(LEAST_ROUND + (all->proving + all->improving) / 8 / search->jobs,
	                        PK_ROUND_TICKS);

	for (unsigned i = search->jobs; i-- > 0;) {
		role given = all->members[i].role = role_for(all, i, ticks, shared);

		busy |= given != IDLE;
		if (given != IDLE)
			*(given == IMPROVING ? &all->improving : &all->proving) += ticks;
	}
	pk_search_round(search, ticks, work, all);
	if (shared)
		pk_search_round(search, ticks, review, all->prover);
	return busy || pk_prover_going(all->prover);
}

static bool is_over(const team *all, const pk_search *search)
{
	bool unlimited = isinf(search->deadline) && search->ticks_allowed == INT64_MAX;

	if (!pk_search_going(search) ||
	    pk_prover_bound(all->prover) >= pk_complete_value(search->best.score))
		return true;
	return !pk_prover_going(all->prover) && unlimited && all->improving > UNLIMITED_TICKS;
}

void pk_team_search(pk_search *search, pk_prover *prover, const pk_method *heuristic)
{
	team all = {prover, heuristic, calloc(search->jobs, sizeof(member)), 0, 0};

	if (!all.members) {
		search->out_of_memory = true;
		return;
	}
	for (unsigned i = 0; i < search->jobs; i++)
		all.members[i].exhausted = !heuristic;
	for (bool busy = true; busy && !is_over(&all, search);)
		busy = play_round(&all, search);
	for (unsigned i = 0; i < search->jobs; i++)
		if (heuristic && all.members[i].heuristic)
			heuristic->finish(all.members[i].heuristic);
	free(all.members);
}
