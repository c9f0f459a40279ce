/* Keepouts and copies that stay become obstacles, and all lengths are divided by their factor. */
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
	pk_box container; /* folded, in millionths */
	pk_boxes parts, boxes;
	pk_boxes common; /* the keepouts of every sheet */
	pk_unite_allowance allowance;
	pk_len factor;
} space_folding;

static void include(space_folding *folding, pk_len length)
{
	if (folding->factor == 0 || length % folding->factor != 0)
		folding->factor = pk_gcd(folding->factor, length);
}

/* The container's far edges need not be multiples: they are rounded down. */
static void include_box(space_folding *folding, pk_box box)
{
	include(folding, box.x0);
	include(folding, box.y0);
	if (box.x1 < folding->container.x1)
		include(folding, box.x1);
	if (box.y1 < folding->container.y1)
		include(folding, box.y1);
}

static pk_box divided(pk_box box, pk_len scale)
{
	return (pk_box){box.x0 / scale, box.y0 / scale, box.x1 / scale, box.y1 / scale};
}

static bool is_empty(pk_box box)
{
	return box.x0 >= box.x1 || box.y0 >= box.y1;
}

/* It may come out empty. Under `align` even a fixed copy may lie partly outside. */
static pk_box as_obstacle(const space_folding *folding, pk_box box)
{
	if (folding->fold->rounding.step)
		box = pk_round_obstacle(&folding->fold->rounding, box);
	return folding->record->goal->has_costs ? box : pk_box_common(box, folding->container);
}

static pk_box folded_keepout(const space_folding *folding, const pk_keepout *keepout)
{
	pk_len origin = folding->fold->origin;

	return as_obstacle(folding, pk_box_moved(pk_box_grown(keepout->box, folding->record->gap),
	                                         -origin, -origin));
}

static bool fold_copy(space_folding *folding, pk_placement copy)
{
	copy.x -= folding->fold->origin;
	copy.y -= folding->fold->origin;
	return pk_placement_parts(folding->record, &copy, folding->record->gap, &folding->parts);
}

static void include_orientations(space_folding *folding)
{
	const pk_problem *problem = &folding->fold->problem;

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		include(folding, orientation->w);
		include(folding, orientation->h);
		for (uint32_t part = 0; orientation->parts && part < orientation->part_count;
		     part++)
			include_box(folding, orientation->parts[part]);
	}
}

static bool include_copy(space_folding *folding, const pk_placement *copy)
{
	pk_problem *problem = &folding->fold->problem;

	if (!fold_copy(folding, *copy))
		return false;
	for (size_t i = 0; i < folding->parts.count; i++) {
		pk_box box = as_obstacle(folding, folding->parts.at[i]);
		if (!is_empty(box))
			include_box(folding, box);
		problem->fixed_w = pk_max(problem->fixed_w, folding->parts.at[i].x1);
		problem->fixed_h = pk_max(problem->fixed_h, folding->parts.at[i].y1);
	}
	if (problem->goal->has_costs) {
		pk_costs all = {problem->fixed_x_cost, problem->fixed_y_cost,
		                problem->fixed_mode_cost};
		all = pk_join_costs(problem->mode_combination, all,
		                    pk_placement_costs(folding->record, copy));
		problem->fixed_x_cost = all.x;
		problem->fixed_y_cost = all.y;
		problem->fixed_mode_cost = all.mode;
	}
	return true;
}

static bool choose_scale(space_folding *folding)
{
	const pk_record *record = folding->record;
	pk_problem *problem = &folding->fold->problem;

	include_orientations(folding);
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_box box = folded_keepout(folding, &record->keepouts.at[i]);
		if (!is_empty(box))
			include_box(folding, box);
	}
	for (size_t i = 0; i < record->placements.count; i++)
		if (pk_stays(folding->fold, &record->placements.at[i]) &&
		    !include_copy(folding, &record->placements.at[i]))
			return false;
	if (folding->fold->rounding.step)
		pk_round_fixed_reach(folding->fold);
	include(folding, problem->constraints.align);
	include(folding, problem->fixed_w);
	include(folding, problem->fixed_h);
	problem->scale = problem->goal->has_costs || folding->factor == 0 ? 1 : folding->factor;
	return true;
}

