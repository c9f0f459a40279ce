#include "pack/costs.h"

#include "bound/bound.h"
#include "construct/construct.h"
#include "construct/first-layout.h"
#include "heuristic/heuristic.h"
#include "seqpair/seqpair.h"

/* Of the limit, what choosing the modes gets where the blocks then nest. Set by trial. */
static const double MODES_SHARE = 0.4;

bool pk_costs_suit(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_SPATIAL_COSTS | PK_ANY_GEOMETRY);
}

/* Whether only the choice of modes keeps the problem from being one of least area. */
static bool is_area_with_modes(const pk_problem *problem)
{
	for (uint32_t i = 0; i < problem->orientation_count; i++)
		if (problem->costs[i].x || problem->costs[i].y)
			return false;
	return problem->combination == PK_PRODUCT && problem->obstacle_count == 0;
}

/*
 * Runs a search on a stand-in that has the same orientation numbers, for a share of what is left of
 * the limits. What is proved of the stand-in does not hold for the problem, so only a layout
 * returns.
 */
static pk_status search_instead(pk_search *search, const pk_problem *stand_in, double share,
                                pk_status (*run)(pk_search *))
{
	pk_search inner;
	pk_status status = pk_search_open_part(&inner, search, stand_in, share);

	inner.best.bound =
		stand_in->goal->has_costs ? search->best.bound : pk_value_bound(stand_in);
	if (status == PK_OK)
		status = run(&inner);
	pk_search_offer(search, &inner.best.layout);
	pk_search_close_part(&inner, search);
	return status;
}

/* The free box for the blocks, and for the rectangles just as the best layout has them. */
static pk_problem with_modes_chosen(const pk_search *search, pk_pool *pool)
{
	const pk_problem *problem = search->problem;
	pk_problem chosen = pk_problem_as_free(problem, problem->width, problem->height);
	pk_kind *kinds = chosen.kinds = PK_NEW(pool, pk_kind, problem->orientation_count);
	pk_orientation *orientations = chosen.orientations = pk_pool_copy(
		pool, problem->orientations, problem->orientation_count, sizeof *orientations);

	chosen.costs = NULL;
	chosen.kind_count = 0;
	chosen.area = 0;
	for (uint32_t i = 0; !pool->failed && i < problem->orientation_count; i++) {
		pk_kind kind = problem->kinds[orientations[i].kind];
		if (!orientations[i].parts) {
			kind.area = (pk_wide)orientations[i].w * orientations[i].h;
			kind.first_orientation = i;
			kind.orientation_count = 1;
		}
		kind.count = 0;
		if (i == kind.first_orientation)
			kinds[chosen.kind_count++] = kind;
		orientations[i].kind = chosen.kind_count - 1;
	}
	for (size_t i = 0; !pool->failed && i < search->best.layout.count; i++) {
		pk_kind *kind = &kinds[orientations[search->best.layout.at[i].orientation].kind];
		kind->count++;
		chosen.area += kind->area;
	}
	return chosen;
}

static pk_status search_free_box(pk_search *search)
{
	pk_first_layout(search);
	pk_search_with(search, &pk_heuristic_method);
	return PK_OK;
}

pk_status pk_costs_search(pk_search *search)
{
	if (search->problem->rectangles)
		return pk_ils_search(search);

	bool nests = is_area_with_modes(search->problem);
	pk_pool pool = {0};
	pk_problem stand_in = pk_constructible(search->problem, -1, &pool);
	pk_status status = pool.failed ? PK_OK
	                               : search_instead(search, &stand_in, nests ? MODES_SHARE : 1,
	                                                pk_ils_search);

	if (status == PK_OK && nests && search->best.score.missing == 0 &&
	    pk_search_going(search)) {
		stand_in = with_modes_chosen(search, &pool);
		status =
			pool.failed ? PK_OK : search_instead(search, &stand_in, 1, search_free_box);
	}
	search->out_of_memory |= pool.failed;
	pk_pool_free(&pool);
	return status;
}
