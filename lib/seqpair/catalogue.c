#include "seqpair/catalogue.h"

#include "base/sort.h"

pk_wide pk_side_cost(const pk_side *side, pk_len x)
{
	if (x < side->first || x > side->last)
		return PK_INFINITE;
	return side->curve.count ? pk_function_value(side->curve, x) : x + side->length;
}

pk_function pk_side_function(const pk_side *side, pk_ramp spare[3])
{
	if (side->curve.count)
		return side->curve;
	spare[0] = pk_flat_ramp(-PK_FAR, PK_INFINITE);
	spare[1] = (pk_ramp){.base = side->length, .from = side->first, .rise = 1, .run = 1};
	spare[2] = pk_flat_ramp(side->last + 1, PK_INFINITE);
	return (pk_function){spare, side->first <= side->last ? 3 : 1};
}

pk_wide pk_catalogue_value(const pk_catalogue *catalogue, const pk_wide peak[2], pk_wide price)
{
	const pk_problem *problem = catalogue->problem;

	if (peak[PK_X] == PK_INFINITE || peak[PK_Y] == PK_INFINITE)
		return PK_INFINITE;
	if (problem->goal->fixed_height)
		return 0;
	if (!problem->goal->has_costs)
		return pk_problem_value(problem, (pk_len)peak[PK_X], (pk_len)peak[PK_Y]);
	return pk_total_cost(
		problem->combination, pk_wide_max(peak[PK_X], problem->fixed_x_cost),
		pk_wide_max(peak[PK_Y], problem->fixed_y_cost),
		pk_combine(problem->mode_combination, price, problem->fixed_mode_cost));
}

static pk_side plain_side(const pk_problem *problem, pk_len size, pk_len room)
{
	if (problem->goal->has_costs)
		return (pk_side){size, .last = PK_MOST_COORDINATE, .length = size - problem->gap};
	return (pk_side){size, .last = room - size, .length = size};
}

static pk_side pin_side(pk_len from, pk_len to)
{
	return (pk_side){to - from, .first = from, .last = from, .cheapest = from, .length = -from};
}

static const pk_curve *curve_of(const pk_problem *problem, pk_axis axis, uint32_t orientation)
{
	return axis == PK_X ? problem->costs[orientation].x : problem->costs[orientation].y;
}

static bool convert(pk_catalogue *catalogue, const pk_curve *curve, pk_ramps *scratch,
                    pk_side *side)
{
	if (!pk_curve_ramps(curve, scratch))
		return false;
	pk_function f = {
		pk_pool_copy(&catalogue->pool, scratch->at, scratch->count, sizeof *scratch->at),
		scratch->count};
	if (!f.at)
		return false;
	*side = (pk_side){.first = pk_function_next(f, PK_INFINITE - 1, -PK_FAR),
	                  .last = pk_function_previous(f, PK_INFINITE - 1, PK_FAR),
	                  .curve = f,
	                  .wavy = pk_function_is_wavy(f)};
	if (side->first <= side->last)
		side->cheapest = pk_function_lowest(f, side->first, side->last);
	return true;
}

/* The users of a curve are brought together, so that it is converted once. */
static bool add_curves(pk_catalogue *catalogue, pk_axis axis, pk_keyed *users)
{
	const pk_problem *problem = catalogue->problem;
	pk_ramps scratch = {0};
	pk_side shared = {0};
	size_t count = 0;

	for (uint32_t orientation = 0; orientation < problem->orientation_count; orientation++)
		if (curve_of(problem, axis, orientation))
			users[count++] = (pk_keyed){(intptr_t)curve_of(problem, axis, orientation),
			                            orientation};
	catalogue->curved[axis] = count > 0;

	bool done = pk_sort_keyed(users, count);
	for (size_t i = 0; done && i < count; i++) {
		pk_side *side = &catalogue->sides[axis][users[i].value];
		if (i == 0 || users[i].key != users[i - 1].key)
			done = convert(catalogue, curve_of(problem, axis, users[i].value), &scratch,
			               &shared);
		shared.size = side->size;
		*side = shared;
		catalogue->ramps += shared.curve.count;
	}
	free(scratch.at);
	return done;
}

static void find_range(pk_catalogue *catalogue, pk_axis axis)
{
	const pk_problem *problem = catalogue->problem;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_wide least = PK_INFINITE;
		for (uint32_t i = 0; i < kind->orientation_count; i++) {
			const pk_side *side = &catalogue->sides[axis][kind->first_orientation + i];
			pk_wide top = side->curve.count ? pk_function_top(side->curve)
			                                : side->last + side->length;
			least = pk_wide_min(least, pk_side_least(side));
			catalogue->top[axis] = pk_wide_max(catalogue->top[axis], top);
		}
		if (least != PK_INFINITE)
			catalogue->floor[axis] = pk_wide_max(catalogue->floor[axis], least);
	}
}

bool pk_catalogue_open(pk_catalogue *catalogue, const pk_problem *problem)
{
	uint32_t orientations = problem->orientation_count,
		 pins = (uint32_t)problem->obstacle_count;

	*catalogue = (pk_catalogue){.problem = problem, .poses = orientations + pins, .pins = pins};
	pk_side *across = PK_NEW(&catalogue->pool, pk_side, catalogue->poses);
	pk_side *up = PK_NEW(&catalogue->pool, pk_side, catalogue->poses);
	pk_keyed *users = PK_NEW(&catalogue->pool, pk_keyed, problem->costs ? orientations : 0);
	if (catalogue->pool.failed)
		return false;

	catalogue->sides[PK_X] = across;
	catalogue->sides[PK_Y] = up;
	for (uint32_t i = 0; i < orientations; i++) {
		across[i] = plain_side(problem, problem->orientations[i].w, problem->width);
		up[i] = plain_side(problem, problem->orientations[i].h, problem->height);
	}
	for (uint32_t i = 0; i < pins; i++) {
		across[orientations + i] =
			pin_side(problem->obstacles[i].x0, problem->obstacles[i].x1);
		up[orientations + i] = pin_side(problem->obstacles[i].y0, problem->obstacles[i].y1);
	}
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		if (problem->costs && !add_curves(catalogue, axis, users))
			return false;
		find_range(catalogue, axis);
	}
	return true;
}

void pk_catalogue_close(pk_catalogue *catalogue)
{
	pk_pool_free(&catalogue->pool);
}
