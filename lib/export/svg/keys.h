/* A key stands for an item whose name does not fit: A, B, and so on. A list explains it. */
#ifndef PK_EXPORT_SVG_KEYS_H
#define PK_EXPORT_SVG_KEYS_H

#include "export/svg/canvas.h"

pk_shown pk_key_of(const pk_canvas *canvas, uint32_t item);

/* Draws the text beside a copy that is too small for it, with a line to it. False if no room. */
bool pk_put_callout(pk_canvas *canvas, pk_pixel_rect copy, const char *text);

#endif
