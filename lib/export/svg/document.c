/*
 * One SVG document for any number of records. Its size comes first in the file but is known last,
 * so the panels are kept in memory until the end.
 *
 * Records with a unit are drawn at true scale, so their text has one size only if their pixels have
 * one true length. They are therefore kept as pk text too, and drawn again once the longest pixel
 * is known.
 */
#include <math.h>

#include "export/format.h"
#include "export/svg/elements.h"
#include "export/svg/grid.h"
#include "export/svg/panel.h"
#include "export/svg/style.h"
#include "text/write.h"

/* In millimetres. No viewer shows a page beyond these at its true size. */
#define LEAST_PAGE 1.0
#define LARGEST_PAGE 1e6

typedef struct {
	size_t start, end;
} byte_range;

typedef struct {
	pk_panel panel;
	byte_range drawing, source; /* in the document's text */
} stored_panel;

typedef struct {
	pk_output out;
	char *text;
	size_t size;
	PK_ARRAY(stored_panel) panels;
} svg_document;

static svg_document *open_document(void)
{
	svg_document *doc = calloc(1, sizeof *doc);
	FILE *memory = doc ? open_memstream(&doc->text, &doc->size) : NULL;

	if (!memory) {
		free(doc);
		return NULL;
	}
	pk_output_start(&doc->out, memory);
	return doc;
}

static pk_status store_drawing(pk_context *context, svg_document *doc, const pk_record *record,
                               double pixel, stored_panel *stored)
{
	size_t start = doc->size;
	bool drawn = pk_draw_panel(&doc->out, record, pixel, &stored->panel);

	if (pk_output_flush(context, &doc->out))
		return PK_ERROR;
	stored->drawing = (byte_range){start, doc->size};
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
	if (store_drawing(writer->context, doc, record, 0, &stored))
		return PK_ERROR;

	pk_panel panel = stored.panel;
	double page = panel.pixel * fmax(panel.size.x, panel.size.y);
	if (panel.unit && (page < LEAST_PAGE || page > LARGEST_PAGE)) {
		pk_notice(writer->context, pk_line_of(record, record->line),
		          "too %s to draw at true scale", page < LEAST_PAGE ? "small" : "large");
		stored.panel = (pk_panel){.size = panel.size};
	} else if (panel.longest_pixel > panel.pixel) {
		pk_put_record(&doc->out, record);
		if (pk_output_flush(writer->context, &doc->out))
			return PK_ERROR;
		stored.source = (byte_range){stored.drawing.end, doc->size};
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

	pk_reader *reader = pk_reader_open_text(context, doc->text + source.start,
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

static void put_hatching(pk_output *out, const char *name, const char *colour)
{
	pk_put_format(out,
	              "<pattern id=\"%s\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\">"
	              "<path d=\"M0 0h8v8H0z\" fill=\"%s\" fill-opacity=\".15\"/>"
	              "<path d=\"M-2 2l4-4M0 8l8-8M6 10l4-4\" stroke=\"%s\"/></pattern>\n",
	              name, colour, colour);
}

static void put_head(pk_output *out, pk_pixels size, pk_panel reference)
{
	double pixel = reference.unit ? reference.pixel / pk_unit_millimetres(reference.unit) : 1;
	const char *unit = pk_unit_words[reference.unit];

	pk_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg "
	            "xmlns=\"http://www.w3.org/2000/svg\" width=\"");
	pk_put_length(out, (pk_len)(size.x * pixel * PK_UNIT + 0.5));
	pk_put_format(out, "%s\" height=\"", unit);
	pk_put_length(out, (pk_len)(size.y * pixel * PK_UNIT + 0.5));
	pk_put_format(out, "%s\" viewBox=\"0 0", unit);
	pk_svg_command(out, ' ', size.x);
	pk_svg_command(out, ' ', size.y);
	pk_put(out, "\" font-family=\"Helvetica, Arial, sans-serif\" fill=\"" PK_INK
	            "\" stroke-linejoin=\"round\">\n<defs>\n");
	put_hatching(out, "hatch", PK_FAINT_INK);
	put_hatching(out, "late", PK_RED);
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

static bool put_document(pk_output *out, const svg_document *doc, pk_panel reference)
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
	         reference);
	for (size_t i = 0; i < count; i++) {
		const stored_panel *stored = &doc->panels.at[i];

		pk_put(out, "<g class=\"record\" transform=\"translate");
		pk_svg_command(out, '(', cells[i].x);
		pk_svg_command(out, ' ', cells[i].y);
		pk_put(out, ") scale(");
		pk_put_value(out, (pk_wide)(relative_scale(stored->panel, reference) * 1e9 + 0.5) *
		                          1000);
		pk_put(out, ")\">\n");
		pk_put_bytes(out, doc->text + stored->drawing.start,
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
	bool ok = fclose(doc->out.file) == 0 &&
	          (status || !doc->panels.count || put_document(&writer->out, doc, reference));
	free(doc->text);
	free(doc->panels.at);
	free(doc);
	return ok ? status : pk_out_of_memory(writer->context);
}

const pk_output_format pk_svg_format = {"svg", write_svg, close_svg};
