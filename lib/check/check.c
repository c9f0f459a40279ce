#include "check/check.h"

#include "base/sort.h"
#include "check/measure.h"
#include "check/overlap.h"
#include "check/stages.h"
#include "model/item.h"

enum { LEAST_BATCH = 1000 }; /* parts, so that starting a sweep costs little beside it */

typedef struct {
	const pk_record *record;
	pk_flaws *flaws;
	size_t most;
	bool out_of_memory;

	pk_keyed *by_sheet;  /* the keepouts; those on every sheet come first */
	size_t next_keepout; /* there */

	/* One sheet at a time: the keepouts, then the parts of the copies, all grown by the gap. */
	pk_boxes boxes, parts;
	PK_ARRAY(uint32_t) owners;
	size_t keepouts;
	pk_stage_tree trees[2];
} checker;

/* False when there is no need to go on. */
static bool add_flaw(checker *check, pk_flaw flaw)
{
	if (check->flaws->count < check->most && !PK_PUSH(*check->flaws, flaw))
		check->out_of_memory = true;
	return check->flaws->count < check->most && !check->out_of_memory;
}

static bool is_in_stock(const pk_record *record, pk_sheet sheet)
{
	return sheet.number > 0 && sheet.number <= record->stocks.at[sheet.stock].count;
}

static bool is_inside(const pk_record *record, const pk_placement *placement)
{
	pk_box box = pk_placement_box(record, placement);
	pk_len width = record->width, height = record->height, margin = record->margin;

	if (record->goal->has_stock) {
		width = record->stocks.at[placement->on.stock].w;
		height = record->stocks.at[placement->on.stock].h;
	}
	return box.x0 >= margin && box.y0 >= margin && (width == 0 || box.x1 + margin <= width) &&
	       (height == 0 || box.y1 + margin <= height);
}

/* The box round all copies keeps within the caps if that round each copy alone does. */
static bool is_within_caps(const pk_record *record, const pk_placement *placement)
{
	pk_box box = pk_placement_box(record, placement);
	pk_point sides = pk_least_box(pk_record_side_rule(record),
	                              (pk_point){box.x1 + record->margin, box.y1 + record->margin});

	return (record->width == 0 || sides.x <= record->width) &&
	       (record->height == 0 || sides.y <= record->height);
}

static bool is_aligned(const pk_record *record, const pk_placement *placement)
{
	pk_len align = record->constraints.align;

	return !align || placement->fixed ||
	       (placement->x % align == 0 && placement->y % align == 0);
}

static bool has_finite_cost(const pk_record *record, const pk_placement *placement)
{
	pk_costs costs = pk_placement_costs(record, placement);

	return costs.x != PK_INFINITE && costs.y != PK_INFINITE;
}

static void check_alone(checker *check, uint32_t index, uint32_t *counts)
{
	const pk_record *record = check->record;
	const pk_placement *placement = &record->placements.at[index];
	const pk_item *item = &record->items.at[placement->item];
	pk_flaw flaw = {.placement = index, .other = PK_NONE};

	if (++counts[placement->item] > item->count)
		flaw.type = PK_TOO_MANY;
	else if (!pk_item_allows(record, item, placement->turn))
		flaw.type = PK_BAD_TURN;
	else if (record->goal->has_stock && !is_in_stock(record, placement->on))
		flaw.type = PK_BAD_SHEET;
	else if (!record->goal->has_costs && !is_inside(record, placement))
		flaw.type = PK_OUTSIDE;
	else if (record->goal->open_width && !is_within_caps(record, placement))
		flaw.type = PK_PAST_CAPS;
	else if (!is_aligned(record, placement))
		flaw.type = PK_NOT_ALIGNED;
	else if (record->goal->has_costs && !has_finite_cost(record, placement))
		flaw.type = PK_INFINITE_COST;
	else
		return;
	add_flaw(check, flaw);
}

