/* The cuts of a container, numbered in their order, and its offcuts with their sizes. */
#ifndef PK_EXPORT_SVG_SAWING_H
#define PK_EXPORT_SVG_SAWING_H

#include "export/svg/canvas.h"

/* How far the number of a cut may reach beyond its container, in pixels. */
#define PK_NUMBER_ROOM 9.0

void pk_draw_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                     const pk_viewport *view);
void pk_label_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                      const pk_viewport *view);
void pk_draw_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view);

/* To come after all other lettering, which the numbers avoid. */
void pk_number_cuts(pk_canvas *canvas, const pk_scene_container *container,
                    const pk_viewport *view);

#endif
