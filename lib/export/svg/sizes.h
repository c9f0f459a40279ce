/*
 * Sizes within a shape. Each runs along the side that it measures, so a turned copy cannot be
 * taken for one that is not.
 */
#ifndef PK_EXPORT_SVG_SIZES_H
#define PK_EXPORT_SVG_SIZES_H

#include "export/svg/fit-text.h"

/* A rectangle of the job, and where it is drawn. */
typedef struct {
	pk_box box;
	pk_pixel_rect rect;
} pk_drawn_box;

/* The width goes at the top, the height at the left, and the label between. False if no room. */
bool pk_put_between_sizes(pk_canvas *canvas, pk_drawn_box drawn, const pk_label_text *label);

/* For a thin one: the label and the long side share a line, and the short side is at its end. */
bool pk_put_beside_size(pk_canvas *canvas, pk_drawn_box drawn, const pk_label_text *label);

/* What is left of a part of a block once its edges have their lengths. */
pk_pixel_rect pk_within_edge_lengths(pk_pixel_rect rect);

/* The length of each edge of a block, where there is room. False means out of memory. */
bool pk_put_edge_lengths(pk_canvas *canvas, const pk_drawn_copy *drawn);

#endif
