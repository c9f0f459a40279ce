/* Names and sizes, in the part of a copy and the direction where they come out largest. */
#ifndef PK_EXPORT_SVG_LABELS_H
#define PK_EXPORT_SVG_LABELS_H

#include "export/lettering.h"
#include "export/svg/canvas.h"

/* The line below a copy's name: its size, or in a schedule its lateness, and its mode. */
void pk_append_detail(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn);

void pk_label_copies(pk_canvas *canvas, const pk_drawn_copy *copies, size_t count);

#endif
