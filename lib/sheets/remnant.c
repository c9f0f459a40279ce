/*
 * The remnant is what one straight cut takes off the top or the right of a sheet. Bisection seeks
 * the narrowest and then the lowest box that still holds the copies. Only boxes that would leave a
 * larger remnant than the present one are tried. A page of an atlas, whose stock has `sides=pow2`,
 * instead gets the least such box that is found.
 */
#include "sheets/remnant.h"

#include "sheets/pow2.h"

enum { MOST_HALVINGS = 10 }; /* of each side: enough for a thousandth of it */

typedef struct {
	pk_plan *plan;
	size_t bin;
	pk_container container;
	pk_point fixed; /* how far the copies that stay reach */
	pk_fit_solver solver;
} remnant_search;

static pk_point extent_of(const remnant_search *search, const pk_layout *spots)
{
	pk_problem problem = *search->plan->classes->problem;

	problem.fixed_w = search->fixed.x;
	problem.fixed_h = search->fixed.y;
	return pk_layout_extent(&problem, spots);
}

static pk_wide remnant_area(const remnant_search *search)
{
	pk_point reach = extent_of(search, &search->plan->bins.at[search->bin].spots);

	return pk_wide_max((pk_wide)(search->container.width - reach.x) * search->container.height,
	                   (pk_wide)(search->container.height - reach.y) * search->container.width);
}

/* Bisects on the height of the box if `down`, or else on its width. */
static bool shrink_side(remnant_search *search, pk_worker *worker, bool down, int64_t ticks)
{
	pk_container box = search->container;
	pk_len *side = down ? &box.height : &box.width, whole = *side,
	       across = down ? box.width : box.height;
	pk_len low = pk_max((pk_len)pk_divide_up(search->plan->bins.at[search->bin].load, across),
	                    down ? search->fixed.y : search->fixed.x);

	for (int i = 0; i < MOST_HALVINGS && pk_spend(&worker->meter, 0); i++) {
		pk_len high = whole - (pk_len)(remnant_area(search) / across) - 1;
		if (low > high)
			break;
		*side = i == 0 ? high : low + (high - low) / 2;
		if (pk_fit_all(&search->solver, worker, box, ticks) != PK_FIT_FOUND)
			low = *side + 1;
		else if (!pk_plan_refill(search->plan, search->bin, search->solver.answer.at,
		                         search->solver.answer.count))
			return false;
	}
	return true;
}

static bool shrink_page(remnant_search *search, pk_worker *worker, int64_t ticks)
{
	const pk_plan_bin *bin = &search->plan->bins.at[search->bin];
	pk_pow2_request request = {search->container, search->fixed, extent_of(search, &bin->spots),
	                           .ticks = ticks};

	return !pk_fit_pow2_box(&search->solver, worker, &request) ||
	       pk_plan_refill(search->plan, search->bin, search->solver.answer.at,
	                      search->solver.answer.count);
}

static bool shrink(remnant_search *search, pk_worker *worker, int64_t ticks)
{
	if (search->plan->classes->problem->stocks[search->container.on.stock].pow2)
		return shrink_page(search, worker, ticks);
	return shrink_side(search, worker, false, ticks) &&
	       shrink_side(search, worker, true, ticks);
}

bool pk_enlarge_remnant(pk_plan *plan, pk_worker *worker, int64_t ticks)
{
	if (plan->bins.count == 0)
		return true;

	remnant_search search = {.plan = plan, .bin = pk_plan_emptiest(plan)};
	const pk_plan_bin *bin = &plan->bins.at[search.bin];
	const pk_stock_class *stock_class = &plan->classes->all.at[bin->stock_class];

	search.container = stock_class->container;
	for (size_t i = 0; stock_class->paid && i < search.container.obstacle_count; i++)
		search.fixed = (pk_point){pk_max(search.fixed.x, search.container.obstacles[i].x1),
		                          pk_max(search.fixed.y, search.container.obstacles[i].y1)};
	ticks /= MOST_HALVINGS;
	bool done = bin->spots.count == 0 ||
	            (pk_list_kinds(plan->classes->problem, &bin->spots, &search.solver.copies) &&
	             shrink(&search, worker, ticks));
	pk_fit_solver_free(&search.solver);
	return done;
}
