#include "export/svg/grid.h"

#include <math.h>

#define GRID_ASPECT 1.3 /* width over height, set by eye */

pk_pixels pk_arrange_in_rows(pk_pixel_rect *rects, size_t count, double width, double spacing)
{
	pk_pixels next = {0, 0}, size = {0, 0};

	for (size_t i = 0; i < count; i++) {
		if (next.x > 0 && next.x + rects[i].w > width)
			next = (pk_pixels){0, size.y + spacing};
		rects[i].x = next.x;
		rects[i].y = next.y;
		size = (pk_pixels){fmax(size.x, next.x + rects[i].w),
		                   fmax(size.y, next.y + rects[i].h)};
		next.x += rects[i].w + spacing;
	}
	return size;
}

double pk_grid_width(const pk_pixel_rect *rects, size_t count, double spacing)
{
	double widest = 0, heights = 0;

	for (size_t i = 0; i < count; i++) {
		widest = fmax(widest, rects[i].w + spacing);
		heights += rects[i].h + spacing;
	}
	double columns = fmax(1, floor(sqrt(GRID_ASPECT * heights / widest) + 0.5));
	double rows = ceil((double)count / columns);
	return ceil((double)count / rows) * widest;
}
