#include "pack/squarer.h"

#include "sheets/plan.h"
#include "sheets/pow2.h"

/* The method's share of the limit, and the most ticks for one box. Both were set by trial. */
static const double METHOD_SHARE = 0.92;
enum { MOST_BOX_TICKS = PK_TICKS_PER_SECOND / 8 };

/* The meter of a round may have no quota, but a box must leave time for the next. */
static void try_squarer(pk_worker *worker, void *shared)
{
	const pk_problem *problem = worker->problem;
	pk_point extent = pk_layout_extent(problem, worker->layout);
	pk_point sides = pk_problem_sides(problem, extent.x, extent.y);
	pk_pow2_request request = {
		.container = pk_problem_container(problem, problem->width, problem->height),
		.fixed = {problem->fixed_w, problem->fixed_h},
		.reach = pk_extent_within(problem, sides), /* which the aspect may have padded */
		.least_value = worker->score.value,
		.ticks = *(const int64_t *)shared};
	pk_fit_solver solver = {0};

	if (!pk_list_kinds(problem, worker->layout, &solver.copies))
		worker->out_of_memory = true;
	else if (pk_fit_pow2_box(&solver, worker, &request))
		pk_worker_offer(worker, &solver.answer);
	pk_fit_solver_free(&solver);
}

void pk_search_then_square(pk_search *search, const pk_method *method)
{
	pk_search part;

	if (pk_search_open_part(&part, search, search->problem, METHOD_SHARE) == PK_OK) {
		part.keep_filling = search->keep_filling;
		part.best.bound = search->best.bound;
		pk_search_offer(&part, &search->best.layout);
		pk_search_with(&part, method);
		pk_search_offer(search, &part.best.layout);
		search->best.bound = part.best.bound;
	} else {
		search->out_of_memory = true;
	}
	pk_search_close_part(&part, search);

	int64_t ticks = pk_search_ticks_in(search, (1 - METHOD_SHARE) / 3, MOST_BOX_TICKS);
	if (search->best.score.missing == 0 && pk_search_in_time(search))
		pk_search_round(search, 3 * ticks, try_squarer, &ticks);
}
