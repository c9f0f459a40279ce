/* Which parts of a drawing hold lettering, on a coarse grid, so that more can keep clear of it. */
#ifndef PK_EXPORT_SVG_OCCUPANCY_H
#define PK_EXPORT_SVG_OCCUPANCY_H

#include "export/svg/viewport.h"

/* Starts as {0}, and ends with free(cells.at). */
typedef struct {
	pk_pixel_rect area;
	double cell; /* its side */
	size_t columns, rows;
	PK_ARRAY(bool) cells;
} pk_occupancy;

/* Covers another area, all of it free. False means out of memory. */
bool pk_occupancy_reset(pk_occupancy *grid, pk_pixel_rect area);

void pk_occupy(pk_occupancy *grid, pk_pixel_rect rect);

/* How many cells of the rectangle are taken; SIZE_MAX if it leaves the area. */
size_t pk_occupied(const pk_occupancy *grid, pk_pixel_rect rect);

#endif
