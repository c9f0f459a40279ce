/* The portfolio of heuristics for a box with profits. The shares were set by trial. */
#include "beam/beam.h"
#include "guillotine/guillotine.h"
#include "heuristic/heuristic.h"
#include "solve/portfolio.h"

/* With no more kinds there is little to choose, and the layout is what matters. */
enum { FEW_KINDS = 3 };

static bool suits(const pk_problem *problem)
{
	return pk_choices_method.suits(problem);
}

static void *start(const pk_problem *problem)
{
	const pk_member members[] = {
		{&pk_rect_profit_method, 1},
		{&pk_guillotine_method, 1},
		{&pk_choices_method, problem->kind_count <= FEW_KINDS ? 3 : 0.15},
	};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

const pk_method pk_profit_method = {"profit", suits, start, pk_portfolio_run, pk_portfolio_finish};
