/*
 * Keepouts and the copies that stay become obstacles: those of every container, and those of each
 * marked sheet. They are made disjoint unless that takes too many boxes; see pk_obstacle_form.
 */
#include "base/sort.h"
#include "model/item.h"
#include "solve/fold-steps.h"

/*
 * The allowance for uniting keepouts, over all sheets. The boxes are as many as a construction gets
 * round in about half a second; the other numbers are guesses far above what real jobs need.
 */
enum {
	MOST_BOXES = 100000,
	BOXES_PER_KEEPOUT = 4,
	BOXES_PER_MARKED_SHEET = 100,
	MOST_STEPS = 100000000,
	STEPS_PER_KEEPOUT = 1000
};

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_boxes parts, boxes; /* of the copy and of the sheet in hand */
	pk_boxes common;       /* the keepouts of every sheet */
	pk_unite_allowance allowance;
} obstacle_folding;

static pk_box container_of(const pk_fold *fold)
{
	return (pk_box){0, 0, fold->problem.width, fold->problem.height};
}

/* Under `align` even a fixed copy may lie partly outside. */
pk_box pk_as_obstacle(pk_fold *fold, pk_box box)
{
	if (fold->rounding.step)
		box = pk_round_obstacle(&fold->rounding, box);
	return fold->problem.goal->has_costs ? box : pk_box_common(box, container_of(fold));
}

pk_box pk_fold_keepout(pk_fold *fold, const pk_record *record, const pk_keepout *keepout)
{
	pk_box grown = pk_box_grown(keepout->box, record->gap);

	return pk_as_obstacle(fold, pk_box_moved(grown, -fold->origin, -fold->origin));
}

bool pk_fold_copy(const pk_fold *fold, const pk_record *record, pk_placement copy, pk_boxes *parts)
{
	copy.x -= fold->origin;
	copy.y -= fold->origin;
	return pk_placement_parts(record, &copy, record->gap, parts);
}

/*
 * A mark is a copy that stays or a keepout of one sheet. Its key is the sheet, and its value is the
 * index of a placement, or else of a keepout, counted on from those.
 */
static const pk_keepout *keepout_of(const pk_record *record, pk_keyed mark)
{
	return mark.value < record->placements.count
	               ? NULL
	               : &record->keepouts.at[mark.value - record->placements.count];
}

static bool add_obstacle(const obstacle_folding *folding, pk_box box, pk_boxes *boxes)
{
	box = pk_box_divided(box, folding->fold->problem.scale);
	return pk_box_is_empty(box) || PK_PUSH(*boxes, box);
}

static bool add_keepout(const obstacle_folding *folding, const pk_keepout *keepout, pk_boxes *boxes)
{
	return add_obstacle(folding, pk_fold_keepout(folding->fold, folding->record, keepout),
	                    boxes);
}

/* They are sorted first, so that the effort does not depend on the order of their lines. */
static bool unite_keepouts(obstacle_folding *folding, pk_boxes *boxes)
{
	pk_boxes_sort(boxes->at, boxes->count);
	return folding->fold->problem.obstacle_form == PK_AS_WRITTEN ||
	       pk_boxes_unite_within(boxes, &folding->allowance);
}

static bool list_common_keepouts(obstacle_folding *folding)
{
	const pk_record *record = folding->record;

	folding->common.count = 0;
	for (size_t i = 0; i < record->keepouts.count; i++)
		if (record->keepouts.at[i].on.number == 0 &&
		    !add_keepout(folding, &record->keepouts.at[i], &folding->common))
			return false;
	return unite_keepouts(folding, &folding->common);
}

static bool list_keepouts(obstacle_folding *folding, const pk_keyed *marks, size_t count,
                          pk_sheet sheet)
{
	bool with_common = sheet.number == 0 || folding->fold->problem.obstacle_form == PK_DISJOINT;

	folding->boxes.count = 0;
	for (size_t i = 0; with_common && i < folding->common.count; i++)
		if (!PK_PUSH(folding->boxes, folding->common.at[i]))
			return false;

	size_t common = folding->boxes.count;
	for (size_t i = 0; i < count; i++) {
		const pk_keepout *keepout = keepout_of(folding->record, marks[i]);
		if (keepout && !add_keepout(folding, keepout, &folding->boxes))
			return false;
	}
	if (folding->boxes.count > common)
		return unite_keepouts(folding, &folding->boxes);
	folding->allowance.boxes -= sheet.number > 0 ? (int64_t)common : 0;
	return true;
}

/* The bounding boxes of the copies among the marks. */
static bool list_fixed(obstacle_folding *folding, const pk_keyed *marks, size_t count,
                       pk_fixed_boxes *fixed)
{
	const pk_record *record = folding->record;
	pk_box *boxes = PK_NEW(&folding->fold->pool, pk_box, count);

	for (size_t i = 0; boxes && i < count; i++) {
		if (keepout_of(record, marks[i]))
			continue;
		pk_box box = pk_box_grown(
			pk_placement_box(record, &record->placements.at[marks[i].value]),
			record->gap);
		box = pk_box_moved(box, -folding->fold->origin, -folding->fold->origin);
		if (folding->fold->rounding.step && !pk_round_uncut(&folding->fold->rounding, &box))
			continue;
		boxes[fixed->count++] =
			pk_box_divided(pk_box_common(box, container_of(folding->fold)),
		                       folding->fold->problem.scale);
	}
	fixed->at = boxes;
	return boxes != NULL;
}