static bool on_overlap(void *user, uint32_t a, uint32_t b)
{
	checker *check = user;
	uint32_t early = a < b ? a : b, late = a < b ? b : a;

	return add_flaw(check,
	                (pk_flaw){.type = early < check->keepouts ? PK_ON_KEEPOUT : PK_OVERLAP,
	                          .placement = check->owners.at[late],
	                          .other = check->owners.at[early],
	                          .where = pk_box_common(check->boxes.at[a], check->boxes.at[b])});
}

static bool add_box(checker *check, pk_box box, uint32_t owner)
{
	return PK_PUSH(check->boxes, box) && PK_PUSH(check->owners, owner);
}

/* Starts the list of boxes with a range of `by_sheet`. */
static bool list_keepouts(checker *check, size_t first, size_t end)
{
	const pk_record *record = check->record;

	check->boxes.count = check->owners.count = 0;
	check->keepouts = end - first;
	for (size_t i = first; i < end; i++) {
		uint32_t keepout = check->by_sheet[i].value;
		if (!add_box(check, pk_box_grown(record->keepouts.at[keepout].box, record->gap),
		             keepout))
			return false;
	}
	return true;
}

static bool add_parts(checker *check, uint32_t copy)
{
	const pk_record *record = check->record;

	if (!pk_placement_parts(record, &record->placements.at[copy], record->gap, &check->parts))
		return false;
	for (size_t part = 0; part < check->parts.count; part++)
		if (!add_box(check, check->parts.at[part], copy))
			return false;
	return true;
}

static bool find_overlaps(checker *check, bool among_copies)
{
	return pk_each_overlap(check->boxes.at, check->boxes.count,
	                       (pk_overlap_query){check->keepouts, among_copies}, on_overlap,
	                       check);
}

static bool sort_keepouts(checker *check)
{
	const pk_record *record = check->record;

	check->by_sheet = calloc(record->keepouts.count + 1, sizeof *check->by_sheet);
	for (uint32_t i = 0; check->by_sheet && i < record->keepouts.count; i++) {
		pk_sheet on = record->keepouts.at[i].on;
		check->by_sheet[i] = (pk_keyed){on.number ? pk_sheet_key(on) : 0, i};
	}
	return check->by_sheet && pk_sort_keyed(check->by_sheet, record->keepouts.count);
}

/* Moves past the keepouts whose keys are at most this, and returns the first that has it. */
static size_t pass_keepouts(checker *check, pk_len key)
{
	size_t first = check->next_keepout;

	for (; check->next_keepout < check->record->keepouts.count &&
	       check->by_sheet[check->next_keepout].key <= key;
	     check->next_keepout++)
		first += check->by_sheet[check->next_keepout].key < key;
	return first;
}

/*
 * The keepouts on every sheet are held against the copies of many sheets at a time, in batches as
 * large as their own number. Sheet by sheet, the cost would be the product of the two.
 */
static bool check_common_keepouts(checker *check)
{
	size_t count = check->record->placements.count;

	pass_keepouts(check, 0);
	for (uint32_t copy = 0;
	     check->next_keepout > 0 && copy < count && check->flaws->count < check->most;) {
		if (!list_keepouts(check, 0, check->next_keepout))
			return false;
		for (; copy < count && check->boxes.count < 2 * check->keepouts + LEAST_BATCH;
		     copy++)
			if (!add_parts(check, copy))
				return false;
		if (!find_overlaps(check, false))
			return false;
	}
	return true;
}

/* Sheets must come in order. */
static bool check_sheet(checker *check, const uint32_t *copies, size_t count)
{
	size_t first =
		pass_keepouts(check, pk_sheet_key(check->record->placements.at[copies[0]].on));

	if (!list_keepouts(check, first, check->next_keepout))
		return false;
	for (size_t i = 0; i < count; i++)
		if (!add_parts(check, copies[i]))
			return false;
	return find_overlaps(check, true);
}

static bool are_fixed(const pk_record *record, const uint32_t *copies, const pk_stage_tree *tree,
                      const pk_stage_group *group)
{
	for (uint32_t i = 0; i < group->count; i++)
		if (!record->placements.at[copies[tree->order.at[group->first + i]]].fixed)
			return false;
	return true;
}

