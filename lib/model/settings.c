#include "model/settings.h"

#include "base/parallel.h"
#include "model/item.h"
#include "model/lengths.h"

#define FIRST_CUTS "x|y"

const pk_option pk_model_options[] = {
	{.name = "width", .type = PK_SIZE},
	{.name = "box", .type = PK_DIMENSIONS},
	{.name = "free", .type = PK_SWITCH},
	{.name = "max", .type = PK_DIMENSIONS},
	{.name = "aspect", .type = PK_DECIMAL},
	{.name = "pow2", .type = PK_SWITCH},
	{.name = "sheet", .type = PK_DIMENSIONS},
	{.name = "rotate", .type = PK_SWITCH},
	{.name = "mirror", .type = PK_SWITCH},
	{.name = "gap", .type = PK_DISTANCE},
	{.name = "margin", .type = PK_DISTANCE},
	{.name = "align", .type = PK_SIZE},
	{.name = "guillotine-cuts", .type = PK_SWITCH},
	{.name = "stages", .type = PK_WHOLE, .least = 1, .most = PK_MOST_STAGES},
	{.name = "first-cut", .type = PK_CHOICE, .choices = FIRST_CUTS},
	{.name = "fresh", .type = PK_SWITCH},
	{.name = "seed", .type = PK_WHOLE, .most = UINT64_MAX},
	{.name = "time", .type = PK_DECIMAL},
	{.name = "steps", .type = PK_WHOLE, .most = UINT64_C(1000000000000000)},
	{.name = "jobs", .type = PK_WHOLE, .least = 1, .most = PK_MOST_JOBS},
	{.name = "partial", .type = PK_SWITCH},
	{0},
};

static void drop_layout(pk_record *record)
{
	pk_record_drop_unfixed(record);
	pk_record_drop_findings(record);
	pk_record_drop_cuts(record);
}

/* Whether the new goal has a counterpart of the sheet, which it then becomes. */
static bool carry_over(const pk_record *record, const pk_goal *goal, pk_sheet *sheet)
{
	if (sheet->number == 0)
		return true;
	if (record->stocks.count > 1 || (!goal->has_stock && sheet->number > 1))
		return false;
	sheet->number = goal->has_stock ? sheet->number : 0;
	return true;
}

static pk_status set_goal(pk_context *context, pk_record *record, const pk_goal *goal,
                          const pk_len sides[2])
{
	const char *lost = "the new goal lacks the sheet that this line names";

	drop_layout(record);
	for (size_t i = 0; i < record->keepouts.count; i++)
		if (!carry_over(record, goal, &record->keepouts.at[i].on))
			return pk_fail(context, pk_line_of(record, record->keepouts.at[i].line),
			               "%s", lost);
	for (size_t i = 0; i < record->placements.count; i++) {
		pk_placement *copy = &record->placements.at[i];
		if (!carry_over(record, goal, &copy->on))
			return pk_fail(context, pk_line_of(record, copy->line), "%s", lost);
		if (goal->has_stock && copy->on.number == 0)
			copy->on.number = 1;
	}
	record->stocks.count = 0;
	pk_names_free(&record->stock_names);

	record->goal = goal;
	record->aspect = 0;
	record->pow2 = false;
	record->width = goal->has_stock ? 0 : sides[0];
	record->height = goal->has_stock ? 0 : sides[1];
	if (!goal->has_stock)
		return PK_OK;
	return pk_record_add_stock(
		context, record,
		(pk_stock){"s", sides[0], sides[1], -1, PK_NONE, 0, pk_option_on(context, "pow2")});
}

/*
 * A record that asks for a free box keeps its layout and what the options do not set, unless `free`
 * is one of them.
 */
static pk_status set_free_box(pk_context *context, pk_record *record)
{
	bool keeps = record->goal->open_width && !pk_option_on(context, "free");
	pk_len caps[2] = {keeps ? record->width : 0, keeps ? record->height : 0};
	pk_len aspect = pk_option_decimal(context, "aspect", keeps ? record->aspect : 0);
	bool pow2 = pk_option_on(context, "pow2") || (keeps && record->pow2);

	if (pk_option_text(context, "aspect") && aspect < PK_UNIT)
		return pk_fail(context, PK_NOWHERE, "aspect: '%s' is below 1",
		               pk_option_text(context, "aspect"));
	if (pk_option_lengths(context, "max", PK_DIMENSIONS, record->unit, caps) ||
	    (!keeps && set_goal(context, record, &pk_goals[PK_FREE], caps)))
		return PK_ERROR;
	record->width = caps[0];
	record->height = caps[1];
	record->aspect = aspect;
	record->pow2 = pow2;
	return PK_OK;
}

