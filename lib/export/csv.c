/* A row for each placed copy. */
#include "export/cells.h"
#include "export/export.h"

/* The header comes with the first record, and fixes the columns of all. */
typedef struct {
	bool has_profit, has_notes;
} csv_columns;

static void put_row(pk_output *out, const pk_record *record, const pk_placement *copy, pk_box box,
                    csv_columns columns)
{
	const pk_item *item = &record->items.at[copy->item];
	const pk_len numbers[] = {box.x0, box.y0, box.x1 - box.x0, box.y1 - box.y0,
	                          90 * PK_UNIT * copy->turn.quarters};

	pk_put_cell(out, item->name);
	pk_put_char(out, ',');
	if (record->goal->has_stock)
		pk_put_cell(out, pk_name_sheet(record, copy->on).text);
	pk_put_length_cells(out, numbers, PK_COUNT(numbers));
	pk_put(out, copy->turn.mirrored ? ",yes," : ",no,");
	pk_put_cell(out, record->name ? record->name : "");
	if (columns.has_profit)
		pk_put_char(out, ',');
	if (columns.has_profit && item->optional)
		pk_put_length(out, item->profit);
	if (columns.has_notes)
		pk_put_char(out, ',');
	if (columns.has_notes && item->extra)
		pk_put_lines_cell(out, item->extra->notes.at, item->extra->notes.count);
	pk_put_char(out, '\n');
}

static pk_status put_rows(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	bool from_top = pk_origin_at_top(writer->context);
	csv_columns *columns = writer->state;

	if (!columns) {
		writer->state = columns = malloc(sizeof *columns);
		if (!columns)
			return pk_out_of_memory(writer->context);
		columns->has_profit = pk_record_has_profits(record);
		columns->has_notes =
			scene->has_notes || pk_option_on(writer->context, "notes-column");
		pk_put_csv_header(writer, "name,sheet,x,y,width,height,turn,mirror,record");
		pk_put(&writer->out, columns->has_profit ? ",profit" : "");
		pk_put(&writer->out, columns->has_notes ? ",notes\n" : "\n");
	}
	if (scene->has_notes && !columns->has_notes)
		pk_notice(writer->context, pk_line_of(record, record->line),
		          "the notes are left out, as the first record had none; --notes adds "
		          "their column");
	if (pk_record_has_profits(record) && !columns->has_profit)
		pk_notice(writer->context, pk_line_of(record, record->line),
		          "the profits are left out, as the first record had none");
	for (size_t i = 0; i < scene->containers.count; i++) {
		const pk_scene_container *container = &scene->containers.at[i];

		for (size_t j = 0; j < container->placements.count; j++) {
			const pk_placement *copy =
				&record->placements.at[container->placements.at[j]];
			put_row(&writer->out, record, copy,
			        pk_exported_box(scene, container, copy, from_top), *columns);
		}
	}
	return PK_OK;
}

static pk_status write_csv(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_rows);
}

static pk_status close_csv(pk_writer *writer)
{
	free(writer->state);
	return PK_OK;
}

const pk_output_format pk_csv_format = {"csv", write_csv, close_csv};
