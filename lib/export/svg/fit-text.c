#include "export/svg/fit-text.h"

#include <math.h>

#include "export/lettering.h"
#include "export/svg/elements.h"

/* Font sizes are in pixels. All these numbers were set by eye. */
#define USUAL_FONT 14.0
#define LARGEST_FONT 22.0
#define READABLE_FONT 8.0 /* a long name is shortened rather than set smaller than this */
#define DETAIL_SHARE 0.8  /* the line below the name is smaller */
#define LENGTH_SHARE 0.92 /* of its box, that a line may take */
#define LEADING 1.2       /* from one baseline to the next, in ems */
#define BASELINE 0.35     /* below the middle of a line, in ems */

/* Factors on the score of a fit. */
#define WITH_DETAIL 1.8
#define IF_TURNED 0.65
#define ON_TWO_LINES 0.75
#define ROOM_DIVISOR 1000 /* so large that the room only breaks ties */

pk_label_text pk_label_text_of(const char *text, const char *detail, const char *style,
                               double least_font)
{
	pk_label_text label = {text,
	                       detail,
	                       style,
	                       pk_line_break(text),
	                       .least_font = least_font,
	                       .may_level = true,
	                       .may_turn = true};
	double whole = fmax(pk_text_width(text), 0.5),
	       second = pk_text_width(text + label.first_line);

	label.widths[0] = label.least_width = whole;
	label.widths[1] = fmax(whole - second, second);
	label.detail_width = pk_text_width(detail);
	return label;
}

static pk_text_fit fit_one_way(const pk_label_text *label, pk_pixel_rect rect, bool turned,
                               int lines)
{
	double length = LENGTH_SHARE * (turned ? rect.h : rect.w), depth = turned ? rect.w : rect.h;
	double largest = fmin(LARGEST_FONT, fmax(USUAL_FONT, fmin(rect.w, rect.h) / 8));
	double height = LEADING * lines, whole = label->widths[lines - 1];
	pk_text_fit fit = {pk_rect_centre(rect), .lines = lines, .turned = turned};

	fit.width = fmin(whole, fmax(length / READABLE_FONT, label->least_width));
	fit.font = fmin(largest, fmin(length / fit.width, depth / height));

	double with_detail =
		fmin(fit.font, fmin(length / fmax(label->detail_width * DETAIL_SHARE, 1),
	                            depth / (height + LEADING)));
	fit.detailed =
		label->detail_width > 0 && with_detail >= fmin(fit.font, READABLE_FONT) - 0.01;
	if (fit.detailed)
		fit.font = with_detail;

	/* Best is large, unshortened, horizontal and on one line; among equals, the larger box. */
	fit.score = fmin(fit.font, USUAL_FONT) * (fit.detailed ? WITH_DETAIL : 1) *
	                    sqrt(fit.width / whole) * (turned ? IF_TURNED : 1) *
	                    (lines > 1 ? ON_TWO_LINES : 1) +
	            sqrt(rect.w * rect.h) / ROOM_DIVISOR;
	return fit;
}

pk_text_fit pk_fit_text(const pk_label_text *label, pk_pixel_rect rect)
{
	pk_text_fit best = {0};

	if (rect.w <= 0 || rect.h <= 0)
		return best;
	for (int lines = 1; lines <= (label->first_line ? 2 : 1); lines++) {
		for (int turned = !label->may_level; turned <= label->may_turn; turned++) {
			pk_text_fit fit = fit_one_way(label, rect, turned, lines);

			if (fit.font >= label->least_font && fit.score > best.score)
				best = fit;
		}
	}
	return best;
}

pk_pixel_rect pk_line_rect(pk_pixels centre, double font, bool turned, const char *text)
{
	double length = font * pk_text_width(text);

	return turned ? pk_rect_round(centre, font, length) : pk_rect_round(centre, length, font);
}

void pk_put_centred(pk_canvas *canvas, pk_pixels centre, double font, bool turned,
                    const char *style, const char *text)
{
	pk_occupy(&canvas->lettered, pk_line_rect(centre, font, turned, text));
	*(turned ? &centre.x : &centre.y) += BASELINE * font;
	(turned ? pk_svg_turned_text : pk_svg_text)(canvas->out, centre, font, style, text);
}

void pk_put_fitted(pk_canvas *canvas, const pk_label_text *label, pk_text_fit fit)
{
	pk_pixels at = fit.centre;
	double *down = fit.turned ? &at.x : &at.y;

	*down -= fit.font * (LEADING / 2 * (fit.lines - 1) + (fit.detailed ? 0.5 : 0));
	for (int i = 0; i < fit.lines; i++) {
		pk_text_buffer whole = {0}, line = {0};

		if (i + 1 < fit.lines)
			pk_append(&whole, "%.*s", (int)label->first_line, label->text);
		else
			pk_append(&whole, "%s", label->text + (i ? label->first_line : 0));
		pk_append_shortened(&line, whole.text, fit.width + 0.01);
		pk_put_centred(canvas, at, fit.font, fit.turned, label->style, line.text);
		*down += LEADING * fit.font;
	}
	*down -= (1 - DETAIL_SHARE) / 2 * fit.font;
	if (fit.detailed)
		pk_put_centred(canvas, at, fit.font * DETAIL_SHARE, fit.turned,
		               " fill-opacity=\".75\"", label->detail);
}
