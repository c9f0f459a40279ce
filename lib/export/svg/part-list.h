/* The placed parts by colour, count, name and size, so that a printout is enough to cut from. */
#ifndef PK_EXPORT_SVG_PART_LIST_H
#define PK_EXPORT_SVG_PART_LIST_H

#include "export/svg/canvas.h"

/*
 * Draws from the top left corner of `rect`, and sets its size. It has as many columns as fit in the
 * width that `rect` comes with. A list that is not `whole`, or would be too long, has only the
 * items that were drawn with a key. False means out of memory.
 */
bool pk_draw_part_list(pk_canvas *canvas, bool whole, pk_pixel_rect *rect);

#endif
