/* One object for the whole stream. Numbers are the record's own exact decimals. */
#include <inttypes.h>

#include "export/export.h"
#include "export/json-string.h"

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

static void open_entry(json_writer *json, const char *name)
{
	pk_put(json->out, json->entries++ ? ",\n    {\"name\": " : "\n    {\"name\": ");
	pk_put_json_string(json->out, name);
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
	pk_put(out, ", \"sheet\": ");
	pk_put_json_string(out,
	                   record->goal->has_stock ? pk_name_sheet(record, copy->on).text : NULL);
	put_number(out, ", \"x\": ", box.x0);
	put_number(out, ", \"y\": ", box.y0);
	put_sides(out, box);
	put_number(out, ", \"turn\": ", 90 * PK_UNIT * copy->turn.quarters);
	pk_put(out, copy->turn.mirrored ? ", \"mirror\": true" : ", \"mirror\": false");
	if (record->goal->has_costs)
		put_number(out, ", \"mode\": ", PK_UNIT * (copy->mode + 1));
	if (json->scene->blocks[copy->item]) {
		put_rings(json, container, copy, false);
		put_rings(json, container, copy, true);
	}
	pk_put_char(out, '}');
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
		pk_put_format(json->out, ", \"count\": %" PRIu32 "}", scene->unplaced[i]);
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
	put_lists(&json);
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
