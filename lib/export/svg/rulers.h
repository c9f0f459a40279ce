/* Dimension lines along a container, and axes with ticks where there is no container. */
#ifndef PK_EXPORT_SVG_RULERS_H
#define PK_EXPORT_SVG_RULERS_H

#include "export/svg/canvas.h"

/* A side of 0 is open, and has no line. */
void pk_draw_dimensions(pk_canvas *canvas, pk_box frame, const pk_viewport *view);

void pk_draw_axes(pk_canvas *canvas, const pk_viewport *view);

/* The pixels that the y axis and its numbers need, left of the viewport. */
double pk_axis_room(const pk_viewport *view);

/* The least of 1, 2, 5, 10, 20, ... that is at least `least`. */
pk_len pk_round_step(double least);

#endif
