#include "guillotine/knapsack/table.h"

#include <string.h>

enum { CLEARED_PER_TICK = 20 };

static bool is_layered(const pk_knapsack *knapsack)
{
	return knapsack->stages_per_turn && knapsack->stages <= PK_MOST_LAYERED_STAGES;
}

static bool may_be_first(const pk_knapsack *knapsack, pk_axis axis)
{
	return is_layered(knapsack) ? pk_may_part_first(&knapsack->problem->constraints, axis)
	                            : axis == PK_X;
}

static unsigned layered_stages(const pk_knapsack *knapsack)
{
	return is_layered(knapsack) ? knapsack->stages : 1;
}

/* The axis of the stage that has so many left, itself included. */
static pk_axis axis_of(const pk_knapsack *knapsack, pk_axis first, unsigned stages)
{
	return (layered_stages(knapsack) - stages) % 2 ? pk_other_axis(first) : first;
}

/* The sweeps go through all stages for one first axis, and then for the other if there is one. */
static pk_axis first_axis_at(const pk_knapsack *knapsack, unsigned step)
{
	return step < layered_stages(knapsack) && may_be_first(knapsack, PK_X) ? PK_X : PK_Y;
}

unsigned pk_table_layers(const pk_knapsack *knapsack)
{
	bool either = may_be_first(knapsack, PK_X) && may_be_first(knapsack, PK_Y);

	return layered_stages(knapsack) * (either ? 2 : 1);
}

bool pk_table_open(pk_capacity_table *table, const pk_knapsack *knapsack, const pk_grid *grid,
                   pk_pool *pool)
{
	*table = (pk_capacity_table){.grid = grid, .layered = is_layered(knapsack)};
	for (unsigned step = 0; step < pk_table_layers(knapsack); step++) {
		unsigned stages = step % layered_stages(knapsack) + 1;
		table->layers[stages - 1][axis_of(knapsack, first_axis_at(knapsack, step),
		                                  stages)] = PK_NEW(pool, int32_t, grid->cells);
	}
	return pk_weights_open(&table->weights, knapsack, pool);
}

bool pk_outer_open(pk_outer_table *outer, const pk_capacity_table *like, pk_pool *pool)
{
	const pk_knapsack *knapsack = like->weights.knapsack;

	*outer = (pk_outer_table){like, .cells = PK_NEW(pool, int32_t, like->grid->cells)};
	if (pk_table_layers(knapsack) > layered_stages(knapsack))
		outer->spare = PK_NEW(pool, int32_t, like->grid->cells);
	return !pool->failed;
}

static void put_single_copies(const pk_capacity_table *table, int32_t *cells)
{
	const pk_problem *problem = table->weights.knapsack->problem;

	memset(cells, 0, table->grid->cells * sizeof *cells);
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *sides = &problem->orientations[i];
		int32_t *cell = &cells[pk_grid_cell(table->grid, sides->w, sides->h)];
		*cell = (int32_t)pk_max(*cell, table->weights.of[sides->kind]);
	}
}

static void begin_sweep(pk_table_sweep *sweep, const pk_capacity_table *table, pk_axis axis,
                        pk_meter *meter)
{
	sweep->along[axis] = true;
	sweep->along[pk_other_axis(axis)] = !table->layered;
	pk_sweep_begin(sweep);
	pk_spend(meter, (int64_t)table->grid->cells / CLEARED_PER_TICK);
}

bool pk_table_fill(pk_capacity_table *table, int64_t most_area, pk_table_sweep *sweep,
                   pk_meter *meter)
{
	const pk_knapsack *knapsack = table->weights.knapsack;

	for (; table->step == 0 || pk_sweep_run(sweep, meter); table->step++) {
		if (table->step == pk_table_layers(knapsack))
			return true;

		unsigned stages = table->step % layered_stages(knapsack) + 1;
		pk_axis axis = axis_of(knapsack, first_axis_at(knapsack, table->step), stages);
		sweep->inner = sweep->cells = table->layers[stages - 1][axis];
		if (stages == 1)
			put_single_copies(table, sweep->cells);
		else
			memcpy(sweep->cells, table->layers[stages - 2][pk_other_axis(axis)],
			       table->grid->cells * sizeof *sweep->cells);
		sweep->inwards = false;
		sweep->most_area = most_area;
		sweep->density = table->weights.grid_density;
		begin_sweep(sweep, table, axis, meter);
	}
	return false;
}

