#include "model/problem.h"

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

static pk_problem under(const pk_problem *problem, unsigned goal, pk_len width, pk_len height)
{
	pk_problem within = *problem;

	within.goal = &pk_goals[goal];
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
