/* Which heuristics suit a problem. */
#include "improve/improve.h"

#include "model/rota.h"

const pk_method *pk_direct_method(const pk_problem *problem)
{
	return problem->rectangles && problem->obstacle_count == 0 ? &pk_rectangles_method
	                                                           : &pk_blocks_method;
}

/* Where a beam is narrow a construction may beat it, though seldom with blocks. */
static double constructions_weight(const pk_problem *problem)
{
	if (problem->rectangles)
		return problem->copies > PK_FEW_COPIES ? 4 : 0;
	return problem->kind_count > PK_FEW_COPIES ? 0.1 : 0;
}

static void *start(const pk_problem *problem)
{
	if (problem->goal == PK_FREE)
		return pk_rota_start((pk_share[]){{&pk_widths_method, 1}, {0}});
	return pk_rota_start((pk_share[]){
		{&pk_constructions_method, constructions_weight(problem)},
		{pk_direct_method(problem), 1},
		{&pk_coarse_method, pk_has_coarse_part(problem) ? 1 : 0},
		{&pk_bands_method, pk_has_many_alike(problem) ? 1 : 0},
		{&pk_priorities_method, pk_has_many_obstacles(problem) ? 0.7 : 0},
		{0},
	});
}

const pk_method pk_improve_method = {"improve", start, pk_rota_run, pk_rota_finish};
