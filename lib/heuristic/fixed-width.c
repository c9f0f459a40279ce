/* The portfolio of heuristics for a strip or box. The shares were set by trial. */
#include "heuristic/heuristic.h"

#include "beam/beam.h"
#include "construct/first-layout.h"
#include "guillotine/guillotine.h"
#include "solve/portfolio.h"

/* A large job gets a narrow beam, which a construction may beat; though seldom with blocks. */
static double constructions_share(const pk_problem *problem)
{
	if (problem->rectangles)
		return problem->copies > PK_FEW_COPIES ? 4 : 0;
	return problem->kind_count > PK_FEW_COPIES ? 0.1 : 0;
}

/* With more kinds a beam gains next to nothing, and takes as much memory as all the rest. */
enum { MOST_KINDS_FOR_BEAM = 600000 };

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN |
	                                     PK_GUILLOTINE | pk_area_profits(problem));
}

static void *start(const pk_problem *problem)
{
	const pk_member members[] = {
		{&pk_constructions_method, constructions_share(problem)},
		{pk_beam_method_for(problem), problem->kind_count <= MOST_KINDS_FOR_BEAM ? 1 : 0},
		{&pk_guillotine_method, 1},
		{&pk_coarse_method, 1},
		{&pk_bands_method, pk_shelves_method.suits(problem) ? 0 : 1},
		{&pk_shelves_method, 1.5},
		{&pk_priorities_method, 0.7},
	};

	return pk_portfolio_start(problem, members, PK_COUNT(members));
}

const pk_method pk_fixed_width_method = {"fixed-width", suits, start, pk_portfolio_run,
                                         pk_portfolio_finish};