static void divide_orientations(pk_problem *problem)
{
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		pk_orientation *orientation = &problem->orientations[i];
		pk_box *parts =
			(pk_box *)orientation->parts; /* the fold's own, and not yet shared */
		orientation->w /= problem->scale;
		orientation->h /= problem->scale;
		for (uint32_t part = 0; parts && part < orientation->part_count; part++)
			parts[part] = divided(parts[part], problem->scale);

		pk_kind *kind = &problem->kinds[orientation->kind];
		pk_wide area = parts ? pk_boxes_area(parts, orientation->part_count)
		                     : (pk_wide)orientation->w * orientation->h;
		kind->area = i == kind->first_orientation ? area : pk_wide_min(kind->area, area);
		problem->rectangles &= !parts;
	}
}

/* A mark's value is the index of a placement, or else of a keepout, counted on from those. */
static const pk_keepout *keepout_of(const pk_record *record, pk_keyed mark)
{
	return mark.value < record->placements.count
	               ? NULL
	               : &record->keepouts.at[mark.value - record->placements.count];
}

static bool add_obstacle(const space_folding *folding, pk_box box, pk_boxes *boxes)
{
	box = divided(box, folding->fold->problem.scale);
	return is_empty(box) || PK_PUSH(*boxes, box);
}

static bool add_keepout(const space_folding *folding, const pk_keepout *keepout, pk_boxes *boxes)
{
	return add_obstacle(folding, folded_keepout(folding, keepout), boxes);
}

/* They are sorted first, so that the effort does not depend on the order of their lines. */
static bool unite_keepouts(space_folding *folding, pk_boxes *boxes)
{
	pk_boxes_sort(boxes->at, boxes->count);
	return folding->fold->problem.obstacle_form == PK_AS_WRITTEN ||
	       pk_boxes_unite_within(boxes, &folding->allowance);
}

static bool list_common_keepouts(space_folding *folding)
{
	const pk_record *record = folding->record;

	folding->common.count = 0;
	for (size_t i = 0; i < record->keepouts.count; i++)
		if (record->keepouts.at[i].on.number == 0 &&
		    !add_keepout(folding, &record->keepouts.at[i], &folding->common))
			return false;
	return unite_keepouts(folding, &folding->common);
}

static bool list_keepouts(space_folding *folding, const pk_keyed *marks, size_t count,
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
static bool list_fixed(space_folding *folding, const pk_keyed *marks, size_t count,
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
		boxes[fixed->count++] = divided(pk_box_common(box, folding->container),
		                                folding->fold->problem.scale);
	}
	fixed->at = boxes;
	return boxes != NULL;
}

/* `marks` are the sheet's copies that stay and its own keepouts. */
static bool fold_sheet(space_folding *folding, const pk_keyed *marks, size_t count,
                       pk_marked_sheet *sheet)
{
	if (!list_keepouts(folding, marks, count, sheet->sheet))
		return false;

	size_t keepouts = folding->boxes.count;
	for (size_t i = 0; i < count; i++) {
		if (keepout_of(folding->record, marks[i]))
			continue;
		sheet->used = true;
		if (!fold_copy(folding, folding->record->placements.at[marks[i].value]))
			return false;
		for (size_t part = 0; part < folding->parts.count; part++)
			if (!add_obstacle(folding, as_obstacle(folding, folding->parts.at[part]),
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

static size_t list_marks(const space_folding *folding, pk_keyed *marks)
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
static bool fold_sheets(space_folding *folding, pk_keyed *marks)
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
static bool fold_obstacles(space_folding *folding, pk_keyed *marks)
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

bool pk_fold_space(pk_fold *fold, const pk_record *record)
{
	pk_problem *problem = &fold->problem;
	space_folding folding = {.fold = fold,
	                         .record = record,
	                         .container = {0, 0, problem->width, problem->height}};
	pk_keyed *marks =
		calloc(record->placements.count + record->keepouts.count + 1, sizeof *marks);
	bool done = marks && choose_scale(&folding) && fold_obstacles(&folding, marks);

	free(marks);
	free(folding.parts.at);
	free(folding.boxes.at);
	free(folding.common.at);
	if (!done)
		return false;
	divide_orientations(problem);
	problem->width /= problem->scale;
	problem->height /= problem->scale;
	problem->fixed_w /= problem->scale;
	problem->fixed_h /= problem->scale;
	problem->constraints.align /= problem->scale;
	return true;
}
