/* Writing SVG elements. Text is escaped here; a `style` is written as it is. */
#ifndef PK_EXPORT_SVG_ELEMENTS_H
#define PK_EXPORT_SVG_ELEMENTS_H

#include "export/svg/viewport.h"
#include "text/output.h"

/* For the content of an element, in SVG or HTML; not for an attribute. */
void pk_put_markup_text(pk_output *out, const char *text);

/* A pattern for url(#NAME). */
void pk_svg_hatching(pk_output *out, const char *name, const char *colour);

void pk_svg_attribute(pk_output *out, const char *name, double number);
void pk_svg_title(pk_output *out, const char *text);
void pk_svg_rect(pk_output *out, pk_pixel_rect rect, const char *style);
void pk_svg_line(pk_output *out, pk_pixels from, pk_pixels to, const char *style);
void pk_svg_titled_rect(pk_output *out, pk_pixel_rect rect, const char *style, const char *title);

/* These leave the tag open for more attributes. */
void pk_svg_open_rect(pk_output *out, pk_pixel_rect rect);
void pk_svg_open_dot(pk_output *out, pk_pixels centre, double radius);

/* `at` lies on the baseline. Turned text reads from bottom to top. */
void pk_svg_text(pk_output *out, pk_pixels at, double size, const char *style, const char *text);
void pk_svg_turned_text(pk_output *out, pk_pixels at, double size, const char *style,
                        const char *text);

/* Path data. */
void pk_svg_move(pk_output *out, double x, double y);
void pk_svg_command(pk_output *out, char command, double number);
void pk_svg_box(pk_output *out, pk_pixel_rect rect);
void pk_svg_ticked_line(pk_output *out, pk_pixels from, double length, bool upright, double tick);

/*
 * Puts many shapes in few paths, each short enough for any XML parser. Call pk_batch_add() before
 * writing the path data of each shape.
 */
typedef struct {
	const char *style;
	size_t corners;
} pk_path_batch;

void pk_batch_add(pk_output *out, pk_path_batch *batch, size_t corners);
void pk_batch_end(pk_output *out, pk_path_batch *batch);

#endif
