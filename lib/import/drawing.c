/*
 * Shapes drawn with # for a unit square and . or a blank for none, top row first, with blank lines
 * between them. A line of words above a shape names it.
 */
#include <string.h>

#include "import/formats.h"

typedef struct {
	pk_listing *listing;
	pk_boxes runs; /* of squares, with y as minus the line */
	pk_substring name;
	uint32_t line; /* where the shape or its name begins, or 0 */
} drawing_reader;

static bool is_drawn(const char *line)
{
	return strpbrk(line, "#.") && !*pk_skip_blanks(line + strspn(line, "#. "));
}

/* Every other format has lines with several numbers; in such a file ##### is a comment. */
static bool holds_numbers(const char *line)
{
	line += strcspn(line, PK_DIGITS);
	return strpbrk(line + strspn(line, PK_DIGITS), PK_DIGITS) != NULL;
}

bool pk_is_drawing(const pk_document *document)
{
	for (uint32_t line = 1; line <= PK_SAMPLE_LINES; line++) {
		const char *text = pk_document_line(document, line);

		if (strchr(text, '#') && is_drawn(text))
			return !pk_document_any_line(document, holds_numbers);
	}
	return false;
}

/* A column with no square in it suggests shapes that were drawn side by side. */
static bool has_empty_column(const pk_boxes *boxes, pk_box bounds)
{
	for (pk_len reach = bounds.x0, before = -1; reach < bounds.x1;) {
		if (reach == before)
			return true;
		before = reach;
		for (size_t i = 0; i < boxes->count; i++)
			if (boxes->at[i].x0 <= reach)
				reach = pk_max(reach, boxes->at[i].x1);
	}
	return false;
}

static pk_status add_shape(drawing_reader *reader)
{
	pk_document *document = reader->listing->document;
	pk_boxes *boxes = &reader->runs;

	if (!pk_boxes_unite(boxes))
		return pk_out_of_memory(document->context);
	if (boxes->count > PK_MOST_CORNERS)
		return pk_refuse(document, reader->line,
		                 "the shape passes the limit of %d rectangles", PK_MOST_CORNERS);

	pk_box bounds = boxes->at[0];
	pk_point *points = malloc(2 * boxes->count * sizeof *points);
	if (!points)
		return pk_out_of_memory(document->context);
	for (size_t i = 0; i < boxes->count; i++)
		bounds = pk_box_around(bounds, boxes->at[i]);
	for (size_t i = 0; i < boxes->count; i++) {
		pk_box box = pk_box_moved(boxes->at[i], -bounds.x0, -bounds.y0);

		points[2 * i] = (pk_point){box.x0, box.y0};
		points[2 * i + 1] = (pk_point){box.x1 - box.x0, box.y1 - box.y0};
	}
	if (has_empty_column(boxes, bounds))
		pk_explain(document, reader->line,
		           "these pieces are read as one item; put a blank line between items");

	pk_item item =
		pk_rect_item(NULL, bounds.x1 - bounds.x0, bounds.y1 - bounds.y0, reader->line);
	item.form = boxes->count > 1 ? PK_BLOCK : PK_RECT;
	pk_status status = pk_listing_add(reader->listing, item, reader->name, points,
	                                  boxes->count > 1 ? 2 * boxes->count : 0);
	free(points);
	return status;
}

static pk_status finish(drawing_reader *reader)
{
	pk_status status = PK_OK;

	if (reader->runs.count)
		status = add_shape(reader);
	else if (reader->line)
		pk_remark(reader->listing->document, reader->line, "left out: no shape follows");
	reader->runs.count = reader->name.length = reader->line = 0;
	return status;
}

static pk_status read_row(drawing_reader *reader, uint32_t line, const char *text)
{
	pk_len top = -(pk_len)line * PK_UNIT;

	if (!reader->line)
		reader->line = line;
	for (const char *run = strchr(text, '#'); run; run = strchr(run, '#')) {
		pk_len left = (run - text) * PK_UNIT;

		run += strspn(run, "#");
		if (!PK_PUSH(reader->runs,
		             (pk_box){left, top - PK_UNIT, (run - text) * PK_UNIT, top}))
			return pk_out_of_memory(reader->listing->document->context);
	}
	return PK_OK;
}

static pk_status read_line(drawing_reader *reader, uint32_t line)
{
	const char *text = pk_document_line(reader->listing->document, line);
	pk_substring words = pk_trim(text, text + strlen(text));

	if (is_drawn(text))
		return read_row(reader, line, text);
	if (!words.length)
		return reader->runs.count ? finish(reader) : PK_OK;
	if (strncmp(text, "# ", 2) == 0 && !strchr(text + 1, '#') && !reader->runs.count)
		return PK_OK;
	if (strchr(text, '#'))
		return pk_refuse(reader->listing->document, line,
		                 "a row of a drawing holds only #, . and spaces");
	if (finish(reader) != PK_OK)
		return PK_ERROR;
	reader->name =
		pk_trim(text, words.text + words.length - (words.text[words.length - 1] == ':'));
	reader->line = line;
	return PK_OK;
}

pk_status pk_read_drawing(pk_listing *listing)
{
	drawing_reader reader = {.listing = listing};
	pk_status status = PK_OK;

	for (uint32_t line = 1; line <= listing->document->lines.count && status == PK_OK; line++)
		status = read_line(&reader, line);
	if (status == PK_OK)
		status = finish(&reader);
	free(reader.runs.at);
	return status;
}
