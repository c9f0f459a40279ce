/* pk_cuts(): plans each sheet from each axis that is allowed, and keeps the better plan. */
#include "cuts/cuts.h"

#include "check/check.h"
#include "check/measure.h"
#include "check/replay.h"
#include "cuts/plan.h"
#include "model/item.h"
#include "model/lengths.h"

const pk_option pk_cuts_options[] = {
	{.name = "offcut", .type = PK_DISTANCE},
	{0},
};

enum { OFFCUTS_IN_SIDE = 10 }; /* by default, the sheet's shorter side over the least offcut */

typedef struct {
	pk_record *record;
	pk_measures measures;
	pk_len least_offcut; /* -1 for the default */
	pk_boxes boxes;
	pk_stage_tree tree;
	pk_saw_plan plans[2];
} cut_lister;

static bool is_better_plan(const pk_saw_plan *a, const pk_saw_plan *b)
{
	if (a->largest_offcut != b->largest_offcut)
		return a->largest_offcut > b->largest_offcut;
	if (a->cuts.count != b->cuts.count)
		return a->cuts.count < b->cuts.count;
	return a->turns != b->turns ? a->turns < b->turns : a->last_stage < b->last_stage;
}

static bool adopt_plan(pk_record *record, const pk_saw_plan *plan, pk_sheet sheet)
{
	for (size_t i = 0; i < plan->cuts.count; i++) {
		if (!PK_PUSH(record->cuts, plan->cuts.at[i]))
			return false;
		record->cuts.at[record->cuts.count - 1].on = sheet;
	}
	for (size_t i = 0; i < plan->offcuts.count; i++)
		if (!PK_PUSH(record->offcuts, (pk_offcut){.box = plan->offcuts.at[i], .on = sheet}))
			return false;
	return true;
}

/* The sheet holds lister->boxes. */
static bool list_sheet(cut_lister *lister, pk_sheet sheet)
{
	pk_record *record = lister->record;
	pk_box frame = pk_container_frame(record, &lister->measures, sheet);
	pk_len least = lister->least_offcut;
	const pk_saw_plan *best = NULL;

	if (least < 0)
		least = (pk_len)pk_divide_up(pk_min(frame.x1, frame.y1), OFFCUTS_IN_SIDE);
	for (pk_axis along = PK_X; along <= PK_Y; along++) {
		pk_saw_plan *plan = &lister->plans[along];
		uint32_t limit = record->constraints.stages;

		if (!pk_may_part_first(&record->constraints, pk_other_axis(along)))
			continue;
		if (!pk_stage_tree_build(&lister->tree, lister->boxes.at, lister->boxes.count,
		                         record->gap, pk_other_axis(along)))
			return false;
		if (limit && lister->tree.groups.at[0].stages_left > limit)
			continue;
		if (!pk_plan_cuts(plan, record, &lister->tree, frame, least))
			return false;
		if (!best || is_better_plan(plan, best))
			best = plan;
	}
	return best && adopt_plan(record, best, sheet);
}

static bool list_sheets(cut_lister *lister)
{
	const pk_record *record = lister->record;
	size_t count = record->placements.count;
	uint32_t *order = pk_placements_by_sheet(record);
	bool done = order && pk_measure(record, &lister->measures);

	for (size_t i = 0; done && i < count; i++) {
		const pk_placement *copy = &record->placements.at[order[i]];

		done = PK_PUSH(lister->boxes, pk_placement_box(record, copy));
		if (i + 1 == count ||
		    pk_sheet_compare(record->placements.at[order[i + 1]].on, copy->on)) {
			done = done && list_sheet(lister, copy->on);
			lister->boxes.count = 0;
		}
	}
	free(order);
	free(lister->boxes.at);
	pk_stage_tree_free(&lister->tree);
	pk_saw_plan_free(&lister->plans[PK_X]);
	pk_saw_plan_free(&lister->plans[PK_Y]);
	return done;
}

/* PK_NO if the layout is valid but for its cuts. */
static pk_status require_sawable(pk_context *context, const pk_record *record)
{
	pk_flaws flaws = {0};
	pk_status status = PK_OK;

	if (!pk_find_flaws_for_saw(record, PK_MOST_FLAWS_SOUGHT, &flaws))
		status = pk_out_of_memory(context);
	for (size_t i = 0; status == PK_OK && i < flaws.count; i++)
		if (flaws.at[i].type != PK_NOT_PARTED)
			status = pk_refuse_flaw(context, record, &flaws.at[i],
			                        "an invalid layout is not cut");
	if (status == PK_OK && flaws.count > 0) {
		pk_report_flaws(context, record, &flaws);
		pk_notice(context, pk_line_of(record, record->line),
		          "no cuts are listed; pk-pack --guillotine --fresh makes a layout for a "
		          "saw");
		status = PK_NO;
	}
	free(flaws.at);
	return status;
}

/* The cuts of a strip or free box start from the sides that the result line gives. */
static pk_status state_sides(pk_context *context, pk_record *record, const pk_measures *measures)
{
	const pk_result *result = &record->result;

	if (!record->goal->open_height || !pk_has_cuts(record) ||
	    (result->present && result->width == (pk_wide)measures->width * PK_UNIT &&
	     result->height == (pk_wide)measures->height * PK_UNIT))
		return PK_OK;
	return pk_record_conclude(context, record, "pk-cuts", -1, false);
}

pk_status pk_cuts(pk_context *context, pk_record *record)
{
	cut_lister lister = {.record = record, .least_offcut = -1};

	if (record->goal->has_costs)
		return pk_fail(context, pk_line_of(record, record->goal_line),
		               "the goal `costs` has no container to cut");
	if (pk_option_lengths(context, "offcut", PK_DISTANCE, record->unit, &lister.least_offcut))
		return PK_ERROR;
	pk_record_drop_cuts(record);

	pk_status status = require_sawable(context, record);
	if (status != PK_OK)
		return pk_answer(context, status);
	if (!list_sheets(&lister))
		status = pk_out_of_memory(context);
	else if (pk_require_true_cuts(context, record,
	                              "this is a fault in pk, so nothing is written") ||
	         state_sides(context, record, &lister.measures))
		status = PK_ERROR;
	if (status != PK_OK)
		pk_record_drop_cuts(record);
	return status ? status : pk_answer(context, pk_report_missing(context, record));
}
