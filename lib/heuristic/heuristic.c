/* The heuristics for one container. Just one of the members suits each problem. */
#include "heuristic/heuristic.h"

#include "solve/portfolio.h"

static bool suits(const pk_problem *problem)
{
	return pk_fixed_width_method.suits(problem) || pk_widths_method.suits(problem) ||
	       pk_profit_method.suits(problem);
}

static void *start(const pk_problem *problem)
{
	const pk_member members[] = {
		{&pk_fixed_width_method, 1}, {&pk_widths_method, 1}, {&pk_profit_method, 1}};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

const pk_method pk_heuristic_method = {"heuristics", suits, start, pk_portfolio_run,
                                       pk_portfolio_finish};
