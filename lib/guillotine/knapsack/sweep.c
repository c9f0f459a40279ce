/*
 * A cell is the best of its two smaller neighbours, and of a source in its row or column joined
 * with the capacity of the length between them (Gilmore and Gomory 1966). Most cells need not be
 * sources. One that only equals a neighbour gives no join that the neighbour does not. One that is
 * itself a join along an axis gives none along that axis that its own source does not.
 *
 * So the time is that of the sources times the points of an axis.
 */
#include "guillotine/knapsack/sweep.h"

#include <string.h>

enum { JOINS_PER_TICK = 8, DENSE_CELLS_PER_TICK = 4 };

bool pk_sweep_open(pk_table_sweep *sweep, const pk_grid *grid, pk_pool *pool)
{
	uint32_t columns = grid->along[PK_X].count, rows = grid->along[PK_Y].count;

	*sweep = (pk_table_sweep){
		.grid = grid,
		.points = {PK_NEW(pool, int32_t, columns), PK_NEW(pool, int32_t, rows)},
		.from_below = PK_NEW(pool, int32_t, columns),
		.first_source = PK_NEW(pool, size_t, rows + 1),
		.in_row = PK_NEW(pool, pk_sweep_source, columns)};
	return !pool->failed;
}

void pk_sweep_begin(pk_table_sweep *sweep)
{
	sweep->row = 0;
	sweep->in_columns.count = 0;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_grid_axis *line = &sweep->grid->along[axis];
		for (uint32_t i = 0; i < line->count; i++)
			sweep->points[axis][i] = sweep->inwards ? -line->points[line->count - 1 - i]
			                                        : line->points[i];
	}
}

/* The first column whose piece in this row is past `most_area`. */
static uint32_t end_of_row(const pk_table_sweep *sweep)
{
	const pk_grid_axis *across = &sweep->grid->along[PK_X];
	int32_t height = sweep->points[PK_Y][sweep->row];

	if (height <= 0 || sweep->most_area / height >= across->length)
		return across->count;
	return across->floor[sweep->most_area / height] + 1U;
}

/* These two return the number of joins that they try. */
static int64_t join_along_y(pk_table_sweep *sweep, int32_t end)
{
	const int32_t *points = sweep->points[PK_Y];
	const pk_sweep_source *sources = sweep->in_columns.at;
	size_t columns = sweep->grid->along[PK_X].count;
	int32_t *best = sweep->from_below;
	int64_t joins = 0;

	memset(best, -1, (size_t)end * sizeof *best);
	for (uint32_t row = 0; sweep->along[PK_Y] && row < sweep->row; row++) {
		size_t between = sweep->grid->along[PK_Y].floor[points[sweep->row] - points[row]];
		const int32_t *inner = sweep->inner + between * columns;
		size_t first = sweep->first_source[row], last = sweep->first_source[row + 1], i;
		ptrdiff_t step = sweep->inwards ? -1 : 1;
		inner += sweep->inwards ? columns - 1 : 0;
		for (i = first; i < last && sources[i].at < end; i++) {
			int32_t column = sources[i].at;
			int32_t joined = sources[i].capacity + inner[step * column];
			best[column] = joined > best[column] ? joined : best[column];
		}
		joins += (int64_t)(i - first) + 2;
	}
	return joins;
}

static int64_t finish_row(pk_table_sweep *sweep, uint32_t end)
{
	const pk_grid *grid = sweep->grid;
	const uint16_t *floor = grid->along[PK_X].floor;
	size_t columns = grid->along[PK_X].count, rows = grid->along[PK_Y].count, sources = 0;
	const int32_t *inner =
		sweep->inner + (sweep->inwards ? rows - 1 - sweep->row : sweep->row) * columns;
	int32_t *cells = sweep->cells + sweep->row * columns;
	int64_t joins = 0;

	for (uint32_t column = 0; column < end; column++) {
		int32_t x = sweep->points[PK_X][column], from_left = -1;
		for (const pk_sweep_source *source = sweep->in_row;
		     source < sweep->in_row + sources; source++) {
			int32_t joined = source->capacity + inner[floor[x - source->at]];
			from_left = joined > from_left ? joined : from_left;
		}
		joins += (int64_t)sources;

		pk_len from_below = sweep->from_below[column];
		pk_len neighbour = pk_max(column > 0 ? cells[column - 1] : -1,
		                          sweep->row > 0 ? (cells - columns)[column] : -1);
		int32_t best = cells[column] = (int32_t)pk_max(pk_max(cells[column], neighbour),
		                                               pk_max(from_left, from_below));
		if (best == neighbour ||
		    (sweep->inwards && best + inner[columns - 1 - column] < sweep->least_total))
			continue;
		if (sweep->along[PK_X] && best > from_left)
			sweep->in_row[sources++] = (pk_sweep_source){x, best};
		if (sweep->along[PK_Y] && best > from_below)
			sweep->in_columns.at[sweep->in_columns.count++] =
				(pk_sweep_source){(int32_t)column, best};
	}
	return joins;
}

static void fill_densely(pk_table_sweep *sweep, uint32_t first)
{
	size_t columns = sweep->grid->along[PK_X].count;
	int32_t *cells = sweep->cells + sweep->row * columns;
	double per_length = sweep->density * sweep->points[PK_Y][sweep->row];

	for (size_t column = first; column < columns; column++)
		cells[column] = (int32_t)(per_length * sweep->points[PK_X][column]);
}

bool pk_sweep_run(pk_table_sweep *sweep, pk_meter *meter)
{
	uint32_t columns = sweep->grid->along[PK_X].count;

	for (; sweep->row < sweep->grid->along[PK_Y].count; sweep->row++) {
		sweep->out_of_memory |=
			!PK_RESERVE(sweep->in_columns, sweep->in_columns.count + columns);
		if (sweep->out_of_memory || !pk_spend(meter, 1))
			return false;

		uint32_t end = end_of_row(sweep);
		int64_t joins = join_along_y(sweep, (int32_t)end);
		joins += finish_row(sweep, end);
		fill_densely(sweep, end);
		sweep->first_source[sweep->row + 1] = sweep->in_columns.count;
		pk_spend(meter,
		         joins / JOINS_PER_TICK + end + (columns - end) / DENSE_CELLS_PER_TICK);
	}
	return true;
}
