#include "solve/solve.h"

#include "bound/bound.h"
#include "check/adopt.h"
#include "check/check.h"
#include "check/measure.h"
#include "check/replay.h"
#include "model/item.h"
#include "solve/aligned.h"

pk_status pk_admit(pk_context *context, pk_record *record, const pk_solver *solver)
{
	if (pk_adopt_settings(context, record))
		return PK_ERROR;
	if (!(solver->knows & record->goal->feature))
		return pk_fail(
			context,
			pk_line_of(record, record->goal_line ? record->goal_line : record->line),
			"the goal `%s` is not for %s; use pk-pack%s", record->goal->word,
			solver->tool, record->goal->has_costs ? " or pk-ils" : "");
	if (record->constraints.features & ~solver->knows)
		return pk_fail(context, pk_line_of(record, record->line),
		               "`%s` is not for %s; use pk-pack",
		               pk_constraint_word(record->constraints.features & ~solver->knows),
		               solver->tool);
	if (pk_record_has_profits(record) && !(solver->knows & PK_PROFITS))
		return pk_fail(context, pk_line_of(record, record->line),
		               "profits are not for %s; use pk-pack", solver->tool);
	for (size_t i = 0; ~solver->knows & (PK_BLOCKS | PK_MODES) && i < record->items.count;
	     i++) {
		const pk_item *item = &record->items.at[i];
		if (!(solver->knows & PK_MODES) && pk_item_mode_count(item) > 1)
			return pk_fail(context, pk_line_of(record, item->line),
			               "the modes of '%s' are not for %s; use pk-pack", item->name,
			               solver->tool);
		if (!(solver->knows & PK_BLOCKS) && !pk_item_is_rectangle(item))
			return pk_fail(context, pk_line_of(record, item->line),
			               "'%s' is not a rectangle, as %s needs; use pk-pack",
			               item->name, solver->tool);
	}
	return pk_require_valid(context, record, "--fresh drops the placements that are not fixed");
}

static pk_status refuse_coordinates(pk_context *context, const pk_record *record)
{
	return pk_fail(context, pk_line_of(record, record->line),
	               "the layout would pass the limit on coordinates, 1000000000000");
}

/* Whether only the limit on coordinates can keep a copy out. */
static bool is_open_ended(const pk_record *record)
{
	const pk_goal *goal = record->goal;
	pk_point limits = pk_record_limits(record);

	return (goal->open_width && !limits.x) || (goal->open_height && !limits.y);
}

/* Under `costs` a layout may grow towards the negative limit too. */
static bool reaches_limit(const pk_problem *problem, const pk_layout *layout)
{
	pk_point extent = pk_layout_extent(problem, layout);
	pk_len reach = pk_max(extent.x, extent.y);

	for (size_t i = 0; i < layout->count; i++)
		reach = pk_max(reach, -pk_min(layout->at[i].x, layout->at[i].y));
	return pk_true_extent(problem, reach) > PK_MOST_COORDINATE - 4 * PK_MOST_SIZE;
}

static bool within_limit(const pk_record *record)
{
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		if (pk_max(pk_max(at->x, -at->x), pk_max(at->y, -at->y)) > PK_MOST_COORDINATE)
			return false;
	}
	return true;
}

pk_status pk_deliver(pk_context *context, pk_record *record, const pk_fold *fold,
                     const pk_incumbent *best, const char *tool)
{
	const pk_problem *problem = &fold->problem;
	bool box = pk_counts_left_out(problem),
	     infeasible = problem->misfits > 0 || best->bound == PK_INFINITE;
	pk_wide bound = best->bound;

	if (box) {
		bound = (bound == PK_INFINITE ? PK_VALUE_UNIT : bound) +
		        (pk_wide)problem->misfits * PK_VALUE_UNIT;
		infeasible = bound > 0;
	}
	if (best->layout.count < problem->copies &&
	    (is_open_ended(record) || record->goal->has_costs) &&
	    reaches_limit(problem, &best->layout))
		return refuse_coordinates(context, record);
	pk_record_drop_findings(record);
	if (pk_unfold_layout(context, fold, &best->layout, record))
		return PK_ERROR;
	if (!within_limit(record))
		return refuse_coordinates(context, record);
	if (pk_require_valid(context, record, "this is a fault in pk, so nothing is written") ||
	    pk_drop_stale_cuts(context, record) ||
	    pk_record_conclude(context, record, tool, bound, infeasible))
		return PK_ERROR;
	return pk_report_missing(context, record);
}

