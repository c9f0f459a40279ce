/*
 * The scale is the greatest common factor of the lengths that a layout can be built from. Dividing
 * by it makes the problem the same in whatever unit the job was written.
 */
#include "model/item.h"
#include "solve/fold-steps.h"

typedef struct {
	pk_fold *fold;
	const pk_record *record;
	pk_boxes parts; /* scratch */
	pk_len factor;  /* of the lengths included so far */
} scale_choice;

static void include(scale_choice *choice, pk_len length)
{
	if (choice->factor == 0 || length % choice->factor != 0)
		choice->factor = pk_gcd(choice->factor, length);
}

/* The container's far edges need not be multiples: they are rounded down. */
static void include_box(scale_choice *choice, pk_box box)
{
	include(choice, box.x0);
	include(choice, box.y0);
	if (box.x1 < choice->fold->problem.width)
		include(choice, box.x1);
	if (box.y1 < choice->fold->problem.height)
		include(choice, box.y1);
}

static void include_orientations(scale_choice *choice)
{
	const pk_problem *problem = &choice->fold->problem;

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		include(choice, orientation->w);
		include(choice, orientation->h);
		for (uint32_t part = 0; orientation->parts && part < orientation->part_count;
		     part++)
			include_box(choice, orientation->parts[part]);
	}
}

static bool include_copy(scale_choice *choice, const pk_placement *copy)
{
	pk_problem *problem = &choice->fold->problem;
	pk_fold_rounding *rounding = &choice->fold->rounding;

	if (!pk_fold_copy(choice->fold, choice->record, *copy, &choice->parts))
		return false;
	for (size_t i = 0; i < choice->parts.count; i++) {
		pk_box part = choice->parts.at[i], box = pk_as_obstacle(choice->fold, part);
		pk_point reach = rounding->step ? pk_round_reach(rounding, part, box)
		                                : (pk_point){part.x1, part.y1};
		if (!pk_box_is_empty(box))
			include_box(choice, box);
		problem->fixed_w = pk_max(problem->fixed_w, reach.x);
		problem->fixed_h = pk_max(problem->fixed_h, reach.y);
	}
	if (problem->goal->has_costs) {
		pk_costs all = {problem->fixed_x_cost, problem->fixed_y_cost,
		                problem->fixed_mode_cost};
		all = pk_join_costs(problem->mode_combination, all,
		                    pk_placement_costs(choice->record, copy));
		problem->fixed_x_cost = all.x;
		problem->fixed_y_cost = all.y;
		problem->fixed_mode_cost = all.mode;
	}
	return true;
}

static bool include_all(scale_choice *choice)
{
	const pk_record *record = choice->record;
	pk_problem *problem = &choice->fold->problem;

	include_orientations(choice);
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_box box = pk_fold_keepout(choice->fold, record, &record->keepouts.at[i]);
		if (!pk_box_is_empty(box))
			include_box(choice, box);
	}
	for (size_t i = 0; i < record->placements.count; i++)
		if (pk_stays(choice->fold, &record->placements.at[i]) &&
		    !include_copy(choice, &record->placements.at[i]))
			return false;
	include(choice, problem->constraints.align);
	include(choice, problem->fixed_w);
	include(choice, problem->fixed_h);
	return true;
}

bool pk_choose_scale(pk_fold *fold, const pk_record *record)
{
	scale_choice choice = {.fold = fold, .record = record};
	bool done = include_all(&choice);

	fold->problem.scale =
		fold->problem.goal->has_costs || choice.factor == 0 ? 1 : choice.factor;
	free(choice.parts.at);
	return done;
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
			parts[part] = pk_box_divided(parts[part], problem->scale);

		pk_kind *kind = &problem->kinds[orientation->kind];
		pk_wide area = parts ? pk_boxes_area(parts, orientation->part_count)
		                     : (pk_wide)orientation->w * orientation->h;
		kind->area = i == kind->first_orientation ? area : pk_wide_min(kind->area, area);
		problem->rectangles &= !parts;
	}
}

void pk_divide_by_scale(pk_problem *problem)
{
	divide_orientations(problem);
	problem->width /= problem->scale;
	problem->height /= problem->scale;
	problem->fixed_w /= problem->scale;
	problem->fixed_h /= problem->scale;
	problem->constraints.align /= problem->scale;
}
