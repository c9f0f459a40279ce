/* Which methods pk-pack gives its time to. */
#include "exact/exact.h"
#include "improve/improve.h"
#include "model/rota.h"
#include "model/settings.h"
#include "model/solve.h"
#include "pack/costs.h"
#include "pack/upright.h"
#include "seqpair/seqpair.h"
#include "sheets/sheets.h"

/* A larger job has no time or memory to spare for a second search. */
enum { MOST_COPIES_UPRIGHT = 100000 };

/* Sequence pairs need no skyline, so they reach layouts that a beam cannot. */
static double sequence_pair_share(const pk_problem *problem)
{
	if (!problem->rectangles || problem->copies > 150)
		return 0;
	return problem->obstacle_count > 0 ? 0.4 : problem->copies <= 40 ? 0.1 : 0;
}

static void *start_plain(const pk_problem *problem)
{
	double exact = pk_exact_promise(problem);

	return pk_rota_start((pk_share[]){
		{&pk_improve_method, 1 - exact},
		{&pk_exact_method, exact},
		{&pk_seqpair_method, sequence_pair_share(problem)},
		{0},
	});
}

static const pk_method plain = {"plain", start_plain, pk_rota_run, pk_rota_finish};

static void *start_upright(const pk_problem *problem)
{
	return pk_upright_start(problem, &plain);
}

static const pk_method upright = {"upright", start_upright, pk_upright_run, pk_upright_finish};

static void *start_all(const pk_problem *problem)
{
	bool also_upright =
		problem->copies <= MOST_COPIES_UPRIGHT && pk_has_upright_version(problem);

	return pk_rota_start((pk_share[]){{&plain, 0.6}, {&upright, also_upright ? 0.4 : 0}, {0}});
}

static const pk_method all = {"pack", start_all, pk_rota_run, pk_rota_finish};

static pk_status search_all(pk_search *search)
{
	if (search->problem->goal == PK_SHEET)
		return pk_sheets_search(search);
	if (search->problem->goal == PK_COSTS)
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
		.goals = PK_GOAL(PK_FREE) | PK_GOAL(PK_STRIP) | PK_GOAL(PK_BOX) |
	                 PK_GOAL(PK_SHEET) | PK_GOAL(PK_COSTS),
		.blocks = true,
		.purpose = PK_FOLD_TO_SEARCH,
		.default_seconds = 5,
		.run = search_all,
	};

	if (pk_apply_settings(context, record))
		return PK_ERROR;
	pk_goal goal = record->goal;
	if (pk_costs_are_area(record))
		record->goal = PK_FREE;
	pk_status status = pk_solve(context, record, &solver);
	record->goal = goal;
	return status;
}