/* With layers, a piece is given the most that can lie round it at any stage. */
bool pk_outer_fill(pk_outer_table *outer, int64_t least_total, pk_table_sweep *sweep,
                   pk_meter *meter)
{
	const pk_capacity_table *table = outer->inner;
	const pk_knapsack *knapsack = table->weights.knapsack;
	unsigned all = layered_stages(knapsack);

	for (; outer->step == 0 || pk_sweep_run(sweep, meter); outer->step++) {
		if (outer->step == pk_table_layers(knapsack)) {
			for (size_t i = 0; outer->spare && i < table->grid->cells; i++)
				outer->cells[i] = (int32_t)pk_max(outer->cells[i], outer->spare[i]);
			return true;
		}

		unsigned stages = all - outer->step % all;
		pk_axis axis = axis_of(knapsack, first_axis_at(knapsack, outer->step), stages);
		sweep->cells = outer->step < all ? outer->cells : outer->spare;
		sweep->inner = table->layers[stages - 1][axis];
		if (stages == all)
			memset(sweep->cells, 0, table->grid->cells * sizeof *sweep->cells);
		sweep->inwards = true;
		sweep->least_total = least_total;
		begin_sweep(sweep, table, axis, meter);
	}
	return false;
}

static pk_axis best_first_axis(const pk_capacity_table *table)
{
	int32_t *const *top = table->layers[layered_stages(table->weights.knapsack) - 1];
	size_t whole = table->grid->cells - 1;

	return !top[PK_X] || (top[PK_Y] && top[PK_Y][whole] > top[PK_X][whole]) ? PK_Y : PK_X;
}

const int32_t *pk_box_layer(const pk_capacity_table *table)
{
	return pk_table_layer(table, layered_stages(table->weights.knapsack),
	                      best_first_axis(table));
}

typedef struct {
	uint32_t index[2]; /* of its sides among the points */
	unsigned stages;
	pk_axis axis;
} traced_piece;

static int32_t capacity_of(const pk_capacity_table *table, traced_piece piece)
{
	return pk_table_layer(
		table, piece.stages,
		piece.axis)[(size_t)piece.index[PK_Y] * table->grid->along[PK_X].count +
	                    piece.index[PK_X]];
}

/* Takes a slice from the piece, if together they hold as much as it did and each holds something.
 */
static bool take_slice(const pk_capacity_table *table, traced_piece *piece, traced_piece slice,
                       pk_axis axis)
{
	const pk_grid_axis *line = &table->grid->along[axis];
	int32_t whole = capacity_of(table, *piece), part = capacity_of(table, slice);
	traced_piece rest = *piece;

	if (part == 0 || part >= whole)
		return false;
	rest.index[axis] =
		line->floor[line->points[piece->index[axis]] - line->points[slice.index[axis]]];
	if (part + capacity_of(table, rest) < whole)
		return false;
	*piece = rest;
	return true;
}

/* PK_NONE if no copy that fits the piece has all its capacity. */
static uint32_t single_kind(const pk_capacity_table *table, traced_piece piece)
{
	const pk_problem *problem = table->weights.knapsack->problem;
	int32_t capacity = capacity_of(table, piece);

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *sides = &problem->orientations[i];
		if (table->weights.of[sides->kind] == capacity &&
		    pk_grid_index(table->grid, PK_X, sides->w) <= piece.index[PK_X] &&
		    pk_grid_index(table->grid, PK_Y, sides->h) <= piece.index[PK_Y])
			return sides->kind;
	}
	return PK_NONE;
}

/* Equal slices are traced once, so that a layout of very many copies takes little time. */
static void trace(const pk_capacity_table *table, traced_piece piece, double times, double *counts)
{
	while (capacity_of(table, piece) > 0) {
		uint32_t kind = single_kind(table, piece);
		if (kind != PK_NONE) {
			counts[kind] += times;
			return;
		}
		traced_piece slice = piece;
		for (uint32_t length = 1; length < piece.index[piece.axis]; length++) {
			double taken = 0;
			slice.index[piece.axis] = length;
			while (take_slice(table, &piece, slice, piece.axis))
				taken++;
			if (taken > 0)
				trace(table, slice, times * taken, counts);
		}
		if (table->layered && piece.stages == 1)
			continue;
		piece.stages -= table->layered;
		piece.axis = pk_other_axis(piece.axis);
	}
}

void pk_table_trace(const pk_capacity_table *table, double *counts)
{
	const pk_knapsack *knapsack = table->weights.knapsack;
	const pk_grid_axis *along = table->grid->along;

	memset(counts, 0, knapsack->kind_count * sizeof *counts);
	trace(table,
	      (traced_piece){{along[PK_X].count - 1, along[PK_Y].count - 1},
	                     layered_stages(knapsack),
	                     best_first_axis(table)},
	      1, counts);
}
