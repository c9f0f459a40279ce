/* The head of a panel: the record's name, a line of figures, and a legend. */
#ifndef PK_EXPORT_SVG_CAPTION_H
#define PK_EXPORT_SVG_CAPTION_H

#include "export/svg/canvas.h"

/*
 * Draws from the top left corner of `rect`, and sets its size. A long name is shortened to the
 * width that `rect` comes with.
 */
void pk_draw_caption(pk_canvas *canvas, pk_pixel_rect *rect);

#endif
