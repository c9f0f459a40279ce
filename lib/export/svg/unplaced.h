/* The items with unplaced copies, once each and in rows, at the scale of the container. */
#ifndef PK_EXPORT_SVG_UNPLACED_H
#define PK_EXPORT_SVG_UNPLACED_H

#include "export/svg/canvas.h"

/*
 * Draws from the top left corner of `rect`, and sets its size. The rows are as long as `room.x`, or
 * longer if that keeps them to a height of about `room.y`. False means out of memory.
 */
bool pk_draw_unplaced(pk_canvas *canvas, pk_pixels room, pk_pixel_rect *rect);

#endif