/* `marks` are the sheet's copies that stay and its own keepouts. */
static bool fold_sheet(obstacle_folding *folding, const pk_keyed *marks, size_t count,
                       pk_marked_sheet *sheet)
{
	if (!list_keepouts(folding, marks, count, sheet->sheet))
		return false;

	size_t keepouts = folding->boxes.count;
	for (size_t i = 0; i < count; i++) {
		if (keepout_of(folding->record, marks[i]))
			continue;
		sheet->used = true;
		if (!pk_fold_copy(folding->fold, folding->record,
		                  folding->record->placements.at[marks[i].value], &folding->parts))
			return false;
		for (size_t part = 0; part < folding->parts.count; part++)
			if (!add_obstacle(folding,
			                  pk_as_obstacle(folding->fold, folding->parts.at[part]),
			                  &folding->boxes))
				return false;
	}
	/* A search must not depend on the order of the `at` lines. */
	if (sheet->used && folding->fold->purpose == PK_FOLD_TO_SEARCH)
		pk_boxes_sort(folding->boxes.at + keepouts, folding->boxes.count - keepouts);
	/* Once they are rounded, copies may overlap. */
	if (sheet->used && folding->fold->rounding.step &&
	    folding->fold->problem.obstacle_form == PK_DISJOINT && !pk_boxes_unite(&folding->boxes))
		return false;
	sheet->obstacles = pk_pool_copy(&folding->fold->pool, folding->boxes.at,
	                                folding->boxes.count, sizeof(pk_box));
	sheet->obstacle_count = folding->boxes.count;
	return sheet->obstacles && (!pk_is_guillotine(&folding->record->constraints) ||
	                            list_fixed(folding, marks, count, &sheet->fixed));
}

static size_t list_marks(const obstacle_folding *folding, pk_keyed *marks)
{
	const pk_record *record = folding->record;
	size_t count = 0;

	for (uint32_t i = 0; i < record->placements.count; i++)
		if (pk_stays(folding->fold, &record->placements.at[i]))
			marks[count++] = (pk_keyed){pk_sheet_key(record->placements.at[i].on), i};
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_sheet on = record->keepouts.at[i].on;
		if (on.number > 0 && on.number <= record->stocks.at[on.stock].count)
			marks[count++] = (pk_keyed){pk_sheet_key(on),
			                            (uint32_t)(record->placements.count + i)};
	}
	return count;
}

/* Gives up if the allowance is overdrawn. */
static bool fold_sheets(obstacle_folding *folding, pk_keyed *marks)
{
	pk_problem *problem = &folding->fold->problem;
	size_t count = list_marks(folding, marks), own = problem->goal->has_stock ? count : 0;
	pk_marked_sheet common = {0}, *marked = PK_NEW(&folding->fold->pool, pk_marked_sheet, own);

	if (!marked || !pk_sort_keyed(marks, own) || !list_common_keepouts(folding) ||
	    !fold_sheet(folding, marks, count - own, &common))
		return false;
	problem->obstacles = common.obstacles;
	problem->obstacle_count = common.obstacle_count;
	problem->fixed = common.fixed;
	problem->marked = marked;
	problem->marked_count = 0;

	for (size_t first = 0, end = 0; first < own && !pk_is_overdrawn(folding->allowance);
	     first = end) {
		pk_marked_sheet *sheet = &marked[problem->marked_count++];
		while (end < own && marks[end].key == marks[first].key)
			end++;
		sheet->sheet =
			(pk_sheet){(uint32_t)(marks[first].key >> 32), (uint32_t)marks[first].key};
		folding->allowance.boxes += BOXES_PER_MARKED_SHEET;
		if (!fold_sheet(folding, marks + first, end - first, sheet))
			return false;
	}
	return true;
}

/* Takes the first form that keeps within the allowance. The last one spends none of it. */
static bool fold_in_first_form(obstacle_folding *folding, pk_keyed *marks)
{
	int64_t keepouts = (int64_t)folding->record->keepouts.count;

	for (;; folding->fold->problem.obstacle_form++) {
		folding->allowance =
			(pk_unite_allowance){MOST_BOXES + BOXES_PER_KEEPOUT * keepouts,
		                             MOST_STEPS + STEPS_PER_KEEPOUT * keepouts};
		if (!fold_sheets(folding, marks))
			return false;
		if (!pk_is_overdrawn(folding->allowance))
			return true;
	}
}

bool pk_fold_obstacles(pk_fold *fold, const pk_record *record)
{
	obstacle_folding folding = {.fold = fold, .record = record};
	pk_keyed *marks =
		calloc(record->placements.count + record->keepouts.count + 1, sizeof *marks);
	bool done = marks && fold_in_first_form(&folding, marks);

	free(marks);
	free(folding.parts.at);
	free(folding.boxes.at);
	free(folding.common.at);
	return done;
}
