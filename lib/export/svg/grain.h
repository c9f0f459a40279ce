/* An arrow along the grain, on copies that may not be turned. The grain runs along x. */
#ifndef PK_EXPORT_SVG_GRAIN_H
#define PK_EXPORT_SVG_GRAIN_H

#include "export/svg/canvas.h"

/* Sprites, jobs in time and bare benchmarks have no grain, though they may not turn either. */
bool pk_has_grain(const pk_record *record, const pk_item *item);

/* Whether any copy in the container has. */
bool pk_holds_grain(const pk_record *record, const pk_scene_container *container);

/* Path data for an arrow with two heads. */
void pk_svg_grain_arrow(pk_output *out, pk_pixel_rect rect);

/* On each of canvas->copies that has grain, where its lettering leaves room. */
void pk_draw_grain(pk_canvas *canvas);

#endif