static pk_status apply_goal(pk_context *context, pk_record *record)
{
	pk_len sides[2] = {0};
	bool strip = pk_option_text(context, "width"), unbounded = pk_option_on(context, "free");
	bool box = pk_option_text(context, "box"), sheet = pk_option_text(context, "sheet");
	bool shaped = pk_option_text(context, "max") || pk_option_text(context, "aspect") ||
	              (pk_option_on(context, "pow2") && !sheet);
	int goals = strip + unbounded + box + sheet;

	if (goals > 1)
		return pk_fail(context, PK_NOWHERE,
		               "only one of --width, --box, --free and --sheet may be given");
	if (shaped && goals > unbounded)
		return pk_fail(context, PK_NOWHERE,
		               "--max, --aspect and --pow2 are for a free box; of the other goals, "
		               "only --sheet takes one of them, --pow2");
	if (shaped || unbounded)
		return set_free_box(context, record);
	if (goals == 0)
		return PK_OK;
	if (pk_option_lengths(context, "width", PK_SIZE, record->unit, sides) ||
	    pk_option_lengths(context, box ? "box" : "sheet", PK_DIMENSIONS, record->unit, sides))
		return PK_ERROR;
	return set_goal(context, record,
	                &pk_goals[strip ? PK_STRIP
	                          : box ? PK_BOX
	                                : PK_SHEET],
	                sides);
}

static void apply_align(pk_record *record, pk_len align)
{
	record->constraints.align = align;
	if (align)
		record->constraints.features |= PK_ALIGN;
}

static void apply_guillotine(const pk_context *context, pk_record *record)
{
	pk_constraints *now = &record->constraints;

	now->stages = (uint32_t)pk_option_whole(context, "stages", now->stages);
	if (pk_option_text(context, "first-cut"))
		now->first_cut = PK_X_FIRST + pk_option_choice(context, "first-cut", FIRST_CUTS, 0);
	if (pk_option_on(context, "guillotine-cuts") || now->stages || now->first_cut)
		now->features |= PK_GUILLOTINE;
}

pk_status pk_apply_settings(pk_context *context, pk_record *record)
{
	pk_len gap = record->gap, margin = record->margin, align = record->constraints.align;

	if (pk_option_lengths(context, "gap", PK_DISTANCE, record->unit, &gap) ||
	    pk_option_lengths(context, "margin", PK_DISTANCE, record->unit, &margin) ||
	    pk_option_lengths(context, "align", PK_SIZE, record->unit, &align))
		return PK_ERROR;
	if (gap != record->gap || margin != record->margin || pk_option_on(context, "fresh"))
		drop_layout(record);
	record->gap = gap;
	record->margin = margin;
	if (pk_option_on(context, "rotate") && record->rotate != PK_ROTATE_YES) {
		record->rotate = PK_ROTATE_YES;
		record->result = (pk_result){0};
		pk_record_drop_cuts(record);
	}
	if (pk_option_on(context, "mirror") && record->mirror != PK_MIRROR_YES) {
		record->mirror = PK_MIRROR_YES;
		record->result = (pk_result){0};
	}
	apply_align(record, align);
	apply_guillotine(context, record);
	return apply_goal(context, record) ? PK_ERROR : pk_require_consistent(context, record);
}

pk_status pk_require_consistent(pk_context *context, const pk_record *record)
{
	if (record->goal->has_costs && record->margin > 0)
		return pk_fail(context, pk_line_of(record, record->goal_line),
		               "the goal `costs` has no container, so it takes no margin");
	if (record->goal->has_costs && record->constraints.features)
		return pk_fail(context, pk_line_of(record, record->goal_line),
		               "`%s` does not go with the goal `costs`",
		               pk_constraint_word(record->constraints.features));
	for (size_t i = 0; !record->goal->takes_profits && i < record->items.count; i++)
		if (record->items.at[i].optional)
			return pk_fail(context, pk_line_of(record, record->items.at[i].line),
			               "'%s' has a profit, which needs the goal `box`, not `%s`",
			               record->items.at[i].name, record->goal->word);
	for (size_t i = 0; !record->goal->has_costs && i < record->items.count; i++) {
		const pk_item *item = &record->items.at[i];
		if (record->constraints.align && !pk_item_is_rectangle(item))
			return pk_fail(context, pk_line_of(record, item->line),
			               "'%s' is not a rectangle, as `align` needs", item->name);
		if (pk_item_has_costs(item))
			return pk_fail(
				context, pk_line_of(record, item->line),
				"'%s' has costs or curves, which need the goal `costs`, not `%s`",
				item->name, record->goal->word);
	}
	return PK_OK;
}
