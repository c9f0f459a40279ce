#include "export/svg/labels.h"

#include <inttypes.h>
#include <math.h>

#include "export/lettering.h"
#include "export/svg/copies.h"
#include "export/svg/elements.h"
#include "export/svg/schedule.h"
#include "export/svg/viewport.h"

/* Font sizes are in pixels. All these numbers were set by eye. */
#define USUAL_FONT 14.0
#define LARGEST_FONT 22.0
#define READABLE_FONT 8.0 /* a long name is shortened rather than set smaller than this */
#define SMALL_FONT 6.0    /* the least for a name and a size on one line */
#define SMALLEST_FONT 4.5
#define DETAIL_SHARE 0.8  /* the line below the name is smaller */
#define LENGTH_SHARE 0.88 /* of its box, that a line may take */
#define LEADING 1.2       /* from one baseline to the next, in ems */
#define FEWEST_EMS 7.0    /* to which a name is shortened */
#define BASELINE 0.35     /* below the middle of a line, in ems */

/* Factors on the score of a label. */
#define WITH_DETAIL 1.8
#define IF_TURNED 0.65
#define ON_TWO_LINES 0.75
#define ROOM_DIVISOR 1000 /* so large that the room only breaks ties */

/* The name is on one line or two. Widths are in ems. */
typedef struct {
	pk_text_buffer lines[2];
	int count;
	double width;
} label_text;

typedef struct {
	const label_text *name;
	pk_pixels centre;
	double size, width; /* in pixels, and in ems */
	bool turned, detailed;
	double score;
} fitted_label;

void pk_append_detail(pk_text_buffer *buffer, const pk_canvas *canvas, const pk_drawn_copy *drawn)
{
	const pk_record *record = canvas->scene.record;
	const pk_item *item = &record->items.at[drawn->copy.item];
	pk_mode mode = pk_item_mode(item, drawn->copy.mode);

	if (canvas->schedule && drawn->placed)
		pk_append_lateness(buffer, record, &drawn->copy, PK_BRIEFLY);
	else
		pk_append_size(buffer, mode.w, mode.h, PK_NO_UNIT, PK_BRIEFLY);
	if (drawn->placed && pk_item_mode_count(item) > 1)
		pk_append(buffer, "%smode %" PRIu32, buffer->length ? ", " : "",
		          drawn->copy.mode + 1);
}

static fitted_label fit_label(pk_pixel_rect rect, bool turned, const label_text *name,
                              double detail_width)
{
	double length = LENGTH_SHARE * (turned ? rect.h : rect.w), depth = turned ? rect.w : rect.h;
	double largest = fmin(LARGEST_FONT, fmax(USUAL_FONT, fmin(rect.w, rect.h) / 8));
	double height = LEADING * name->count + 0.1;
	fitted_label fit = {name, {rect.x + rect.w / 2, rect.y + rect.h / 2}, .turned = turned};

	fit.width = fmin(name->width, fmax(length / READABLE_FONT, FEWEST_EMS));
	fit.size = fmin(largest, fmin(length / fit.width, depth / height));

	double with_detail = fmin(fit.size, fmin(length / fmax(detail_width * DETAIL_SHARE, 1),
	                                         depth / (height + LEADING)));
	fit.detailed = detail_width > 0 && with_detail >= READABLE_FONT - 0.01;
	if (fit.detailed)
		fit.size = with_detail;

	/* Best is large, unshortened, horizontal and on one line; among equals, the larger box. */
	fit.score = fmin(fit.size, USUAL_FONT) * (fit.detailed ? WITH_DETAIL : 1) *
	                    sqrt(fit.width / name->width) * (turned ? IF_TURNED : 1) *
	                    (name->count > 1 ? ON_TWO_LINES : 1) +
	            sqrt(rect.w * rect.h) / ROOM_DIVISOR;
	return fit;
}

static void improve_label(fitted_label *best, const pk_scene *scene, const pk_drawn_copy *drawn,
                          const label_text *name, double detail_width)
{
	pk_viewport view = pk_copy_viewport(scene->record, drawn);

	for (size_t i = 0; i < PK_LABEL_BOXES; i++) {
		pk_pixel_rect rect = pk_view_rect(&view, pk_copy_label_box(scene, &drawn->copy, i));

		for (int turned = 0; turned < 2; turned++) {
			fitted_label fit = fit_label(rect, turned, name, detail_width);
			if (fit.size >= SMALLEST_FONT && fit.score > best->score)
				*best = fit;
		}
	}
}

