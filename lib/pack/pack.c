/* Which methods pk-pack gives its time to. The shares were set by trial on the benchmark sets. */
#include "bound/bound.h"
#include "construct/first-layout.h"
#include "exact/exact.h"
#include "guillotine/guillotine.h"
#include "guillotine/knapsack/knapsack.h"
#include "heuristic/heuristic.h"
#include "pack/costs.h"
#include "pack/squarer.h"
#include "pack/upright.h"
#include "sheets/sheets.h"
#include "solve/portfolio.h"
#include "solve/solve.h"

enum {
	MOST_COPIES_UPRIGHT = 100000, /* a larger job has no time or memory for a second search */
	MOST_COPIES_ACROSS = 4,
	MOST_COPIES_CHOSEN = 16
};

static double heuristics_share(const pk_problem *problem)
{
	return 1 - pk_exact_promise(problem);
}

static double relaxation_share(const pk_problem *problem)
{
	return pk_exact_promise(problem) / 4;
}

/* A proof is likely only if the box holds few copies of the mean size. */
static double subsets_share(const pk_problem *problem)
{
	double room = (double)problem->width * (double)problem->height;

	return room * (double)problem->copies <= (double)MOST_COPIES_CHOSEN * (double)problem->area
	               ? 0.5
	               : 0.05;
}

/* It soon ends, and may then end the whole search. */
static double strip_scale_share(const pk_problem *problem)
{
	(void)problem;
	return 0.3;
}

/* What is left for the methods of wide copies: little, where the exact search has good hopes. */
static double wide_share(const pk_problem *problem)
{
	return pk_copies_across(problem) <= MOST_COPIES_ACROSS ? 1 - 2 * pk_exact_promise(problem)
	                                                       : 0;
}

static double strip_cores_share(const pk_problem *problem)
{
	return wide_share(problem) * (pk_has_wide_copies(problem) ? 0.7 : 0.15);
}

static double reinsertion_share(const pk_problem *problem)
{
	return wide_share(problem) * (pk_has_wide_copies(problem) ? 2.5 : 1);
}

static double upright_share(const pk_problem *problem)
{
	return !pk_has_profits(problem) && problem->copies <= MOST_COPIES_UPRIGHT &&
	                       pk_has_upright_version(problem)
	               ? 0.7
	               : 0;
}

/* Its layouts count without the `guillotine` line too, and are often near the best. */
static double knapsack_share(const pk_problem *problem)
{
	return pk_is_guillotine(&problem->constraints) ? 12 : 0.2;
}

static const pk_method upright_method;

/*
 * A method takes turns with the others that suit the problem, for its share of the effort.
 * A search runs in stages of its own, so one that suits has the problem to itself.
 */
static const struct {
	const pk_method *method;
	double (*share)(const pk_problem *problem);
	bool (*suits)(const pk_problem *problem);
	pk_status (*search)(pk_search *search);
} portfolio[] = {
	{.method = &pk_heuristic_method, .share = heuristics_share},
	{.method = &pk_subsets_method, .share = subsets_share},
	{.method = &pk_exact_method, .share = pk_exact_promise},
	{.method = &pk_relaxation_method, .share = relaxation_share},
	{.method = &pk_strip_scale_method, .share = strip_scale_share},
	{.method = &pk_strip_cores_method, .share = strip_cores_share},
	{.method = &pk_reinsertion_method, .share = reinsertion_share},
	{.method = &pk_knapsack_method, .share = knapsack_share},
	{.method = &upright_method, .share = upright_share},
	{.search = pk_sheets_search, .suits = pk_sheets_suit},
	{.search = pk_costs_search, .suits = pk_costs_suit},
};

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_ONE_CONTAINER | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     PK_GUILLOTINE | PK_PROFITS);
}

static void *start_portfolio(const pk_problem *problem)
{
	pk_member members[PK_COUNT(portfolio)];
	size_t count = 0;

	for (size_t i = 0; i < PK_COUNT(portfolio); i++)
		if (portfolio[i].method)
			members[count++] =
				(pk_member){portfolio[i].method, portfolio[i].share(problem)};
	return pk_portfolio_start(problem, members, count);
}

static const pk_method portfolio_method = {"pack", suits, start_portfolio, pk_portfolio_run,
                                           pk_portfolio_finish};

/* The same portfolio again, on the copies as they were drawn. */
static void *start_upright(const pk_problem *problem)
{
	return pk_upright_start(problem, &portfolio_method);
}

static const pk_method upright_method = {"upright", suits, start_upright, pk_upright_run,
                                         pk_upright_finish};

static pk_status run(pk_search *search)
{
	for (size_t i = 0; i < PK_COUNT(portfolio); i++)
		if (portfolio[i].search && portfolio[i].suits(search->problem))
			return portfolio[i].search(search);
	search->keep_filling = true;
	pk_first_layout(search);
	if (search->problem->side_rule.pow2)
		pk_search_then_square(search, &portfolio_method);
	else if (pk_is_guillotine(&search->problem->constraints) &&
	         !search->problem->constraints.align)
		pk_search_and_tidy(search, &portfolio_method);
	else
		pk_search_with(search, &portfolio_method);
	return PK_OK;
}

pk_status pk_pack(pk_context *context, pk_record *record)
{
	static const pk_solver solver = {
		.tool = "pk-pack",
		.knows = PK_ONE_CONTAINER | PK_STOCK | PK_SPATIAL_COSTS | PK_ANY_GEOMETRY |
	                 PK_OVERLAPPING_OBSTACLES | PK_MODES | PK_ALIGN | PK_GUILLOTINE |
	                 PK_PROFITS,
		.prefers_free = true,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = 5,
		.run = run,
	};

	return pk_solve(context, record, &solver);
}
