#include "guillotine/knapsack/grid.h"

#include <string.h>

enum { MOST_LENGTH = UINT16_MAX, MOST_POINTS = 4096 };

/* On trial, the beam beat the search on trees even with grids this coarse. */
enum { LEAST_HALVED_SIDE = 2 };

static pk_len length_of(const pk_problem *problem, pk_axis axis)
{
	return axis == PK_X ? problem->width : problem->height;
}

/* `floor` marks the sums at first. */
static bool find_points(pk_grid_axis *line, const pk_problem *problem, pk_axis axis)
{
	uint16_t *is_sum = line->floor;

	line->length = (int32_t)(length_of(problem, axis) >> line->halvings);
	memset(is_sum, 0, ((size_t)line->length + 1) * sizeof *is_sum);
	is_sum[0] = true;
	for (uint32_t i = problem->orientation_count; i-- > 0;) {
		pk_len side =
			pk_orientation_side(&problem->orientations[i], axis) >> line->halvings;
		if (line->halvings > 0 && side < LEAST_HALVED_SIDE)
			return false;
		if (side > line->length || is_sum[side])
			continue;
		for (pk_len sum = side; sum <= line->length; sum++)
			is_sum[sum] |= is_sum[sum - side];
	}
	line->count = 0;
	for (int32_t length = 0; length <= line->length; length++) {
		if (is_sum[length])
			line->points[line->count++] = length;
		line->floor[length] = (uint16_t)(line->count - 1);
	}
	return true;
}

bool pk_grid_open(pk_grid *grid, const pk_problem *problem, size_t most_cells, pk_pool *pool)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_grid_axis *line = &grid->along[axis];
		size_t length = (size_t)length_of(problem, axis);
		for (line->halvings = 0; length > MOST_LENGTH; length /= 2)
			line->halvings++;
		line->points = PK_NEW(pool, int32_t, length + 1);
		line->floor = PK_NEW(pool, uint16_t, length + 1);
		if (pool->failed || !find_points(line, problem, axis))
			return false;
	}
	for (;;) {
		pk_axis finer = grid->along[PK_X].count > grid->along[PK_Y].count ? PK_X : PK_Y;
		grid->cells = (size_t)grid->along[PK_X].count * grid->along[PK_Y].count;
		if (grid->cells <= most_cells && grid->along[finer].count <= MOST_POINTS)
			return true;
		grid->along[finer].halvings++;
		if (!find_points(&grid->along[finer], problem, finer))
			return false;
	}
}