static label_text broken_in_two(const char *text, size_t first)
{
	label_text name = {.count = 2};

	pk_append(&name.lines[0], "%.*s", (int)first, text);
	pk_append(&name.lines[1], "%s", text + first);
	name.width = fmax(pk_text_width(name.lines[0].text), pk_text_width(name.lines[1].text));
	return name;
}

/* The baseline lies so many ems below the centre. */
static void put_line(pk_output *out, fitted_label fit, double below, double size, const char *style,
                     const char *text)
{
	pk_pixels at = fit.centre;

	*(fit.turned ? &at.x : &at.y) += below * fit.size;
	(fit.turned ? pk_svg_turned_text : pk_svg_text)(out, at, size, style, text);
}

static void put_label(pk_output *out, fitted_label fit, const char *detail)
{
	double below = BASELINE - LEADING / 2 * (fit.name->count - 1) - (fit.detailed ? 0.5 : 0);

	for (int i = 0; i < fit.name->count; i++) {
		pk_text_buffer line = {0};

		pk_append_shortened(&line, fit.name->lines[i].text, fit.width);
		put_line(out, fit, below + LEADING * i, fit.size, "", line.text);
	}
	if (fit.detailed)
		put_line(out, fit, below + LEADING * fit.name->count - 0.15,
		         fit.size * DETAIL_SHARE, " fill-opacity=\".75\"", detail);
}

/* For a copy too thin to have its detail below its name. False if that does not fit either. */
static bool label_in_one_line(pk_canvas *canvas, const pk_drawn_copy *drawn, label_text line,
                              const char *detail)
{
	fitted_label best = {0};

	pk_append(line.lines, " · %s", detail);
	line.width = pk_text_width(line.lines->text);

	pk_viewport view = pk_copy_viewport(canvas->scene.record, drawn);
	for (size_t i = 0; i < PK_LABEL_BOXES; i++) {
		pk_pixel_rect rect =
			pk_view_rect(&view, pk_copy_label_box(&canvas->scene, &drawn->copy, i));
		fitted_label fit = fit_label(rect, rect.h > rect.w, &line, 0);

		fit.width = line.width;
		fit.size = fmin(fit.size, LENGTH_SHARE * fmax(rect.w, rect.h) / line.width);
		if (fit.size >= SMALL_FONT && fit.size > best.size)
			best = fit;
	}
	if (best.name)
		put_label(canvas->out, best, "");
	return best.name;
}

static void label_copy(pk_canvas *canvas, pk_drawn_copy drawn)
{
	const pk_scene *scene = &canvas->scene;
	label_text whole = {.count = 1}, broken;
	pk_text_buffer detail = {0};
	fitted_label best = {0};

	pk_append_name(whole.lines, canvas, &drawn);
	whole.width = fmax(pk_text_width(whole.lines->text), 0.5);
	if (!scene->record->zones.count) /* no-fit polygons crowd the picture enough */
		pk_append_detail(&detail, canvas, &drawn);
	if (canvas->schedule && drawn.placed)
		drawn.rect.h -= pk_window_band(&drawn);
	improve_label(&best, scene, &drawn, &whole, pk_text_width(detail.text));

	size_t first = pk_line_break(whole.lines->text);
	if (first) {
		broken = broken_in_two(whole.lines->text, first);
		improve_label(&best, scene, &drawn, &broken, pk_text_width(detail.text));
	}
	if (!best.detailed && detail.length &&
	    label_in_one_line(canvas, &drawn, whole, detail.text))
		return;
	if (best.name)
		put_label(canvas->out, best, detail.text);
}

void pk_label_copies(pk_canvas *canvas, const pk_drawn_copy *copies, size_t count)
{
	pk_put(canvas->out,
	       "<g class=\"labels\" text-anchor=\"middle\" pointer-events=\"none\">\n");
	for (size_t i = 0; i < count; i++) {
		const pk_drawn_copy *drawn = &copies[i];

		if (fmin(drawn->rect.w, drawn->rect.h) >= SMALLEST_FONT &&
		    !pk_copy_is_batched(canvas, drawn))
			label_copy(canvas, *drawn);
	}
	pk_put(canvas->out, "</g>\n");
}
