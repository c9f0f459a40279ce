/* One object for the whole stream. Numbers are the record's own exact decimals. */
#include <inttypes.h>

#include "export/export.h"
#include "export/svg/lettering.h"

typedef struct {
	pk_output *out;
	const pk_plot *plot;
	bool from_top;
	size_t entries; /* so far, in the list that is open */
} json;

static void put_string(pk_output *out, const char *text)
{
	if (!text) {
		pk_put(out, "null");
		return;
	}
	pk_put_char(out, '"');
	while (*text) {
		const char *start = text;
		uint32_t code = pk_next_character(&text);

		if (code == '"' || code == '\\')
			pk_put_char(out, '\\');
		if (code < ' ' || code == PK_REPLACEMENT)
			pk_put_format(out, "\\u%04" PRIx32, code);
		else
			pk_put_bytes(out, start, (size_t)(text - start));
	}
	pk_put_char(out, '"');
}

static void put_number(pk_output *out, const char *before, pk_len number)
{
	pk_put(out, before);
	pk_put_length(out, number);
}

static void put_sides(pk_output *out, pk_box box)
{
	put_number(out, ", \"width\": ", box.x1 - box.x0);
	put_number(out, ", \"height\": ", box.y1 - box.y0);
}

static void open_list(json *text, const char *key)
{
	pk_put_format(text->out, ",\n   \"%s\": [", key);
	text->entries = 0;
}

static void open_entry(json *text, const char *name)
{
	pk_put(text->out, text->entries++ ? ",\n    {\"name\": " : "\n    {\"name\": ");
	put_string(text->out, name);
}

static void put_ring(const json *text, const pk_board *board, const pk_placement *copy,
                     const pk_ring *ring)
{
	for (size_t i = 0; i < ring->count; i++) {
		/* Turning y over would also turn the sense of the ring. */
		pk_point corner = pk_copy_corner(text->plot->record, copy, ring,
		                                 text->from_top ? ring->count - 1 - i : i);

		put_number(text->out, i ? ", [" : "[[", corner.x);
		put_number(text->out, ", ", text->from_top ? board->frame.y1 - corner.y : corner.y);
		pk_put_char(text->out, ']');
	}
	pk_put_char(text->out, ']');
}

static void put_rings(const json *text, const pk_board *board, const pk_placement *copy, bool holes)
{
	pk_outline outline = pk_plot_outline(text->plot, copy->item);
	size_t written = 0;

	pk_put(text->out, holes ? ", \"holes\": [" : ", \"outlines\": [");
	for (size_t i = 0; i < outline.count; i++) {
		if (outline.rings[i].hole != holes)
			continue;
		if (written++)
			pk_put(text->out, ", ");
		put_ring(text, board, copy, &outline.rings[i]);
	}
	pk_put_char(text->out, ']');
}

static void put_copy(json *text, const pk_board *board, const pk_placement *copy)
{
	const pk_record *record = text->plot->record;
	pk_box box = pk_exported_box(text->plot, board, copy, text->from_top);
	pk_output *out = text->out;

	open_entry(text, record->items.at[copy->item].name);
	pk_put(out, ", \"sheet\": ");
	put_string(out, record->goal->has_stock ? pk_name_sheet(record, copy->on).text : NULL);
	put_number(out, ", \"x\": ", box.x0);
	put_number(out, ", \"y\": ", box.y0);
	put_sides(out, box);
	put_number(out, ", \"turn\": ", 90 * PK_UNIT * copy->turn.quarters);
	pk_put(out, copy->turn.mirrored ? ", \"mirror\": true" : ", \"mirror\": false");
	if (record->goal->has_costs)
		put_number(out, ", \"mode\": ", PK_UNIT * (copy->mode + 1));
	if (text->plot->blocks[copy->item]) {
		put_rings(text, board, copy, false);
		put_rings(text, board, copy, true);
	}
	pk_put_char(out, '}');
}

static void put_lists(json *text)
{
	const pk_plot *plot = text->plot;
	const pk_record *record = plot->record;
	const pk_board *boards = plot->boards.at;

	open_list(text, "sheets");
	for (size_t i = 0; record->goal->has_stock && i < plot->boards.count; i++) {
		open_entry(text, pk_name_sheet(record, boards[i].sheet).text);
		put_sides(text->out, boards[i].frame);
		pk_put_char(text->out, '}');
	}
	pk_put_char(text->out, ']');

	open_list(text, "placements");
	for (size_t i = 0; i < plot->boards.count; i++)
		for (size_t j = 0; j < boards[i].placements.count; j++)
			put_copy(text, &boards[i],
			         &record->placements.at[boards[i].placements.at[j]]);
	pk_put_char(text->out, ']');

	open_list(text, "unplaced");
	for (size_t i = 0; i < record->items.count; i++) {
		if (!plot->left[i])
			continue;
		open_entry(text, record->items.at[i].name);
		pk_put_format(text->out, ", \"count\": %" PRIu32 "}", plot->left[i]);
	}
	pk_put_char(text->out, ']');
}

static pk_status put_record(pk_writer *writer, const pk_plot *plot)
{
	const pk_record *record = plot->record;
	pk_output *out = &writer->out;
	json text = {out, plot, pk_origin_at_top(writer->context), 0};

	pk_put(out, writer->records ? ",\n  {\"name\": " : "{\"records\": [\n  {\"name\": ");
	put_string(out, record->name);
	pk_put_format(out, ", \"goal\": \"%s\", \"unit\": ", record->goal->word);
	put_string(out, record->unit ? pk_unit_words[record->unit] : NULL);
	pk_put_format(out, ", \"origin\": \"%s-left\"", text.from_top ? "top" : "bottom");
	put_sides(out, (pk_box){0, 0, plot->measures.width, plot->measures.height});
	put_lists(&text);
	pk_put_char(out, '}');
	return PK_OK;
}

static pk_status write_json(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_record);
}

static pk_status close_json(pk_writer *writer)
{
	if (writer->records)
		pk_put(&writer->out, "\n]}\n");
	return PK_OK;
}

const pk_format pk_json_format = {"json", write_json, close_json};
