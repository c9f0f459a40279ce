/*
 * What is drawn over a layout: the checker's flaws, no-fit polygons, and bottom-left stable
 * positions.
 */
#ifndef PK_EXPORT_SVG_OVERLAYS_H
#define PK_EXPORT_SVG_OVERLAYS_H

#include "export/svg/canvas.h"

void pk_draw_flaws(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view);
void pk_draw_zones(pk_canvas *canvas, const pk_viewport *view);
bool pk_draw_positions(pk_canvas *canvas, const pk_viewport *view); /* false if out of memory */

#endif
