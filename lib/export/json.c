/* One object for the whole stream. Numbers are the record's own exact decimals. */
#include "export/export.h"
#include "export/json-string.h"
#include "export/steps.h"

typedef struct {
	pk_output *out;
	const pk_scene *scene;
	bool from_top;
	size_t objects; /* so far, in the list that is open */
} json_writer;

static void put_decimal(pk_output *out, const char *before, pk_len millionths)
{
	pk_put(out, before);
	pk_put_length(out, millionths);
}

static void put_integer(pk_output *out, const char *before, uint32_t number)
{
	pk_put(out, before);
	pk_put_whole(out, number);
}

static void put_sides(pk_output *out, pk_box box)
{
	put_decimal(out, ", \"width\": ", box.x1 - box.x0);
	put_decimal(out, ", \"height\": ", box.y1 - box.y0);
}

static void open_list(json_writer *json, const char *key)
{
	pk_put_format(json->out, ",\n   \"%s\": [", key);
	json->objects = 0;
}

static void close_list(const json_writer *json)
{
	pk_put_char(json->out, ']');
}

static void open_object(json_writer *json)
{
	pk_put(json->out, json->objects++ ? ",\n    {" : "\n    {");
}

static void open_named_object(json_writer *json, const char *name)
{
	open_object(json);
	pk_put(json->out, "\"name\": ");
	pk_put_json_string(json->out, name);
}

static void put_sheet_name(const json_writer *json, pk_sheet sheet)
{
	const pk_record *record = json->scene->record;

	pk_put(json->out, "\"sheet\": ");
	pk_put_json_string(json->out,
	                   record->goal->has_stock ? pk_name_sheet(record, sheet).text : NULL);
}

static void put_sheet_and_box(const json_writer *json, pk_sheet sheet, pk_box box)
{
	put_sheet_name(json, sheet);
	put_decimal(json->out, ", \"x\": ", box.x0);
	put_decimal(json->out, ", \"y\": ", box.y0);
	put_sides(json->out, box);
}

static void put_profit_and_notes(pk_output *out, const pk_item *item)
{
	if (item->optional)
		put_decimal(out, ", \"profit\": ", item->profit);
	for (size_t i = 0; pk_item_note(item, i); i++) {
		pk_put(out, i ? ", " : ", \"notes\": [");
		pk_put_json_string(out, pk_item_note(item, i));
	}
	if (pk_item_note(item, 0))
		pk_put_char(out, ']');
}

static void put_ring(const json_writer *json, const pk_scene_container *container,
                     const pk_placement *copy, const pk_ring *ring)
{
	for (size_t i = 0; i < ring->count; i++) {
		/* Flipping y reverses a ring, so its corners are taken backwards. */
		pk_point corner = pk_copy_corner(json->scene->record, copy, ring,
		                                 json->from_top ? ring->count - 1 - i : i);

		put_decimal(json->out, i ? ", [" : "[[", corner.x);
		put_decimal(json->out, ", ",
		            json->from_top ? container->frame.y1 - corner.y : corner.y);
		pk_put_char(json->out, ']');
	}
	pk_put_char(json->out, ']');
}

static void put_rings(const json_writer *json, const pk_scene_container *container,
                      const pk_placement *copy, bool holes)
{
	pk_block_outline outline = pk_scene_outline(json->scene, copy->item);
	size_t written = 0;

	pk_put(json->out, holes ? ", \"holes\": [" : ", \"outlines\": [");
	for (size_t i = 0; i < outline.count; i++) {
		if (outline.rings[i].hole != holes)
			continue;
		if (written++)
			pk_put(json->out, ", ");
		put_ring(json, container, copy, &outline.rings[i]);
	}
	pk_put_char(json->out, ']');
}

static void put_copy(json_writer *json, const pk_scene_container *container,
                     const pk_placement *copy)
{
	const pk_record *record = json->scene->record;
	pk_box box = pk_exported_box(json->scene, container, copy, json->from_top);
	pk_output *out = json->out;

	open_named_object(json, record->items.at[copy->item].name);
	pk_put(out, ", ");
	put_sheet_and_box(json, copy->on, box);
	put_integer(out, ", \"turn\": ", 90U * copy->turn.quarters);
	pk_put(out, copy->turn.mirrored ? ", \"mirror\": true" : ", \"mirror\": false");
	if (record->goal->has_costs)
		put_integer(out, ", \"mode\": ", copy->mode + 1);
	if (json->scene->blocks[copy->item]) {
		put_rings(json, container, copy, false);
		put_rings(json, container, copy, true);
	}
	put_profit_and_notes(out, &record->items.at[copy->item]);
	pk_put_char(out, '}');
}

