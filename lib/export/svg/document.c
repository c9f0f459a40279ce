/*
 * One SVG document for any number of records. Its size comes first in the file but is known last,
 * so the panels are kept in memory until the end.
 *
 * Records with a unit are drawn at true scale, so their text has one size only if their pixels have
 * one true length. They are therefore kept as pk text too, and drawn again once the longest pixel
 * is known.
 */
#include <math.h>

#include "check/replay.h"
#include "export/format.h"
#include "export/spool.h"
#include "export/svg/elements.h"
#include "export/svg/grid.h"
#include "export/svg/panel.h"
#include "export/svg/style.h"
#include "text/write.h"

/* In millimetres. No viewer shows a page beyond these at its true size. */
#define LEAST_PAGE 1.0
#define LARGEST_PAGE 1e6

#define LARGEST_PICTURE 2400.0 /* pixels, under the option `fit`; about a large screen */

typedef struct {
	size_t start, end;
} byte_range;

typedef struct {
	pk_panel panel;
	byte_range drawing, source; /* in the document's text */
} stored_panel;

typedef struct {
	pk_spool spool;
	PK_ARRAY(stored_panel) panels;
} svg_document;

static svg_document *open_document(void)
{
	svg_document *doc = calloc(1, sizeof *doc);

	if (doc && !pk_spool_open(&doc->spool)) {
		free(doc);
		return NULL;
	}
	return doc;
}

static pk_status store_drawing(pk_context *context, svg_document *doc, const pk_record *record,
                               double pixel, stored_panel *stored)
{
	size_t start = doc->spool.size;
	bool drawn = pk_draw_panel(&doc->spool.out, record, pixel, &stored->panel);

	if (pk_output_flush(context, &doc->spool.out))
		return PK_ERROR;
	stored->drawing = (byte_range){start, doc->spool.size};
	return drawn ? PK_OK : pk_out_of_memory(context);
}

static pk_status write_svg(pk_writer *writer, const pk_record *record)
{
	if (!writer->state)
		writer->state = open_document();

	svg_document *doc = writer->state;
	if (!doc)
		return pk_out_of_memory(writer->context);

	stored_panel stored = {0};
	if (pk_report_cuts(writer->context, record) == PK_ERROR ||
	    store_drawing(writer->context, doc, record, 0, &stored))
		return PK_ERROR;

	pk_panel panel = stored.panel;
	double page = panel.pixel * fmax(panel.size.x, panel.size.y);
	if (panel.unit && (page < LEAST_PAGE || page > LARGEST_PAGE)) {
		if (!pk_option_on(writer->context, "fit"))
			pk_notice(writer->context, pk_line_of(record, record->line),
			          "too %s to draw at true scale",
			          page < LEAST_PAGE ? "small" : "large");
		stored.panel = (pk_panel){.size = panel.size};
	} else if (panel.longest_pixel > panel.pixel) {
		pk_put_record(&doc->spool.out, record);
		if (pk_output_flush(writer->context, &doc->spool.out))
			return PK_ERROR;
		stored.source = (byte_range){stored.drawing.end, doc->spool.size};
	}
	return PK_PUSH(doc->panels, stored) ? PK_OK : pk_out_of_memory(writer->context);
}

/* The panel with the longest pixel gives the document its scale. */
static pk_panel find_reference(const svg_document *doc)
{
	pk_panel reference = {0};

	for (size_t i = 0; i < doc->panels.count; i++)
		if (doc->panels.at[i].panel.pixel > reference.pixel)
			reference = doc->panels.at[i].panel;
	if (reference.unit == PK_M) /* which SVG lacks */
		reference.unit = PK_CM;
	return reference;
}

/* In a context of its own, since the writer's options and messages are for the user's input. */
static pk_record *reread_record(const svg_document *doc, byte_range source)
{
	pk_context *context = pk_context_new();
	pk_record *record = NULL;

	if (!context)
		return NULL;

	pk_reader *reader = pk_reader_open_text(context, doc->spool.text + source.start,
	                                        source.end - source.start, "");
	pk_read(reader, &record);
	pk_reader_close(reader);
	pk_context_free(context);
	return record;
}

