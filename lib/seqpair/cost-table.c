/* Building the table of spatial costs. Orientations that share a curve share its ramps. */
#include "seqpair/cost-table.h"

#include "base/sort.h"

pk_wide pk_projection_cost(const pk_projection *projection, pk_len x)
{
	if (x < projection->first || x > projection->last)
		return PK_INFINITE;
	return projection->curve.count ? pk_piecewise_value(projection->curve, x)
	                               : x + projection->offset;
}

pk_piecewise pk_projection_function(const pk_projection *projection, pk_ramp scratch[3])
{
	if (projection->curve.count)
		return projection->curve;
	scratch[0] = pk_flat_ramp(-PK_FAR, PK_INFINITE);
	scratch[1] = (pk_ramp){
		.base = projection->offset, .from = projection->first, .rise = 1, .run = 1};
	scratch[2] = pk_flat_ramp(projection->last + 1, PK_INFINITE);
	return (pk_piecewise){scratch, projection->first <= projection->last ? 3 : 1};
}

pk_wide pk_cost_table_value(const pk_cost_table *table, const pk_wide max_cost[2],
                            pk_wide mode_cost)
{
	const pk_problem *problem = table->problem;

	if (max_cost[PK_X] == PK_INFINITE || max_cost[PK_Y] == PK_INFINITE)
		return PK_INFINITE;
	if (problem->goal->leaves_out)
		return 0;
	if (!problem->goal->has_costs)
		return pk_problem_value(problem, (pk_len)max_cost[PK_X], (pk_len)max_cost[PK_Y]);
	return pk_total_cost(
		problem->combination, pk_wide_max(max_cost[PK_X], problem->fixed_x_cost),
		pk_wide_max(max_cost[PK_Y], problem->fixed_y_cost),
		pk_combine(problem->mode_combination, mode_cost, problem->fixed_mode_cost));
}

/* For an orientation without a curve, in a container whose side is `extent`. */
static pk_projection plain_projection(const pk_problem *problem, pk_len size, pk_len extent)
{
	if (problem->goal->has_costs)
		return (pk_projection){size, .last = PK_MOST_COORDINATE,
		                       .offset = size - problem->gap};
	return (pk_projection){size, .last = extent - size, .offset = size};
}

static pk_projection obstacle_projection(pk_len from, pk_len to)
{
	return (pk_projection){to - from, .first = from, .last = from, .cheapest = from,
	                       .offset = -from};
}

static const pk_curve *curve_of(const pk_problem *problem, pk_axis axis, uint32_t orientation)
{
	return axis == PK_X ? problem->costs[orientation].x : problem->costs[orientation].y;
}

static bool convert_curve(pk_cost_table *table, const pk_curve *curve, pk_ramps *scratch,
                          pk_projection *projection)
{
	if (!pk_curve_ramps(curve, scratch))
		return false;
	pk_piecewise f = {
		pk_pool_copy(&table->pool, scratch->at, scratch->count, sizeof *scratch->at),
		scratch->count};
	if (!f.at)
		return false;
	*projection = (pk_projection){.first = pk_piecewise_next(f, PK_INFINITE - 1, -PK_FAR),
	                              .last = pk_piecewise_previous(f, PK_INFINITE - 1, PK_FAR),
	                              .curve = f,
	                              .multimodal = pk_piecewise_is_multimodal(f)};
	if (projection->first <= projection->last)
		projection->cheapest = pk_piecewise_lowest(f, projection->first, projection->last);
	return true;
}

/* The users of a curve are brought together, so that it is converted once. */
static bool add_curves(pk_cost_table *table, pk_axis axis, pk_keyed *users)
{
	const pk_problem *problem = table->problem;
	pk_ramps scratch = {0};
	pk_projection shared = {0};
	size_t count = 0;

	for (uint32_t orientation = 0; orientation < problem->orientation_count; orientation++)
		if (curve_of(problem, axis, orientation))
			users[count++] = (pk_keyed){(intptr_t)curve_of(problem, axis, orientation),
			                            orientation};
	table->curved[axis] = count > 0;

	bool done = pk_sort_keyed(users, count);
	for (size_t i = 0; done && i < count; i++) {
		pk_projection *projection = &table->projections[axis][users[i].value];
		if (i == 0 || users[i].key != users[i - 1].key)
			done = convert_curve(table, curve_of(problem, axis, users[i].value),
			                     &scratch, &shared);
		shared.size = projection->size;
		*projection = shared;
		table->ramps += shared.curve.count;
	}
	free(scratch.at);
	return done;
}

/* Sets min_level and max_level. */
static void find_range(pk_cost_table *table, pk_axis axis)
{
	const pk_problem *problem = table->problem;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_wide least = PK_INFINITE;
		for (uint32_t i = 0; i < kind->orientation_count; i++) {
			const pk_projection *projection =
				&table->projections[axis][kind->first_orientation + i];
			pk_wide top = projection->curve.count
			                      ? pk_piecewise_top(projection->curve)
			                      : projection->last + projection->offset;
			least = pk_wide_min(least, pk_projection_least(projection));
			table->max_level[axis] = pk_wide_max(table->max_level[axis], top);
		}
		if (least != PK_INFINITE)
			table->min_level[axis] = pk_wide_max(table->min_level[axis], least);
	}
}

bool pk_cost_table_open(pk_cost_table *table, const pk_problem *problem)
{
	uint32_t orientations = problem->orientation_count,
		 obstacle_count = (uint32_t)problem->obstacle_count;

	*table = (pk_cost_table){.problem = problem,
	                         .orientation_count = orientations + obstacle_count,
	                         .obstacle_count = obstacle_count};
	pk_projection *across = PK_NEW(&table->pool, pk_projection, table->orientation_count);
	pk_projection *up = PK_NEW(&table->pool, pk_projection, table->orientation_count);
	pk_keyed *users = PK_NEW(&table->pool, pk_keyed, problem->costs ? orientations : 0);
	if (table->pool.failed)
		return false;

	table->projections[PK_X] = across;
	table->projections[PK_Y] = up;
	for (uint32_t i = 0; i < orientations; i++) {
		across[i] = plain_projection(problem, problem->orientations[i].w, problem->width);
		up[i] = plain_projection(problem, problem->orientations[i].h, problem->height);
	}
	for (uint32_t i = 0; i < obstacle_count; i++) {
		across[orientations + i] =
			obstacle_projection(problem->obstacles[i].x0, problem->obstacles[i].x1);
		up[orientations + i] =
			obstacle_projection(problem->obstacles[i].y0, problem->obstacles[i].y1);
	}
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		if (problem->costs && !add_curves(table, axis, users))
			return false;
		find_range(table, axis);
	}
	return true;
}

void pk_cost_table_close(pk_cost_table *table)
{
	pk_pool_free(&table->pool);
}
