/* Text in a rectangle, in the direction and on the lines where it comes out largest. */
#ifndef PK_EXPORT_SVG_FIT_TEXT_H
#define PK_EXPORT_SVG_FIT_TEXT_H

#include "export/svg/canvas.h"

/* It points to its texts. Widths are in ems. */
typedef struct {
	const char *text, *detail, *style; /* the detail is a smaller line below, or "" */
	size_t first_line;                 /* its length if the text is broken in two, or 0 */
	double widths[2], detail_width;    /* on one line and on two */
	double least_width;                /* to which it may be shortened */
	double least_font;
	bool may_level, may_turn;
} pk_label_text;

typedef struct {
	pk_pixels centre;
	double font, width; /* in pixels, and in ems; the font is 0 if the text does not fit */
	int lines;
	bool turned, detailed;
	double score;
} pk_text_fit;

/* Free to be turned and broken, but not shortened. */
pk_label_text pk_label_text_of(const char *text, const char *detail, const char *style,
                               double least_font);

pk_text_fit pk_fit_text(const pk_label_text *label, pk_pixel_rect rect);

/* The room that a line takes. */
pk_pixel_rect pk_line_rect(pk_pixels centre, double font, bool turned, const char *text);

/* These draw within a group that centres text, and mark their room as taken. */
void pk_put_fitted(pk_canvas *canvas, const pk_label_text *label, pk_text_fit fit);
void pk_put_centred(pk_canvas *canvas, pk_pixels centre, double font, bool turned,
                    const char *style, const char *text);

#endif
