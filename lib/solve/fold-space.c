/* Keepouts and copies that stay become obstacles, and all lengths are divided by their factor. */
#include "base/sort.h"
#include "model/item.h"
#include "solve/fold-steps.h"

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_box container; /* folded, in millionths */
	pk_boxes parts, boxes;
	pk_len factor;
} folder;

static void include(folder *f, pk_len length)
{
	if (f->factor == 0 || length % f->factor != 0)
		f->factor = pk_gcd(f->factor, length);
}

/* The container's far edges need not be multiples: they are rounded down. */
static void include_box(folder *f, pk_box box)
{
	include(f, box.x0);
	include(f, box.y0);
	if (box.x1 < f->container.x1)
		include(f, box.x1);
	if (box.y1 < f->container.y1)
		include(f, box.y1);
}

static pk_box divided(pk_box box, pk_len scale)
{
	return (pk_box){box.x0 / scale, box.y0 / scale, box.x1 / scale, box.y1 / scale};
}

static bool is_empty(pk_box box)
{
	return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static pk_box folded_keepout(const folder *f, const pk_keepout *keepout)
{
	pk_len margin = f->record->margin;
	pk_box box = pk_box_moved(pk_box_grown(keepout->box, f->record->gap), -margin, -margin);

	return f->record->goal->has_costs ? box : pk_box_common(box, f->container);
}

static bool fold_copy(folder *f, pk_placement copy)
{
	copy.x -= f->record->margin;
	copy.y -= f->record->margin;
	return pk_placement_parts(f->record, &copy, f->record->gap, &f->parts);
}

static void include_orientations(folder *f)
{
	const pk_problem *problem = &f->fold->problem;

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		include(f, orientation->w);
		include(f, orientation->h);
		for (uint32_t part = 0; orientation->parts && part < orientation->part_count;
		     part++)
			include_box(f, orientation->parts[part]);
	}
}

static bool include_copy(folder *f, const pk_placement *copy)
{
	pk_problem *problem = &f->fold->problem;

	if (!fold_copy(f, *copy))
		return false;
	for (size_t i = 0; i < f->parts.count; i++) {
		include_box(f, f->parts.at[i]);
		problem->fixed_w = pk_max(problem->fixed_w, f->parts.at[i].x1);
		problem->fixed_h = pk_max(problem->fixed_h, f->parts.at[i].y1);
	}
	if (problem->goal->has_costs) {
		pk_costs all = {problem->fixed_x_cost, problem->fixed_y_cost,
		                problem->fixed_mode_cost};
		all = pk_join_costs(problem->mode_combination, all,
		                    pk_placement_costs(f->record, copy));
		problem->fixed_x_cost = all.x;
		problem->fixed_y_cost = all.y;
		problem->fixed_mode_cost = all.mode;
	}
	return true;
}

static bool choose_scale(folder *f)
{
	const pk_record *record = f->record;
	pk_problem *problem = &f->fold->problem;

	include_orientations(f);
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_box box = folded_keepout(f, &record->keepouts.at[i]);
		if (!is_empty(box))
			include_box(f, box);
	}
	for (size_t i = 0; i < record->placements.count; i++)
		if (pk_stays(f->fold, &record->placements.at[i]) &&
		    !include_copy(f, &record->placements.at[i]))
			return false;
	include(f, problem->fixed_w);
	include(f, problem->fixed_h);
	problem->scale = problem->goal->has_costs || f->factor == 0 ? 1 : f->factor;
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
	for (uint32_t i = 0; i < problem->kind_count; i++)
		problem->area += problem->kinds[i].area * problem->kinds[i].count;
}

static bool add_keepouts(folder *f, pk_sheet sheet)
{
	for (size_t i = 0; i < f->record->keepouts.count; i++) {
		const pk_keepout *keepout = &f->record->keepouts.at[i];
		if (keepout->on.number > 0 && pk_sheet_compare(keepout->on, sheet) != 0)
			continue;
		pk_box box = divided(folded_keepout(f, keepout), f->fold->problem.scale);
		if (!is_empty(box) && !PK_PUSH(f->boxes, box))
			return false;
	}
	return pk_boxes_unite(&f->boxes);
}

/* `marks` are the sheet's copies that stay, and PK_NONE for each of its own keepouts. */
static bool fold_sheet(folder *f, const pk_keyed *marks, size_t count, pk_marked_sheet *sheet)
{
	f->boxes.count = 0;
	if (!add_keepouts(f, sheet->sheet))
		return false;
	for (size_t i = 0; i < count; i++) {
		if (marks[i].value == PK_NONE)
			continue;
		sheet->used = true;
		if (!fold_copy(f, f->record->placements.at[marks[i].value]))
			return false;
		for (size_t part = 0; part < f->parts.count; part++)
			if (!PK_PUSH(f->boxes, divided(f->parts.at[part], f->fold->problem.scale)))
				return false;
	}
	sheet->obstacles =
		pk_pool_copy(&f->fold->pool, f->boxes.at, f->boxes.count, sizeof(pk_box));
	sheet->obstacle_count = f->boxes.count;
	return sheet->obstacles != NULL;
}

static size_t list_marks(const folder *f, pk_keyed *marks)
{
	const pk_record *record = f->record;
	size_t count = 0;

	for (uint32_t i = 0; i < record->placements.count; i++)
		if (pk_stays(f->fold, &record->placements.at[i]))
			marks[count++] = (pk_keyed){pk_sheet_key(record->placements.at[i].on), i};
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_sheet on = record->keepouts.at[i].on;
		if (on.number > 0 && on.number <= record->stocks.at[on.stock].count)
			marks[count++] = (pk_keyed){pk_sheet_key(on), PK_NONE};
	}
	return count;
}

static bool fold_obstacles(folder *f, pk_keyed *marks)
{
	pk_problem *problem = &f->fold->problem;
	size_t count = list_marks(f, marks), own = problem->goal->has_stock ? count : 0;
	pk_marked_sheet common = {0}, *marked = PK_NEW(&f->fold->pool, pk_marked_sheet, own);

	if (!marked || !pk_sort_keyed(marks, own) || !fold_sheet(f, marks, count - own, &common))
		return false;
	problem->obstacles = common.obstacles;
	problem->obstacle_count = common.obstacle_count;
	problem->marked = marked;

	for (size_t first = 0, end = 0; first < own; first = end) {
		pk_marked_sheet *sheet = &marked[problem->marked_count++];
		while (end < own && marks[end].key == marks[first].key)
			end++;
		sheet->sheet =
			(pk_sheet){(uint32_t)(marks[first].key >> 32), (uint32_t)marks[first].key};
		if (!fold_sheet(f, marks + first, end - first, sheet))
			return false;
	}
	return true;
}

bool pk_fold_space(pk_fold *fold, const pk_record *record)
{
	pk_problem *problem = &fold->problem;
	folder f = {.fold = fold,
	            .record = record,
	            .container = {0, 0, problem->width, problem->height}};
	pk_keyed *marks =
		calloc(record->placements.count + record->keepouts.count + 1, sizeof *marks);
	bool done = marks && choose_scale(&f) && fold_obstacles(&f, marks);

	free(marks);
	free(f.parts.at);
	free(f.boxes.at);
	if (!done)
		return false;
	divide_orientations(problem);
	problem->width /= problem->scale;
	problem->height /= problem->scale;
	problem->fixed_w /= problem->scale;
	problem->fixed_h /= problem->scale;
	return true;
}
