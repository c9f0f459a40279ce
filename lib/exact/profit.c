/*
 * The first worker runs the proof, and for a part of its effort the heuristics, since a good layout
 * saves most of the tree. The other workers run only the heuristics.
 */
#include "exact/profit.h"

#include <math.h>

#include "exact/exact.h"
#include "guillotine/knapsack/knapsack.h"
#include "heuristic/heuristic.h"
#include "solve/portfolio.h"

/* In ticks; set by trial. */
enum {
	FIRST_ROUND = 20000,
	PROOF_SHARE = 7,            /* rounds of the first worker, for one of the heuristics */
	UNLIMITED_TICKS = 200000000 /* for the heuristics, if there is no proof and no limit */
};

/* With guillotine cuts, the share of the search for those beside the general one. A first guess. */
static const double KNAPSACK_SHARE = 10;

static void *start_portfolio(const pk_problem *problem, const pk_method *knapsack,
                             const pk_method *general)
{
	const pk_member members[] = {
		{knapsack, pk_is_guillotine(&problem->constraints) ? KNAPSACK_SHARE : 0},
		{general, 1}};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

static void *start_proof(const pk_problem *problem)
{
	return start_portfolio(problem, &pk_knapsack_proof_method, &pk_subsets_method);
}

static void *start_improving(const pk_problem *problem)
{
	return start_portfolio(problem, &pk_knapsack_method, &pk_heuristic_method);
}

static const pk_method proof_method = {"proof", pk_has_profits, start_proof, pk_portfolio_run,
                                       pk_portfolio_finish};
static const pk_method improving_method = {"improving", pk_has_profits, start_improving,
                                           pk_portfolio_run, pk_portfolio_finish};

typedef struct {
	pk_runner proof, *heuristics; /* the second by worker */
	unsigned rounds;
} profit_runners;

static void work(pk_worker *worker, void *shared)
{
	profit_runners *all = shared;
	pk_runner *heuristic = &all->heuristics[worker->index];
	bool proves = worker->index == 0 && !all->proof.exhausted &&
	              (all->rounds % (PROOF_SHARE + 1) > 0 || heuristic->exhausted);

	pk_runner_run(proves ? &all->proof : heuristic, worker);
}

static bool has_given_up(const profit_runners *all, const pk_search *search)
{
	bool unlimited = isinf(search->deadline) && search->ticks_allowed == INT64_MAX;

	return all->proof.exhausted && (all->heuristics[0].exhausted ||
	                                (unlimited && search->ticks_used > UNLIMITED_TICKS));
}

bool pk_prove_profit(pk_search *search)
{
	profit_runners all = {.proof.method = &proof_method,
	                      .heuristics = calloc(search->jobs, sizeof(pk_runner))};

	if (!all.heuristics) {
		search->out_of_memory = true;
		return true;
	}
	for (unsigned i = 0; i < search->jobs; i++)
		all.heuristics[i].method = i == 0 ? &pk_heuristic_method : &improving_method;
	for (int64_t ticks = FIRST_ROUND; pk_search_going(search) && !has_given_up(&all, search);
	     ticks = pk_min(pk_more_effort(ticks), PK_ROUND_TICKS), all.rounds++)
		pk_search_round(search, ticks, work, &all);
	for (unsigned i = 0; i < search->jobs; i++)
		pk_runner_finish(&all.heuristics[i]);
	pk_runner_finish(&all.proof);
	free(all.heuristics);
	return !all.proof.exhausted || pk_search_settled(search) || search->out_of_memory;
}