static bool add_unparted(checker *check, const uint32_t *copies, const pk_stage_tree *tree,
                         const pk_stage_group *group)
{
	const pk_stage_group *all = tree->groups.at;
	pk_flaw flaw = {.type = PK_NOT_PARTED, .other = PK_NONE, .where = group->bounds};

	flaw.unparted = (pk_unparted){
		.count = group->count,
		.stages = all->stages_left,
		.fixed = are_fixed(check->record, copies, tree, group->child_count ? all : group)};
	for (uint32_t i = 0; i < group->count && i < PK_MOST_NAMED; i++)
		flaw.unparted.named[i] = copies[tree->order.at[group->first + i]];
	flaw.placement = flaw.unparted.named[0];
	return add_flaw(check, flaw);
}

/* A flaw for each group that no cut parts; or else for the one that is most stages too deep. */
static void check_stages(checker *check, const uint32_t *copies, const pk_stage_tree *tree)
{
	uint32_t needed = tree->groups.at[0].stages_left, limit = check->record->constraints.stages;

	for (size_t i = 0; i < tree->groups.count; i++) {
		const pk_stage_group *group = &tree->groups.at[i];

		if (group->count == 1)
			continue;
		if (group->child_count == 0 && !add_unparted(check, copies, tree, group))
			return;
		if (needed != PK_NO_STAGES && limit > 0 && group->stage == limit &&
		    limit + group->stages_left == needed) {
			add_unparted(check, copies, tree, group);
			return;
		}
	}
}

static bool check_guillotine(checker *check, const uint32_t *copies, size_t count)
{
	const pk_record *record = check->record;
	const pk_stage_tree *best = NULL;

	check->boxes.count = 0;
	for (size_t i = 0; i < count; i++)
		if (!PK_PUSH(check->boxes,
		             pk_placement_box(record, &record->placements.at[copies[i]])))
			return false;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_stage_tree *tree = &check->trees[axis];

		if (!pk_may_part_first(&record->constraints, axis))
			continue;
		if (!pk_stage_tree_build(tree, check->boxes.at, count, record->gap, axis))
			return false;
		if (!best || tree->groups.at[0].stages_left < best->groups.at[0].stages_left)
			best = tree;
		/* The first axis matters only to the number of stages. */
		if (record->constraints.stages == 0 ||
		    best->groups.at[0].stages_left <= record->constraints.stages)
			break;
	}
	if (best)
		check_stages(check, copies, best);
	return true;
}

static bool find_flaws(const pk_record *record, bool guillotine, size_t most, pk_flaws *flaws)
{
	const pk_placement *placements = record->placements.at;
	size_t count = record->placements.count;
	checker check = {.record = record, .flaws = flaws, .most = most};
	uint32_t *counts = calloc(record->items.count + 1, sizeof *counts);
	uint32_t *order = pk_placements_by_sheet(record);
	bool done = counts && order && sort_keepouts(&check);

	flaws->count = 0;
	for (uint32_t i = 0; done && i < count; i++)
		check_alone(&check, i, counts);
	if (done && record->goal->has_stock)
		done = check_common_keepouts(&check);
	for (size_t first = 0, end = 0; done && first < count && flaws->count < most; first = end) {
		pk_sheet sheet = placements[order[first]].on;
		while (end < count && pk_sheet_compare(placements[order[end]].on, sheet) == 0)
			end++;

		size_t before = flaws->count;
		done = check_sheet(&check, order + first, end - first);
		if (done && guillotine && flaws->count == before)
			done = check_guillotine(&check, order + first, end - first);
	}
	free(counts);
	free(order);
	free(check.by_sheet);
	free(check.boxes.at);
	free(check.parts.at);
	free(check.owners.at);
	pk_stage_tree_free(&check.trees[PK_X]);
	pk_stage_tree_free(&check.trees[PK_Y]);
	return done && !check.out_of_memory;
}

bool pk_find_flaws(const pk_record *record, size_t most, pk_flaws *flaws)
{
	return find_flaws(record, pk_is_guillotine(&record->constraints), most, flaws);
}

bool pk_find_flaws_for_saw(const pk_record *record, size_t most, pk_flaws *flaws)
{
	return find_flaws(record, true, most, flaws);
}
