#include "model/problem.h"

#include <math.h>

/* Orientations of a kind that pk_kinds_turn_freely() compares, each with each. */
enum { MOST_COMPARED = 64 };

static pk_len true_side(const pk_problem *problem, pk_len extent, pk_len padding)
{
	return extent > 0 ? pk_true_extent(problem, extent) - padding : 0;
}

pk_point pk_problem_sides(const pk_problem *problem, pk_len width, pk_len height)
{
	pk_point extent = {
		true_side(problem, pk_max(width, problem->fixed_w), problem->padding.x),
		true_side(problem, pk_max(height, problem->fixed_h), problem->padding.y)};

	return pk_admits_every_box(problem->side_rule) ? extent
	                                               : pk_least_box(problem->side_rule, extent);
}

pk_wide pk_problem_value(const pk_problem *problem, pk_len width, pk_len height)
{
	if (!problem->goal->open_width)
		return (pk_wide)PK_UNIT *
		       true_side(problem, pk_max(height, problem->fixed_h), problem->padding.y);
	pk_point sides = pk_problem_sides(problem, width, height);
	return (pk_wide)sides.x * sides.y;
}

pk_len pk_height_below(const pk_problem *problem, pk_len width, pk_wide value)
{
	pk_len low = -1, high = problem->height;

	while (low < high) {
		pk_len middle = high - (high - low) / 2;
		if (pk_problem_value(problem, width, middle) < value)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

pk_point pk_extent_within(const pk_problem *problem, pk_point sides)
{
	pk_len border = 2 * problem->margin - problem->gap;

	return (pk_point){pk_max(sides.x - border + problem->padding.x, 0) / problem->scale,
	                  pk_max(sides.y - border + problem->padding.y, 0) / problem->scale};
}

static pk_len width_within(const pk_problem *problem, pk_len side)
{
	return pk_min(pk_extent_within(problem, (pk_point){side, side}).x, problem->width);
}

pk_len pk_full_width(const pk_problem *problem, pk_len width)
{
	pk_len side = true_side(problem, width, problem->padding.x);

	return side > 0 ? width_within(problem, pk_side_at_least(problem->side_rule, side)) : width;
}

pk_len pk_previous_width(const pk_problem *problem, pk_len width)
{
	pk_len side = true_side(problem, width, problem->padding.x);

	return side > 0 ? width_within(problem, pk_side_at_most(problem->side_rule, side - 1)) : 0;
}

double pk_aspect_root(const pk_problem *problem, double most)
{
	pk_len aspect = problem->side_rule.aspect;

	return aspect ? fmin(sqrt((double)aspect / PK_UNIT), most) : most;
}

bool pk_kinds_turn_freely(const pk_problem *problem)
{
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *one = &problem->orientations[i];
		const pk_kind *kind = &problem->kinds[one->kind];
		const pk_orientation *other = &problem->orientations[kind->first_orientation],
				     *end = other + kind->orientation_count;

		if (kind->orientation_count > MOST_COMPARED)
			return false;
		while (other < end && (other->w != one->h || other->h != one->w))
			other++;
		if (other == end)
			return false;
	}
	return true;
}

void pk_count_copies(pk_problem *problem)
{
	problem->copies = 0;
	problem->area = 0;
	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++) {
		problem->copies += kind->count;
		problem->area += kind->area * kind->count;
	}
}

void pk_value_by_area(pk_problem *box)
{
	for (pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++) {
		kind->optional = true;
		kind->profit = kind->area;
	}
	box->constraints.features |= PK_PROFITS;
	box->by_area = true;
	box->profit_unit = 1;
	box->profit_offered = box->area;
}

static pk_problem under(const pk_problem *problem, unsigned goal, pk_len width, pk_len height)
{
	pk_problem within = *problem;

	within.goal = &pk_goals[goal];
	within.constraints.features &= ~(pk_features)PK_PROFITS;
	within.by_area = false;
	within.width = width;
	within.height = height;
	return within;
}

pk_problem pk_problem_as_strip(const pk_problem *problem, pk_len width, pk_len height)
{
	return under(problem, PK_STRIP, width, height);
}

pk_problem pk_problem_as_box(const pk_problem *problem, pk_len width, pk_len height)
{
	return under(problem, PK_BOX, width, height);
}

pk_problem pk_problem_as_free(const pk_problem *problem, pk_len width, pk_len height)
{
	return under(problem, PK_FREE, width, height);
}
