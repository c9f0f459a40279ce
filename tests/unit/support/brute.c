#include "brute.h"

#include "support.h"

typedef struct {
	const pk_problem *problem;
	pk_len width, height;
	uint64_t rows[BRUTE_SIDE];
} board;

static uint64_t columns(pk_box box)
{
	return UINT64_MAX >> (64 - (box.x1 - box.x0)) << box.x0;
}

static void toggle_box(board *cells, pk_box box)
{
	for (pk_len y = box.y0; y < box.y1; y++)
		cells->rows[y] ^= columns(box);
}

static void toggle(board *cells, const pk_orientation *orientation, pk_len x, pk_len y)
{
	for (uint32_t i = 0; i < orientation->part_count; i++)
		toggle_box(cells, pk_box_moved(pk_orientation_part(orientation, i), x, y));
}

static bool is_clear(const board *cells, const pk_orientation *orientation, pk_len x, pk_len y)
{
	if (x < 0 || y < 0 || x + orientation->w > cells->width ||
	    y + orientation->h > cells->height)
		return false;
	for (uint32_t i = 0; i < orientation->part_count; i++) {
		pk_box box = pk_box_moved(pk_orientation_part(orientation, i), x, y);

		for (pk_len row = box.y0; row < box.y1; row++)
			if (cells->rows[row] & columns(box))
				return false;
	}
	return true;
}

/* Returns the number of open cells. */
static pk_wide set_up(board *cells, const pk_problem *problem, pk_len width, pk_len height)
{
	pk_box whole = {0, 0, width, height};
	pk_wide open = pk_box_area(whole);

	EXPECT(width <= BRUTE_SIDE && height <= BRUTE_SIDE);
	*cells = (board){problem, width, height, {0}};
	for (size_t i = 0; i < problem->obstacle_count; i++)
		if (open && pk_box_overlaps(problem->obstacles[i], whole)) {
			toggle_box(cells, pk_box_common(problem->obstacles[i], whole));
			open -= pk_box_area(pk_box_common(problem->obstacles[i], whole));
		}
	return open;
}

/* Equal copies take their cells in order, from `first` on. */
static bool place_rest(board *cells, uint32_t k, uint32_t copy, pk_len first)
{
	if (k == cells->problem->kind_count)
		return true;
	const pk_kind *kind = &cells->problem->kinds[k];
	if (copy == kind->count)
		return place_rest(cells, k + 1, 0, 0);
	for (pk_len cell = first; cell < cells->width * cells->height; cell++)
		for (uint32_t s = 0; s < kind->orientation_count; s++) {
			const pk_orientation *orientation =
				&cells->problem->orientations[kind->first_orientation + s];
			pk_len x = cell % cells->width, y = cell / cells->width;

			if (!is_clear(cells, orientation, x, y))
				continue;
			toggle(cells, orientation, x, y);
			if (place_rest(cells, k, copy + 1, cell))
				return true;
			toggle(cells, orientation, x, y);
		}
	return false;
}

bool brute_fits(const pk_problem *problem, pk_len width, pk_len height)
{
	board cells;

	return set_up(&cells, problem, width, height) >= problem->area &&
	       place_rest(&cells, 0, 0, 0);
}

bool brute_accepts(const pk_problem *problem, const pk_layout *layout, pk_len width, pk_len height)
{
	board cells;

	set_up(&cells, problem, width, height);
	for (const pk_spot *spot = layout->at; spot < layout->at + layout->count; spot++) {
		if (!is_clear(&cells, &problem->orientations[spot->orientation], spot->x, spot->y))
			return false;
		toggle(&cells, &problem->orientations[spot->orientation], spot->x, spot->y);
	}
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		uint32_t placed = 0;

		for (size_t i = 0; i < layout->count; i++)
			placed += problem->orientations[layout->at[i].orientation].kind == k;
		if (placed != problem->kinds[k].count)
			return false;
	}
	return true;
}
