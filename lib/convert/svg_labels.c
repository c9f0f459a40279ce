/* Names and sizes, in the part of a copy and the direction where they come out largest. */
#include <inttypes.h>
#include <math.h>

#include "convert/svg.h"

#define LARGEST_TYPE 14.0
#define EASY_TYPE 7.0 /* a long name is shortened rather than set smaller than this */
#define SMALLEST_TYPE 4.5
#define DETAIL_SHARE 0.8 /* the second line is smaller */
#define FEWEST_EMS 7.0

typedef struct {
	pk_pixels centre;
	double size, name_width; /* in pixels, and in ems */
	bool turned, detailed;
	double merit;
} label;

void pk_say_detail(pk_phrase *phrase, const pk_canvas *canvas, const pk_figure *figure)
{
	const pk_record *record = canvas->plot.record;
	const pk_item *item = &record->items.at[figure->copy.item];
	pk_mode mode = pk_item_mode(item, figure->copy.mode);

	if (canvas->schedule && figure->placed)
		pk_say_lateness(phrase, record, &figure->copy);
	else
		pk_say_size(phrase, record, mode.w, mode.h, false);
	if (figure->placed && pk_item_mode_count(item) > 1)
		pk_say(phrase, "%smode %" PRIu32, phrase->length ? ", " : "",
		       figure->copy.mode + 1);
}

static label fit_label(pk_area area, bool turned, double name_width, double detail_width)
{
	double length = 0.88 * (turned ? area.h : area.w), depth = turned ? area.w : area.h;
	label fit = {.centre = {area.x + area.w / 2, area.y + area.h / 2}, .turned = turned};

	fit.name_width = fmin(name_width, fmax(length / EASY_TYPE, FEWEST_EMS));
	fit.size = fmin(LARGEST_TYPE, fmin(length / fit.name_width, depth / 1.3));

	double with_detail =
		fmin(fit.size, fmin(length / fmax(detail_width * DETAIL_SHARE, 1), depth / 2.6));
	fit.detailed = detail_width > 0 && with_detail >= EASY_TYPE + 1;
	if (fit.detailed)
		fit.size = with_detail;
	fit.merit =
		fit.size * (fit.detailed ? 1.8 : 1) * (turned ? 0.65 : 1) * sqrt(fit.name_width);
	/* Among equals, the roomier part. */
	fit.merit += fmin(area.w, area.h) / 1000;
	return fit;
}

static label best_label(const pk_record *record, const pk_figure *figure, double name_width,
                        double detail_width)
{
	pk_view view = pk_figure_view(record, figure);
	uint32_t parts = pk_copy_part_count(record, &figure->copy);
	label best = {0};

	for (uint32_t i = 0; i < parts; i++) {
		pk_area area = pk_view_area(&view, pk_copy_part(record, &figure->copy, i));

		for (int turned = 0; turned < 2; turned++) {
			label fit = fit_label(area, turned, name_width, detail_width);
			if (fit.size >= SMALLEST_TYPE && fit.merit > best.merit)
				best = fit;
		}
	}
	return best;
}

/* The baseline lies so many ems below the centre. */
static void put_line(pk_output *out, label fit, double below, double size, const char *style,
                     const char *text)
{
	pk_pixels at = fit.centre;

	*(fit.turned ? &at.x : &at.y) += below * fit.size;
	(fit.turned ? pk_svg_turned_text : pk_svg_text)(out, at, size, style, text);
}

static void label_figure(pk_canvas *canvas, const pk_figure *figure)
{
	pk_phrase name = {0}, shortened = {0}, detail = {0};
	pk_figure room = *figure;

	if (canvas->schedule && figure->placed)
		room.area.h -= pk_window_band(figure);

	pk_say_name(&name, canvas, figure);
	pk_say_detail(&detail, canvas, figure);

	label fit = best_label(canvas->plot.record, &room, fmax(pk_text_width(name.text), 0.5),
	                       pk_text_width(detail.text));
	if (fit.size == 0)
		return;
	pk_say_within(&shortened, name.text, fit.name_width);
	put_line(canvas->out, fit, fit.detailed ? -0.15 : 0.35, fit.size, "", shortened.text);
	if (fit.detailed)
		put_line(canvas->out, fit, 0.9, fit.size * DETAIL_SHARE, " fill-opacity=\".75\"",
		         detail.text);
}

void pk_label_figures(pk_canvas *canvas, const pk_figure *figures, size_t count)
{
	pk_put(canvas->out,
	       "<g class=\"labels\" text-anchor=\"middle\" pointer-events=\"none\">\n");
	for (size_t i = 0; i < count; i++) {
		const pk_figure *figure = &figures[i];

		if (fmin(figure->area.w, figure->area.h) >= SMALLEST_TYPE &&
		    !pk_figure_in_bulk(canvas, figure))
			label_figure(canvas, figure);
	}
	pk_put(canvas->out, "</g>\n");
}
