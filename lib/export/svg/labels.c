/* Names and sizes, in the part of a copy and the direction where they come out largest. */
#include <inttypes.h>
#include <math.h>

#include "export/svg/svg.h"

#define USUAL_TYPE 14.0
#define LARGEST_TYPE 22.0
#define EASY_TYPE 8.0  /* a long name is shortened rather than set smaller than this */
#define SMALL_TYPE 6.0 /* the least for a name and a size on one line */
#define SMALLEST_TYPE 4.5
#define DETAIL_SHARE 0.8  /* the line below the name is smaller */
#define LENGTH_SHARE 0.88 /* of a space, that a line may take */
#define LEADING 1.2
#define FEWEST_EMS 7.0

/* The name is on one line or two. Widths are in ems. */
typedef struct {
	pk_phrase lines[2];
	int count;
	double width;
} wording;

typedef struct {
	const wording *name;
	pk_pixels centre;
	double size, width; /* in pixels, and in ems */
	bool turned, detailed;
	double merit;
} label;

void pk_say_detail(pk_phrase *phrase, const pk_canvas *canvas, const pk_figure *figure)
{
	const pk_record *record = canvas->plot.record;
	const pk_item *item = &record->items.at[figure->copy.item];
	pk_mode mode = pk_item_mode(item, figure->copy.mode);

	if (canvas->schedule && figure->placed)
		pk_say_lateness(phrase, record, &figure->copy, PK_BRIEFLY);
	else
		pk_say_size(phrase, mode.w, mode.h, PK_NO_UNIT, PK_BRIEFLY);
	if (figure->placed && pk_item_mode_count(item) > 1)
		pk_say(phrase, "%smode %" PRIu32, phrase->length ? ", " : "",
		       figure->copy.mode + 1);
}

static label fit_label(pk_area area, bool turned, const wording *name, double detail_width)
{
	double length = LENGTH_SHARE * (turned ? area.h : area.w), depth = turned ? area.w : area.h;
	double largest = fmin(LARGEST_TYPE, fmax(USUAL_TYPE, fmin(area.w, area.h) / 8));
	double height = LEADING * name->count + 0.1;
	label fit = {name, {area.x + area.w / 2, area.y + area.h / 2}, .turned = turned};

	fit.width = fmin(name->width, fmax(length / EASY_TYPE, FEWEST_EMS));
	fit.size = fmin(largest, fmin(length / fit.width, depth / height));

	double with_detail = fmin(fit.size, fmin(length / fmax(detail_width * DETAIL_SHARE, 1),
	                                         depth / (height + LEADING)));
	fit.detailed = detail_width > 0 && with_detail >= EASY_TYPE - 0.01;
	if (fit.detailed)
		fit.size = with_detail;

	/* Large, whole, level and on one line is best; and among equals, the roomier space. */
	fit.merit = fmin(fit.size, USUAL_TYPE) * (fit.detailed ? 1.8 : 1) *
	                    sqrt(fit.width / name->width) * (turned ? 0.65 : 1) *
	                    (name->count > 1 ? 0.75 : 1) +
	            sqrt(area.w * area.h) / 1000;
	return fit;
}

static void improve_label(label *best, const pk_plot *plot, const pk_figure *figure,
                          const wording *name, double detail_width)
{
	pk_view view = pk_figure_view(plot->record, figure);

	for (size_t i = 0; i < PK_SPACES; i++) {
		pk_area area = pk_view_area(&view, pk_copy_space(plot, &figure->copy, i));

		for (int turned = 0; turned < 2; turned++) {
			label fit = fit_label(area, turned, name, detail_width);
			if (fit.size >= SMALLEST_TYPE && fit.merit > best->merit)
				*best = fit;
		}
	}
}

static wording broken_in_two(const char *text, size_t first)
{
	wording name = {.count = 2};

	pk_say(&name.lines[0], "%.*s", (int)first, text);
	pk_say(&name.lines[1], "%s", text + first);
	name.width = fmax(pk_text_width(name.lines[0].text), pk_text_width(name.lines[1].text));
	return name;
}

/* The baseline lies so many ems below the centre. */
static void put_line(pk_output *out, label fit, double below, double size, const char *style,
                     const char *text)
{
	pk_pixels at = fit.centre;

	*(fit.turned ? &at.x : &at.y) += below * fit.size;
	(fit.turned ? pk_svg_turned_text : pk_svg_text)(out, at, size, style, text);
}

static void put_label(pk_output *out, label fit, const char *detail)
{
	double below = 0.35 - LEADING / 2 * (fit.name->count - 1) - (fit.detailed ? 0.5 : 0);

	for (int i = 0; i < fit.name->count; i++) {
		pk_phrase line = {0};

		pk_say_within(&line, fit.name->lines[i].text, fit.width);
		put_line(out, fit, below + LEADING * i, fit.size, "", line.text);
	}
	if (fit.detailed)
		put_line(out, fit, below + LEADING * fit.name->count - 0.15,
		         fit.size * DETAIL_SHARE, " fill-opacity=\".75\"", detail);
}

/* For a copy too thin to have its detail below its name. False if that does not fit either. */
static bool label_in_one_line(pk_canvas *canvas, const pk_figure *figure, wording line,
                              const char *detail)
{
	label best = {0};

	pk_say(line.lines, " · %s", detail);
	line.width = pk_text_width(line.lines->text);

	pk_view view = pk_figure_view(canvas->plot.record, figure);
	for (size_t i = 0; i < PK_SPACES; i++) {
		pk_area area = pk_view_area(&view, pk_copy_space(&canvas->plot, &figure->copy, i));
		label fit = fit_label(area, area.h > area.w, &line, 0);

		fit.width = line.width;
		fit.size = fmin(fit.size, LENGTH_SHARE * fmax(area.w, area.h) / line.width);
		if (fit.size >= SMALL_TYPE && fit.size > best.size)
			best = fit;
	}
	if (best.name)
		put_label(canvas->out, best, "");
	return best.name;
}

static void label_figure(pk_canvas *canvas, pk_figure figure)
{
	const pk_plot *plot = &canvas->plot;
	wording whole = {.count = 1}, broken;
	pk_phrase detail = {0};
	label best = {0};

	pk_say_name(whole.lines, canvas, &figure);
	whole.width = fmax(pk_text_width(whole.lines->text), 0.5);
	if (!plot->record->zones.count) /* which crowd the picture enough */
		pk_say_detail(&detail, canvas, &figure);
	if (canvas->schedule && figure.placed)
		figure.area.h -= pk_window_band(&figure);
	improve_label(&best, plot, &figure, &whole, pk_text_width(detail.text));

	size_t first = pk_line_break(whole.lines->text);
	if (first) {
		broken = broken_in_two(whole.lines->text, first);
		improve_label(&best, plot, &figure, &broken, pk_text_width(detail.text));
	}
	if (!best.detailed && detail.length &&
	    label_in_one_line(canvas, &figure, whole, detail.text))
		return;
	if (best.name)
		put_label(canvas->out, best, detail.text);
}

void pk_label_figures(pk_canvas *canvas, const pk_figure *figures, size_t count)
{
	pk_put(canvas->out,
	       "<g class=\"labels\" text-anchor=\"middle\" pointer-events=\"none\">\n");
	for (size_t i = 0; i < count; i++) {
		const pk_figure *figure = &figures[i];

		if (fmin(figure->area.w, figure->area.h) >= SMALLEST_TYPE &&
		    !pk_figure_in_bulk(canvas, figure))
			label_figure(canvas, *figure);
	}
	pk_put(canvas->out, "</g>\n");
}
