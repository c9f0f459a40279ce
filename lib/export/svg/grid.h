/* Arranges rectangles on the page in rows. */
#ifndef PK_EXPORT_SVG_GRID_H
#define PK_EXPORT_SVG_GRID_H

#include "export/svg/viewport.h"

/* Sets the corners of the areas, in rows of up to `width`, and returns the size of it all. */
pk_pixels pk_arrange_in_rows(pk_pixel_rect *rects, size_t count, double width, double spacing);

/* The width of rows that makes a grid a little wider than high, with rows of equal length. */
double pk_grid_width(const pk_pixel_rect *rects, size_t count, double spacing);

#endif
