#include "export/svg/occupancy.h"

#include <math.h>
#include <string.h>

#define FINEST_CELL 1.5    /* in pixels: a quarter of the smallest lettering */
#define MOST_CELLS 4000000 /* beyond so many, cells grow */

typedef struct {
	size_t left, top, right, bottom;
} cell_range;

bool pk_occupancy_reset(pk_occupancy *grid, pk_pixel_rect area)
{
	double cell = fmax(FINEST_CELL, sqrt(area.w * area.h / MOST_CELLS));
	size_t columns = (size_t)(area.w / cell) + 1, rows = (size_t)(area.h / cell) + 1;

	if (!PK_RESERVE(grid->cells, columns * rows))
		return false;
	*grid = (pk_occupancy){area, cell, columns, rows, grid->cells};
	memset(grid->cells.at, 0, columns * rows * sizeof *grid->cells.at);
	return true;
}

static size_t nearest_border(double pixels, double cell, size_t last)
{
	return (size_t)fmin(fmax(pixels / cell + 0.5, 0), (double)last);
}

static cell_range cells_of(const pk_occupancy *grid, pk_pixel_rect rect)
{
	double x = rect.x - grid->area.x, y = rect.y - grid->area.y;

	return (cell_range){nearest_border(x, grid->cell, grid->columns),
	                    nearest_border(y, grid->cell, grid->rows),
	                    nearest_border(x + rect.w, grid->cell, grid->columns),
	                    nearest_border(y + rect.h, grid->cell, grid->rows)};
}

void pk_occupy(pk_occupancy *grid, pk_pixel_rect rect)
{
	cell_range range = cells_of(grid, rect);

	for (size_t row = range.top; row < range.bottom; row++)
		for (size_t column = range.left; column < range.right; column++)
			grid->cells.at[row * grid->columns + column] = true;
}

size_t pk_occupied(const pk_occupancy *grid, pk_pixel_rect rect)
{
	cell_range range = cells_of(grid, rect);
	pk_pixel_rect area = grid->area;
	size_t taken = 0;

	if (rect.x < area.x || rect.y < area.y || rect.x + rect.w > area.x + area.w ||
	    rect.y + rect.h > area.y + area.h)
		return SIZE_MAX;
	for (size_t row = range.top; row < range.bottom; row++)
		for (size_t column = range.left; column < range.right; column++)
			taken += grid->cells.at[row * grid->columns + column];
	return taken;
}
