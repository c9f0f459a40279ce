/* The cuts of a container, and its offcuts with their sizes. */
#ifndef PK_EXPORT_SVG_SAWING_H
#define PK_EXPORT_SVG_SAWING_H

#include "export/svg/canvas.h"

void pk_draw_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                     const pk_viewport *view);
void pk_label_offcuts(pk_canvas *canvas, const pk_scene_container *container,
                      const pk_viewport *view);
void pk_draw_cuts(pk_canvas *canvas, const pk_scene_container *container, const pk_viewport *view);

/* The middle of the band of a cut: one of its sides is 0. */
pk_pixel_rect pk_cut_line(const pk_canvas *canvas, uint32_t index, const pk_viewport *view);

#endif
