/* pk_place(), pk_bestfit() and pk_pbf(). */
#include <math.h>

#include "construct/construct.h"
#include "solve/solve.h"

/*
 * A counting sort by orientation. Unfolding, checking and writing then read the items in order,
 * which is much faster on a large job.
 */
static bool sort_spots(const pk_problem *problem, pk_layout *layout)
{
	uint32_t *starts = calloc((size_t)problem->orientation_count + 1, sizeof *starts);
	pk_layout sorted = {0};

	if (!starts || !PK_RESERVE(sorted, layout->count)) {
		free(starts);
		return false;
	}
	for (size_t i = 0; i < layout->count; i++)
		starts[layout->at[i].orientation + 1]++;
	for (uint32_t orientation = 1; orientation < problem->orientation_count; orientation++)
		starts[orientation] += starts[orientation - 1];
	for (; sorted.count < layout->count; sorted.count++)
		sorted.at[starts[layout->at[sorted.count].orientation]++] =
			layout->at[sorted.count];
	free(starts);
	free(layout->at);
	*layout = sorted;
	return true;
}

static pk_status run_rule(pk_search *search, pk_rule rule)
{
	const pk_option *option = &pk_construct_options[0];
	pk_order order = (pk_order)pk_option_choice(search->context, option->name, option->choices,
	                                            PK_BY_AREA);
	pk_meter meter = pk_meter_of(INT64_MAX);

	meter.stop = &search->context->stopped;
	if (!pk_construct(search->problem, rule, order, &meter, &search->best.layout) ||
	    (!search->problem->goal->has_stock &&
	     !sort_spots(search->problem, &search->best.layout)))
		return pk_out_of_memory(search->context);
	search->best.score = pk_layout_score(search->problem, &search->best.layout);
	search->out_of_memory |= PK_SCORE_LACKED_MEMORY(search->problem, search->best.score);
	return PK_OK;
}

static pk_status run_bottom_left(pk_search *search)
{
	return run_rule(search, PK_BOTTOM_LEFT);
}

static pk_status run_best_fit(pk_search *search)
{
	return run_rule(search, PK_BEST_FIT);
}

static pk_status run_partition(pk_search *search)
{
	return run_rule(search, PK_PARTITION);
}

static pk_status solve(pk_context *context, pk_record *record, const char *tool,
                       pk_status (*run)(pk_search *))
{
	pk_solver solver = {
		.tool = tool,
		.knows = PK_ONE_CONTAINER | PK_STOCK | PK_ANY_GEOMETRY | PK_OVERLAPPING_OBSTACLES |
	                 PK_MODES | PK_ALIGN | PK_PROFITS,
		.align_sizes = PK_TRUE_SIZES,
		.purpose = PK_FOLD_TO_ADD,
		.default_seconds = INFINITY,
		.run = run,
	};

	return pk_solve(context, record, &solver);
}

pk_status pk_place(pk_context *context, pk_record *record)
{
	return solve(context, record, "pk-place", run_bottom_left);
}

pk_status pk_bestfit(pk_context *context, pk_record *record)
{
	return solve(context, record, "pk-bestfit", run_best_fit);
}

pk_status pk_pbf(pk_context *context, pk_record *record)
{
	return solve(context, record, "pk-pbf", run_partition);
}
