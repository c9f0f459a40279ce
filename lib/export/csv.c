/* A row for each placed copy, as RFC 4180 has it but for the line ends. */
#include <string.h>

#include "export/export.h"

/* A spreadsheet runs a cell that starts like a formula, even in quotes. An apostrophe stops it. */
static bool starts_like_formula(const char *text)
{
	const char *start = text + strspn(text, " \t\r\n");

	return (*start && strchr("=+-@", *start)) || *text == '\t' || *text == '\r';
}

static void put_cell(pk_output *out, const char *text)
{
	bool quoted = strpbrk(text, ",;\" \t\r\n");

	if (quoted)
		pk_put_char(out, '"');
	if (starts_like_formula(text))
		pk_put_char(out, '\'');
	for (; *text; text++) {
		if (*text == '"')
			pk_put_char(out, '"');
		pk_put_char(out, *text);
	}
	if (quoted)
		pk_put_char(out, '"');
}

static void put_row(pk_output *out, const pk_record *record, const pk_placement *copy, pk_box box)
{
	const pk_len numbers[] = {box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0,
	                          90 * PK_UNIT * copy->turn.quarters};

	put_cell(out, record->items.at[copy->item].name);
	pk_put_char(out, ',');
	if (record->goal->has_stock)
		put_cell(out, pk_name_sheet(record, copy->on).text);
	for (size_t i = 0; i < PK_COUNT(numbers); i++) {
		pk_put_char(out, ',');
		pk_put_length(out, numbers[i]);
	}
	pk_put(out, copy->turn.mirrored ? ",yes," : ",no,");
	put_cell(out, record->name ? record->name : "");
	pk_put_char(out, '\n');
}

static pk_status put_rows(pk_writer *writer, const pk_scene *scene)
{
	bool from_top = pk_origin_at_top(writer->context);

	if (!writer->records)
		pk_put(&writer->out, "name,sheet,x,y,width,height,turn,mirror,record\n");
	for (size_t i = 0; i < scene->containers.count; i++) {
		const pk_scene_container *container = &scene->containers.at[i];

		for (size_t j = 0; j < container->placements.count; j++) {
			const pk_placement *copy =
				&scene->record->placements.at[container->placements.at[j]];
			put_row(&writer->out, scene->record, copy,
			        pk_exported_box(scene, container, copy, from_top));
		}
	}
	return PK_OK;
}

static pk_status write_csv(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_rows);
}

const pk_output_format pk_csv_format = {"csv", write_csv, NULL};
