/* One object for the whole stream. Numbers are the record's own exact decimals. */
#include <inttypes.h>

#include "export/export.h"
#include "export/json-string.h"
#include "export/steps.h"

typedef struct {
	pk_output *out;
	const pk_scene *scene;
	bool from_top;
	size_t entries; /* so far, in the list that is open */
} json_writer;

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

static void open_list(json_writer *json, const char *key)
{
	pk_put_format(json->out, ",\n   \"%s\": [", key);
	json->entries = 0;
}

static void open_object(json_writer *json)
{
	pk_put(json->out, json->entries++ ? ",\n    {" : "\n    {");
}

static void open_entry(json_writer *json, const char *name)
{
	open_object(json);
	pk_put(json->out, "\"name\": ");
	pk_put_json_string(json->out, name);
}

static void put_sheet(const json_writer *json, pk_sheet sheet)
{
	const pk_record *record = json->scene->record;

	pk_put(json->out, "\"sheet\": ");
	pk_put_json_string(json->out,
	                   record->goal->has_stock ? pk_name_sheet(record, sheet).text : NULL);
}

static void put_place(const json_writer *json, pk_sheet sheet, pk_box box)
{
	put_sheet(json, sheet);
	put_number(json->out, ", \"x\": ", box.x0);
	put_number(json->out, ", \"y\": ", box.y0);
	put_sides(json->out, box);
}

static void put_profit_and_notes(pk_output *out, const pk_item *item)
{
	if (item->optional)
		put_number(out, ", \"profit\": ", item->profit);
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

		put_number(json->out, i ? ", [" : "[[", corner.x);
		put_number(json->out, ", ",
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

	open_entry(json, record->items.at[copy->item].name);
	pk_put(out, ", ");
	put_place(json, copy->on, box);
	put_number(out, ", \"turn\": ", 90 * PK_UNIT * copy->turn.quarters);
	pk_put(out, copy->turn.mirrored ? ", \"mirror\": true" : ", \"mirror\": false");
	if (record->goal->has_costs)
		put_number(out, ", \"mode\": ", PK_UNIT * (copy->mode + 1));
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
	put_sheet(json, cut.on);
	put_number(out, ", \"step\": ", step.number * PK_UNIT);
	pk_put(out, cut.along == PK_X ? ", \"along\": \"x\"" : ", \"along\": \"y\"");
	put_number(out, ", \"position\": ", cut.position);
	put_number(out, ", \"from\": ", cut.from);
	put_number(out, ", \"to\": ", cut.to);
	put_number(out, ", \"stage\": ", cut.stage * PK_UNIT);
	put_number(out, ", \"fence\": ", step.fence);
	pk_put(out, ", \"edge\": ");
	pk_put_json_string(out, step.edge);
	pk_put_char(out, '}');
}

static void put_cuts(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_scene_container *containers = scene->containers.at;

	put_number(json->out, ",\n   \"kerf\": ", scene->record->gap);
	open_list(json, "cuts");
	for (size_t i = 0; i < scene->containers.count; i++)
		for (size_t j = 0; j < containers[i].cuts.count; j++)
			put_cut(json, &containers[i], containers[i].cuts.at[j]);
	pk_put_char(json->out, ']');

	open_list(json, "offcuts");
	for (size_t i = 0; i < scene->containers.count; i++) {
		for (size_t j = 0; j < containers[i].offcuts.count; j++) {
			pk_box box = scene->record->offcuts.at[containers[i].offcuts.at[j]].box;

			open_object(json);
			put_place(json, containers[i].sheet,
			          pk_box_from_origin(&containers[i], box, json->from_top));
			pk_put_char(json->out, '}');
		}
	}
	pk_put_char(json->out, ']');
}

static void put_lists(json_writer *json)
{
	const pk_scene *scene = json->scene;
	const pk_record *record = scene->record;
	const pk_scene_container *containers = scene->containers.at;

	open_list(json, "sheets");
	for (size_t i = 0; record->goal->has_stock && i < scene->containers.count; i++) {
		open_entry(json, pk_name_sheet(record, containers[i].sheet).text);
		put_sides(json->out, containers[i].frame);
		pk_put_char(json->out, '}');
	}
	pk_put_char(json->out, ']');

	open_list(json, "placements");
	for (size_t i = 0; i < scene->containers.count; i++)
		for (size_t j = 0; j < containers[i].placements.count; j++)
			put_copy(json, &containers[i],
			         &record->placements.at[containers[i].placements.at[j]]);
	pk_put_char(json->out, ']');

	open_list(json, "unplaced");
	for (size_t i = 0; i < record->items.count; i++) {
		if (!scene->unplaced[i])
			continue;
		open_entry(json, record->items.at[i].name);
		pk_put_format(json->out, ", \"count\": %" PRIu32, scene->unplaced[i]);
		put_profit_and_notes(json->out, &record->items.at[i]);
		pk_put_char(json->out, '}');
	}
	pk_put_char(json->out, ']');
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
	put_lists(&json);
	if (scene->has_cuts)
		put_cuts(&json);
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

const pk_output_format pk_json_format = {"json", write_json, close_json};