static void put_cut(json_writer *json, const pk_scene_container *container, uint32_t index)
{
	pk_cutting_step step = pk_step_of(json->scene, index);
	pk_saw_cut cut = pk_exported_cut(json->scene, container, step.cut, json->from_top);
	pk_output *out = json->out;

	open_object(json);
	put_sheet_name(json, cut.on);
	put_integer(out, ", \"step\": ", step.number);
	pk_put(out, cut.along == PK_X ? ", \"along\": \"x\"" : ", \"along\": \"y\"");
	put_decimal(out, ", \"position\": ", cut.position);
	put_decimal(out, ", \"from\": ", cut.from);
	put_decimal(out, ", \"to\": ", cut.to);
	put_integer(out, ", \"stage\": ", cut.stage);
	put_decimal(out, ", \"fence\": ", step.fence);
	pk_put(out, ", \"edge\": ");
	pk_put_json_string(out, step.edge);
	pk_put_char(out, '}');
}

static void list_sheets(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_record *record = scene->record;
	const pk_scene_container *containers = scene->containers.at;

	open_list(json, "sheets");
	for (size_t i = 0; record->goal->has_stock && i < scene->containers.count; i++) {
		open_named_object(json, pk_name_sheet(record, containers[i].sheet).text);
		put_sides(json->out, containers[i].frame);
		pk_put_char(json->out, '}');
	}
	close_list(json);
}

static void list_placements(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_record *record = scene->record;
	const pk_scene_container *containers = scene->containers.at;

	open_list(json, "placements");
	for (size_t i = 0; i < scene->containers.count; i++)
		for (size_t j = 0; j < containers[i].placements.count; j++)
			put_copy(json, &containers[i],
			         &record->placements.at[containers[i].placements.at[j]]);
	close_list(json);
}

static void list_unplaced(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_record *record = scene->record;

	open_list(json, "unplaced");
	for (size_t i = 0; i < record->items.count; i++) {
		if (!scene->unplaced[i])
			continue;
		open_named_object(json, record->items.at[i].name);
		put_integer(json->out, ", \"count\": ", scene->unplaced[i]);
		put_profit_and_notes(json->out, &record->items.at[i]);
		pk_put_char(json->out, '}');
	}
	close_list(json);
}

static void list_cuts(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_scene_container *containers = scene->containers.at;

	open_list(json, "cuts");
	for (size_t i = 0; i < scene->containers.count; i++)
		for (size_t j = 0; j < containers[i].cuts.count; j++)
			put_cut(json, &containers[i], containers[i].cuts.at[j]);
	close_list(json);
}

static void list_offcuts(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_scene_container *containers = scene->containers.at;

	open_list(json, "offcuts");
	for (size_t i = 0; i < scene->containers.count; i++) {
		for (size_t j = 0; j < containers[i].offcuts.count; j++) {
			pk_box box = scene->record->offcuts.at[containers[i].offcuts.at[j]].box;

			open_object(json);
			put_sheet_and_box(json, containers[i].sheet,
			                  pk_box_from_origin(&containers[i], box, json->from_top));
			pk_put_char(json->out, '}');
		}
	}
	close_list(json);
}

static pk_status put_record(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	pk_output *out = &writer->out;
	json_writer json = {out, scene, pk_origin_at_top(writer->context), 0};

	pk_put(out, writer->records ? ",\n  {\"name\": " : "{\"records\": [\n  {\"name\": ");
	pk_put_json_string(out, record->name);
	pk_put_format(out, ", \"goal\": \"%s\", \"unit\": ", record->goal->word);
	pk_put_json_string(out, record->unit ? pk_unit_words[record->unit] : NULL);
	pk_put_format(out, ", \"origin\": \"%s-left\"", json.from_top ? "top" : "bottom");
	put_sides(out, (pk_box){0, 0, scene->measures.width, scene->measures.height});
	if (pk_record_has_profits(record))
		pk_put_format(out, ", \"profit\": %s", pk_show_value(scene->measures.profit).text);
	list_sheets(&json);
	list_placements(&json);
	list_unplaced(&json);
	if (scene->has_cuts) {
		put_decimal(out, ",\n   \"kerf\": ", record->gap);
		list_cuts(&json);
		list_offcuts(&json);
	}
	pk_put_char(out, '}');
	return PK_OK;
}

static pk_status write_json(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_record);
}

/* The first record opens the document, so there is none if every record was refused. */
static pk_status close_json(pk_writer *writer)
{
	if (writer->records)
		pk_put(&writer->out, "\n]}\n");
	return PK_OK;
}

const pk_output_format pk_json_format = {"json", write_json, close_json};
