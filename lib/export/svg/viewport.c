#include "export/svg/viewport.h"

#include <math.h>

static double snapped(double pixels)
{
	return floor(pixels * PK_STEPS_IN_PIXEL + 0.5) / PK_STEPS_IN_PIXEL;
}

pk_pixels pk_view_point(const pk_viewport *view, pk_len x, pk_len y)
{
	pk_box world = view->world;
	pk_len across = pk_min(pk_max(x, world.x0), world.x1) - world.x0;
	pk_len down = world.y1 - pk_min(pk_max(y, world.y0), world.y1);

	return (pk_pixels){snapped(view->corner.x + (double)across * view->scale.x),
	                   snapped(view->corner.y + (double)down * view->scale.y)};
}

pk_pixel_rect pk_view_rect(const pk_viewport *view, pk_box box)
{
	pk_pixels from = pk_view_point(view, box.x0, box.y1),
		  to = pk_view_point(view, box.x1, box.y0);

	return (pk_pixel_rect){from.x, from.y, to.x - from.x, to.y - from.y};
}
