/*
 * A Bookshelf placement: for each copy its name, the bottom-left corner of its bounding box and its
 * orientation. A soft block also has DIMS, the sides of its mode before it is turned.
 */
#include "export/copy-names.h"
#include "export/export.h"

/* By mirroring and quarter turns. The compass point is where the top of the block faces. */
static const char *const orientations[2][4] = {{"N", "W", "S", "E"}, {"FN", "FE", "FS", "FW"}};

static bool is_one_word(const char *name)
{
	for (const char *at = name; *at; at++)
		if ((unsigned char)*at <= ' ')
			return false;
	return *name != '#';
}

static pk_status require_expressible(const pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;

	if (pk_require_one_layout(writer, record))
		return PK_ERROR;
	if (scene->containers.count > 1)
		return pk_fail(writer->context, pk_line_of(record, record->goal_line),
		               "the layout takes %zu sheets, but a .pl file has one plane",
		               scene->containers.count);
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_item *item = &record->items.at[record->placements.at[i].item];

		if (!is_one_word(item->name))
			return pk_fail(
				writer->context, pk_line_of(record, item->line),
				"'%s' cannot be a name in a .pl file, where a blank ends a name "
				"and # starts a comment",
				item->name);
	}
	return PK_OK;
}

static void put_block(pk_output *out, const pk_item *item, const pk_placement *copy,
                      const char *name)
{
	pk_put(out, name);
	pk_put_char(out, ' ');
	pk_put_length(out, copy->x);
	pk_put_char(out, ' ');
	pk_put_length(out, copy->y);
	if (pk_item_mode_count(item) > 1) {
		pk_mode mode = pk_item_mode(item, copy->mode);

		pk_put(out, " DIMS = (");
		pk_put_length(out, mode.w);
		pk_put(out, ", ");
		pk_put_length(out, mode.h);
		pk_put_char(out, ')');
	}
	pk_put(out, " : ");
	pk_put(out, orientations[copy->turn.mirrored][copy->turn.quarters]);
	pk_put(out, copy->fixed ? " /FIXED\n" : "\n");
}

static pk_status put_blocks(pk_writer *writer, const pk_scene *scene)
{
	const pk_record *record = scene->record;
	pk_pool pool = {0};

	if (require_expressible(writer, scene))
		return PK_ERROR;

	const uint32_t *order = pk_placements_by_item(&pool, record);
	const char **names = order ? pk_name_copies(&pool, record, NULL) : NULL;
	if (names)
		pk_put(&writer->out, "UCLA pl 1.0\n\n");
	for (size_t i = 0; names && i < record->placements.count; i++) {
		const pk_placement *copy = &record->placements.at[order[i]];

		put_block(&writer->out, &record->items.at[copy->item], copy, names[order[i]]);
	}
	pk_pool_free(&pool);
	return names ? PK_OK : pk_out_of_memory(writer->context);
}

static pk_status write_pl(pk_writer *writer, const pk_record *record)
{
	return pk_export(writer, record, put_blocks);
}

const pk_output_format pk_pl_format = {"pl", write_pl, NULL};
