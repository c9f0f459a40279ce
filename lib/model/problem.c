#include "model/problem.h"

pk_wide pk_problem_value(const pk_problem *problem, pk_len width, pk_len height)
{
	pk_wide across = problem->goal->open_width
	                         ? pk_true_extent(problem, pk_max(width, problem->fixed_w))
	                         : PK_UNIT;

	return across * pk_true_extent(problem, pk_max(height, problem->fixed_h));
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
