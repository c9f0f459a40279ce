/* Copies: one outline each, in the colour of their item, with a title to hover over. */
#ifndef PK_EXPORT_SVG_COPIES_H
#define PK_EXPORT_SVG_COPIES_H

#include "export/lettering.h"
#include "export/svg/canvas.h"

pk_drawn_copy pk_drawn_copy_of(const pk_record *record, const pk_viewport *view,
                               const pk_placement *copy);

/* Maps the copy's bounding box to the rectangle in which it is drawn. */
pk_viewport pk_copy_viewport(const pk_record *record, const pk_drawn_copy *drawn);

/* Where pk_copy_label_box() is drawn. */
pk_pixel_rect pk_label_rect(const pk_canvas *canvas, const pk_drawn_copy *drawn, size_t index);

/* Whether it is one of very many small copies, which share paths and have no title or label. */
bool pk_copy_is_batched(const pk_canvas *canvas, const pk_drawn_copy *drawn);

/* The item's name; for an unplaced copy, also how many there are. */
void pk_append_name(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn);

/* Draws one copy. A NULL title gives it the usual one, with its name, size and position. */
void pk_draw_shape(pk_canvas *canvas, const pk_drawn_copy *drawn, const char *style,
                   const char *title);

/* Draws all of canvas->copies. */
void pk_draw_copies(pk_canvas *canvas);

#endif
