/*
 * The remnant is what one straight cut takes off the top or the right of a sheet. Bisection seeks
 * the lowest and then the narrowest box that still holds the copies, and keeps the larger remnant.
 */
#include "sheets/remnant.h"

enum { MOST_HALVINGS = 10 };

typedef struct {
	pk_plan *plan;
	size_t bin;
	pk_container sheet;
	pk_point fixed; /* how far the copies that stay reach */
	pk_fitter fitter;
} gathering;

static pk_point reach_of(const gathering *g, const pk_layout *spots)
{
	pk_problem problem = *g->plan->blanks->problem;

	problem.fixed_w = g->fixed.x;
	problem.fixed_h = g->fixed.y;
	return pk_layout_extent(&problem, spots);
}

static pk_wide remnant_area(const gathering *g)
{
	pk_point reach = reach_of(g, &g->plan->bins.at[g->bin].spots);

	return pk_wide_max((pk_wide)(g->sheet.width - reach.x) * g->sheet.height,
	                   (pk_wide)(g->sheet.height - reach.y) * g->sheet.width);
}

static bool squeeze(gathering *g, pk_worker *worker, bool down, int64_t ticks)
{
	pk_container box = g->sheet;
	pk_len *side = down ? &box.height : &box.width, whole = *side,
	       across = down ? box.width : box.height;
	pk_len low = pk_max((pk_len)pk_divide_up(g->plan->bins.at[g->bin].load, across),
	                    down ? g->fixed.y : g->fixed.x);

	for (int i = 0; i < MOST_HALVINGS && pk_spend(&worker->meter, 0); i++) {
		pk_len high = whole - (pk_len)(remnant_area(g) / across) - 1;
		if (low > high)
			break;
		*side = i == 0 ? high : low + (high - low) / 2;
		if (pk_fit_all(&g->fitter, worker, box, ticks) != PK_FIT_FOUND)
			low = *side + 1;
		else if (!pk_plan_refill(g->plan, g->bin, g->fitter.answer.at,
		                         g->fitter.answer.count))
			return false;
	}
	return true;
}

bool pk_gather_remnant(pk_plan *plan, pk_worker *worker, int64_t ticks)
{
	if (plan->bins.count == 0)
		return true;

	gathering g = {.plan = plan, .bin = pk_plan_emptiest(plan)};
	const pk_bin *bin = &plan->bins.at[g.bin];
	const pk_blank *blank = &plan->blanks->all.at[bin->blank];

	g.sheet = blank->container;
	for (size_t i = 0; blank->paid && i < g.sheet.obstacle_count; i++)
		g.fixed = (pk_point){pk_max(g.fixed.x, g.sheet.obstacles[i].x1),
		                     pk_max(g.fixed.y, g.sheet.obstacles[i].y1)};
	ticks /= MOST_HALVINGS;
	bool done = bin->spots.count == 0 ||
	            (pk_list_kinds(plan->blanks->problem, &bin->spots, &g.fitter.copies) &&
	             squeeze(&g, worker, false, ticks) && squeeze(&g, worker, true, ticks));
	pk_fitter_free(&g.fitter);
	return done;
}
