/*
 * The margins go first. Then a piece gets all its cuts of one direction, and what they leave is
 * finished piece by piece, from the low side up; so a copy is trimmed after its strip is parted.
 */
#include "cuts/plan.h"

#include "cuts/next-cut.h"

typedef struct {
	pk_saw_plan *plan;
	pk_saw_job job;
	PK_ARRAY(pk_workpiece) waiting; /* the last is the next */
} saw_planner;

static bool add_cut(pk_saw_plan *plan, pk_box piece, pk_blade blade, uint32_t stage)
{
	pk_axis along = pk_other_axis(blade.across);

	plan->turns += plan->cuts.count > 0 && plan->cuts.at[plan->cuts.count - 1].along != along;
	plan->last_stage = (uint32_t)pk_max(plan->last_stage, stage);
	return PK_PUSH(plan->cuts, (pk_saw_cut){.position = blade.position,
	                                        .from = pk_box_low(piece, along),
	                                        .to = pk_box_high(piece, along),
	                                        .stage = stage,
	                                        .along = along});
}

static bool add_waste(saw_planner *planner, pk_box box)
{
	pk_saw_plan *plan = planner->plan;
	pk_len shorter = pk_min(pk_box_side(box, PK_X), pk_box_side(box, PK_Y));

	if (shorter <= 0 || shorter < planner->job.least_offcut)
		return true;
	plan->largest_offcut = pk_wide_max(plan->largest_offcut, pk_box_area(box));
	return PK_PUSH(plan->offcuts, box);
}

/* Only where a copy lies against the margin: elsewhere it comes off with the waste. */
static bool cut_margins(saw_planner *planner, const pk_record *record, pk_box *sheet,
                        pk_axis across)
{
	pk_box bounds = planner->job.tree->groups.at[0].bounds;
	pk_len low = pk_box_low(bounds, across), high = pk_box_high(bounds, across);
	pk_len edge = pk_box_high(*sheet, across), gap = record->gap;

	if (low > 0 && low <= pk_record_origin(record)) {
		if (!add_cut(planner->plan, *sheet, (pk_blade){across, low - gap}, 0) ||
		    !add_waste(planner, pk_box_between(*sheet, across, 0, low - gap)))
			return false;
		*sheet = pk_box_between(*sheet, across, low, edge);
	}
	if (high < edge && high == edge - record->margin) {
		if (!add_cut(planner->plan, *sheet, (pk_blade){across, high}, 0) ||
		    !add_waste(planner, pk_box_between(*sheet, across, high + gap, edge)))
			return false;
		*sheet = pk_box_between(*sheet, across, pk_box_low(*sheet, across), high);
	}
	return true;
}

static bool set_aside(saw_planner *planner, const pk_workpiece *piece)
{
	return piece->first == piece->end ? add_waste(planner, piece->box)
	                                  : PK_PUSH(planner->waiting, *piece);
}

static void reverse_pieces(pk_workpiece *pieces, size_t count)
{
	for (size_t i = 0; i < count / 2; i++) {
		pk_workpiece kept = pieces[i];

		pieces[i] = pieces[count - 1 - i];
		pieces[count - 1 - i] = kept;
	}
}

/* Cuts the piece until it would have to be turned. */
static bool cut_one_way(saw_planner *planner, pk_workpiece piece)
{
	size_t before = planner->waiting.count;
	pk_next_cut cut;

	if (!pk_choose_cut(&planner->job, &piece, &cut))
		return true;

	pk_axis across = cut.blade.across;
	do {
		pk_workpiece sides[2];

		pk_split_workpiece(&planner->job, &piece, cut, sides);

		bool high_goes_on = sides[1].first < sides[1].end;
		if (!add_cut(planner->plan, piece.box, cut.blade, sides[0].stage) ||
		    !set_aside(planner, &sides[!high_goes_on]))
			return false;
		piece = sides[high_goes_on];
	} while (pk_choose_cut(&planner->job, &piece, &cut) && cut.blade.across == across);
	if (!set_aside(planner, &piece))
		return false;
	reverse_pieces(planner->waiting.at + before, planner->waiting.count - before);
	return true;
}

bool pk_plan_cuts(pk_saw_plan *plan, const pk_record *record, const pk_stage_tree *tree,
                  pk_box sheet, pk_len least_offcut)
{
	uint32_t limit = record->constraints.stages;
	saw_planner planner = {.plan = plan,
	                       .job = {.tree = tree,
	                               .runs = calloc(tree->groups.count, sizeof(pk_run_summary)),
	                               .gap = record->gap,
	                               .least_offcut = least_offcut,
	                               .most_stages = limit ? limit : PK_MOST_STAGES}};

	*plan = (pk_saw_plan){.cuts = plan->cuts, .offcuts = plan->offcuts};
	plan->cuts.count = plan->offcuts.count = 0;
	if (!planner.job.runs)
		return false;
	pk_summarize_runs(&planner.job);

	bool done = cut_margins(&planner, record, &sheet, pk_other_axis(tree->axis)) &&
	            cut_margins(&planner, record, &sheet, tree->axis) &&
	            cut_one_way(&planner,
	                        (pk_workpiece){
					.box = sheet, .end = 1, .across = tree->axis, .stage = 1});
	while (done && planner.waiting.count > 0)
		done = cut_one_way(&planner, planner.waiting.at[--planner.waiting.count]);
	free(planner.job.runs);
	free(planner.waiting.at);
	return done;
}

void pk_saw_plan_free(pk_saw_plan *plan)
{
	free(plan->cuts.at);
	free(plan->offcuts.at);
}