/* A bound that counts on unfixed copies staying where they are says nothing of the job. */
static pk_status bound_whole_job(pk_context *context, const pk_record *record, pk_wide *bound)
{
	bool all_fixed = true;
	pk_fold whole;

	for (size_t i = 0; i < record->placements.count; i++)
		all_fixed &= record->placements.at[i].fixed;
	if (all_fixed)
		return PK_OK;
	pk_status status = pk_fold_record(context, record, PK_FOLD_TO_SEARCH, &whole);
	if (status == PK_OK)
		*bound = pk_value_bound(&whole.problem);
	pk_fold_free(&whole);
	return status;
}

static pk_status run_solver(pk_search *search, pk_record *record, const pk_fold *fold,
                            const pk_solver *solver)
{
	pk_context *context = search->context;
	pk_incumbent *best = &search->best;

	if (!pk_fold_layout(fold, record, &best->layout))
		return pk_out_of_memory(context);
	best->score = pk_layout_score(&fold->problem, &best->layout);
	if (PK_SCORE_LACKED_MEMORY(&fold->problem, best->score))
		return pk_out_of_memory(context);
	best->bound = pk_value_bound(&fold->problem);
	if (best->bound == PK_INFINITE && is_open_ended(record))
		return refuse_coordinates(context, record);

	search->name = record->name;
	if (fold->problem.copies > 0 &&
	    (fold->problem.constraints.align ? pk_search_aligned(search, record, fold, solver)
	                                     : solver->run(search)) == PK_ERROR)
		return PK_ERROR;
	if (search->out_of_memory)
		return pk_out_of_memory(context);
	if (solver->purpose == PK_FOLD_TO_ADD && bound_whole_job(context, record, &best->bound))
		return PK_ERROR;

	pk_status status = pk_deliver(context, record, fold, best, solver->tool);
	record->result.shard = search->shard;
	return status;
}

/* The limits that only folding can tell of. */
static pk_status admit_problem(pk_context *context, const pk_record *record,
                               const pk_problem *problem, const pk_solver *solver)
{
	bool constructible =
		pk_asks_only(problem, PK_ONE_CONTAINER | PK_STOCK | PK_ANY_GEOMETRY | PK_MODES |
	                                      PK_ALIGN | PK_PROFITS | PK_OVERLAPPING_OBSTACLES);

	if (problem->obstacle_form != PK_DISJOINT &&
	    !(constructible && solver->knows & PK_OVERLAPPING_OBSTACLES))
		return pk_fail(context, pk_line_of(record, record->keepouts.at[0].line),
		               "the keepouts are past the limit of 100000 disjoint parts%s",
		               constructible ? "; use pk-pack" : "");
	if (!problem->rectangles && pk_parts_with_room(problem, 2) > (double)PK_MOST_PLACED_PARTS)
		return pk_fail(context, pk_line_of(record, record->line),
		               "the placed shapes would pass the limit of %d parts in all",
		               PK_MOST_PLACED_PARTS);
	return PK_OK;
}

/* Whether the costs are just the area of the box round all copies, as under the goal `free`. */
static bool costs_are_area(const pk_record *record)
{
	for (size_t i = 0; i < record->items.count; i++)
		if (pk_item_has_costs(&record->items.at[i]))
			return false;
	return record->goal->has_costs && record->combination == PK_PRODUCT;
}

pk_status pk_solve(pk_context *context, pk_record *record, const pk_solver *solver)
{
	double started = pk_clock();
	pk_search search = {0};
	pk_fold fold = {0};
	pk_status status = pk_admit(context, record, solver);
	const pk_goal *goal = record->goal;

	if (solver->prefers_free && costs_are_area(record))
		record->goal = &pk_goals[PK_FREE];
	if (status == PK_OK)
		status = pk_fold_record(context, record, solver->purpose, &fold);
	if (status == PK_OK)
		status = admit_problem(context, record, &fold.problem, solver);
	if (status == PK_OK)
		status = pk_search_open(&search, context, &fold.problem, started,
		                        solver->default_seconds);
	if (status == PK_OK)
		status = run_solver(&search, record, &fold, solver);
	record->goal = goal;
	pk_search_close(&search);
	pk_fold_free(&fold);
	return pk_answer(context, status);
}