/* Redraws panels with the given pixel. One that cannot be reread keeps its first drawing. */
static pk_status match_pixels(pk_context *context, svg_document *doc, double pixel)
{
	pk_status status = PK_OK;

	for (size_t i = 0; !status && i < doc->panels.count; i++) {
		stored_panel *stored = &doc->panels.at[i];
		bool can_match =
			stored->panel.pixel < pixel && pixel <= stored->panel.longest_pixel;
		pk_record *record = can_match ? reread_record(doc, stored->source) : NULL;

		if (record)
			status = store_drawing(context, doc, record, pixel, stored);
		pk_record_free(record);
	}
	return status;
}

static void put_head(pk_output *out, pk_pixels size, pk_panel reference, bool fit)
{
	double pixel = reference.unit ? reference.pixel / pk_unit_millimetres(reference.unit) : 1;
	const char *unit = fit ? "" : pk_unit_words[reference.unit];

	if (fit)
		pixel = fmin(1, LARGEST_PICTURE / fmax(size.x, size.y));
	pk_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg "
	            "xmlns=\"http://www.w3.org/2000/svg\" width=\"");
	pk_put_length(out, (pk_len)(size.x * pixel * PK_UNIT + 0.5));
	pk_put_format(out, "%s\" height=\"", unit);
	pk_put_length(out, (pk_len)(size.y * pixel * PK_UNIT + 0.5));
	pk_put_format(out, "%s\" viewBox=\"0 0", unit);
	pk_svg_command(out, ' ', size.x);
	pk_svg_command(out, ' ', size.y);
	pk_put(out, "\"" PK_DRAWING_STYLE ">\n<defs>\n");
	pk_svg_hatching(out, "hatch", PK_FAINT_INK);
	pk_svg_hatching(out, "late", PK_RED);
	/* A page of some metres is of no use on a screen. It still prints at true scale. */
	pk_put(out, "<style>@media screen{svg:root{height:auto;max-width");
	pk_svg_command(out, ':', size.x);
	pk_put(out, "px}}</style>\n</defs>\n");
	pk_svg_rect(out, (pk_pixel_rect){0, 0, size.x, size.y}, " fill=\"#fff\"");
}

static double relative_scale(pk_panel panel, pk_panel reference)
{
	return panel.unit ? panel.pixel / reference.pixel : 1;
}

static bool put_document(pk_output *out, const svg_document *doc, pk_panel reference, bool fit)
{
	size_t count = doc->panels.count;
	pk_pixel_rect *cells = calloc(count, sizeof *cells);
	double widest = 0;

	if (!cells)
		return false;
	for (size_t i = 0; i < count; i++) {
		pk_panel panel = doc->panels.at[i].panel;
		cells[i].w = panel.size.x * relative_scale(panel, reference);
		cells[i].h = panel.size.y * relative_scale(panel, reference);
		widest = fmax(widest, cells[i].w);
	}
	for (size_t i = 0; i < count; i++) /* so that the columns line up */
		cells[i].w = ceil(widest);
	put_head(out, pk_arrange_in_rows(cells, count, pk_grid_width(cells, count, 0), 0),
	         reference, fit);
	for (size_t i = 0; i < count; i++) {
		const stored_panel *stored = &doc->panels.at[i];

		pk_put(out, "<g class=\"record\" transform=\"translate");
		pk_svg_command(out, '(', cells[i].x);
		pk_svg_command(out, ' ', cells[i].y);
		pk_put(out, ") scale(");
		pk_put_value(out, (pk_wide)(relative_scale(stored->panel, reference) * 1e9 + 0.5) *
		                          1000);
		pk_put(out, ")\">\n");
		pk_put_bytes(out, doc->spool.text + stored->drawing.start,
		             stored->drawing.end - stored->drawing.start);
		pk_put(out, "</g>\n");
	}
	pk_put(out, "</svg>\n");
	free(cells);
	return true;
}

static pk_status close_svg(pk_writer *writer)
{
	svg_document *doc = writer->state;

	if (!doc)
		return PK_OK;

	pk_panel reference = find_reference(doc);
	pk_status status = match_pixels(writer->context, doc, reference.pixel);
	bool ok = status || !doc->panels.count ||
	          put_document(&writer->out, doc, reference, pk_option_on(writer->context, "fit"));
	pk_spool_close(&doc->spool);
	free(doc->panels.at);
	free(doc);
	return ok ? status : pk_out_of_memory(writer->context);
}

const pk_output_format pk_svg_format = {"svg", write_svg, close_svg};
