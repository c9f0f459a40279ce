/* Which methods pk-pack gives its time to. */
#include "construct/first-layout.h"
#include "exact/exact.h"
#include "heuristic/heuristic.h"
#include "model/settings.h"
#include "pack/costs.h"
#include "pack/upright.h"
#include "seqpair/seqpair.h"
#include "sheets/sheets.h"
#include "solve/portfolio.h"
#include "solve/solve.h"

/* A larger job has no time or memory to spare for a second search. */
enum { MOST_COPIES_UPRIGHT = 100000 };

/* Sequence pairs need no skyline, so they reach layouts that a beam cannot. */
static double sequence_pair_share(const pk_problem *problem)
{
	if (!problem->rectangles || problem->copies > 150)
		return 0;
	return problem->obstacle_count > 0 ? 0.4 : problem->copies <= 40 ? 0.1 : 0;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_ONE_CONTAINER | PK_ANY_GEOMETRY);
}

static void *start_plain(const pk_problem *problem)
{
	double exact = pk_exact_promise(problem);

	const pk_member members[] = {
		{&pk_heuristic_method, 1 - exact},
		{&pk_exact_method, exact},
		{&pk_seqpair_method, sequence_pair_share(problem)},
	};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

static const pk_method plain = {"plain", suits, start_plain, pk_portfolio_run, pk_portfolio_finish};

static void *start_upright(const pk_problem *problem)
{
	return pk_upright_start(problem, &plain);
}

static const pk_method upright = {"upright", suits, start_upright, pk_upright_run,
                                  pk_upright_finish};

static void *start_all(const pk_problem *problem)
{
	bool also_upright =
		problem->copies <= MOST_COPIES_UPRIGHT && pk_has_upright_version(problem);

	const pk_member members[] = {{&plain, 0.6}, {&upright, also_upright ? 0.4 : 0}};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

static const pk_method all = {"pack", suits, start_all, pk_portfolio_run, pk_portfolio_finish};

static pk_status search_all(pk_search *search)
{
	if (search->problem->goal->has_stock)
		return pk_sheets_search(search);
	if (search->problem->goal->has_costs)
		return pk_costs_search(search);
	search->keep_filling = true;
	pk_first_layout(search);
	pk_search_with(search, &all);
	return PK_OK;
}

pk_status pk_pack(pk_context *context, pk_record *record)
{
	static const pk_solver solver = {
		.tool = "pk-pack",
		.knows = PK_ONE_CONTAINER | PK_STOCK | PK_SPATIAL_COSTS | PK_ANY_GEOMETRY,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = 5,
		.run = search_all,
	};

	if (pk_apply_settings(context, record))
		return PK_ERROR;
	const pk_goal *goal = record->goal;
	if (pk_costs_are_area(record))
		record->goal = &pk_goals[PK_FREE];
	pk_status status = pk_solve(context, record, &solver);
	record->goal = goal;
	return status;
}
