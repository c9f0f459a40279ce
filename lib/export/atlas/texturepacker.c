/*
 * TexturePacker's JSON. One page has the form that PixiJS and Phaser read, with its frames by name.
 * Several have that of Phaser's multi-atlas: a list of textures, each with a list of frames. A
 * rotated sprite is stored clockwise, and its frame keeps the upright sides.
 */
#include <inttypes.h>

#include "export/atlas/atlas.h"
#include "export/json-string.h"

static void put_sides(pk_output *out, const char *before, pk_len width, pk_len height)
{
	pk_put(out, before);
	pk_put(out, "\"w\": ");
	pk_put_whole(out, (uint64_t)width);
	pk_put(out, ", \"h\": ");
	pk_put_whole(out, (uint64_t)height);
	pk_put_char(out, '}');
}

static void put_frames(pk_output *out, const pk_page *page, const char **names, bool as_list)
{
	pk_put(out, as_list ? "\"frames\": [" : "\"frames\": {");
	for (size_t i = 0; i < page->sprite_count; i++) {
		const pk_sprite *sprite = &page->sprites[i];

		pk_put(out, i ? ",\n  " : "\n  ");
		pk_put(out, as_list ? "{\"filename\": " : "");
		pk_put_json_string(out, names[sprite->placement]);
		pk_put(out, as_list ? ", " : ": {");
		pk_put_format(out, "\"frame\": {\"x\": %" PRId64 ", \"y\": %" PRId64, sprite->x,
		              sprite->y);
		put_sides(out, ", ", sprite->width, sprite->height);
		pk_put(out, sprite->turned ? ", \"rotated\": true" : ", \"rotated\": false");
		pk_put(out, ", \"trimmed\": false");
		put_sides(out, ", \"spriteSourceSize\": {\"x\": 0, \"y\": 0, ", sprite->width,
		          sprite->height);
		put_sides(out, ", \"sourceSize\": {", sprite->width, sprite->height);
		pk_put_char(out, '}');
	}
	pk_put_char(out, as_list ? ']' : '}');
}

static void put_image(pk_output *out, const pk_page *page)
{
	pk_put(out, "\"image\": ");
	pk_put_json_string(out, page->image);
	put_sides(out, ", \"format\": \"RGBA8888\", \"size\": {", page->width, page->height);
}

/* The scale is a string here and a number in a multi-atlas, as TexturePacker writes them. */
static void put_only_page(pk_output *out, const pk_page *page, const char **names)
{
	pk_put_char(out, '{');
	put_frames(out, page, names, false);
	pk_put(out, ",\n \"meta\": {\"app\": \"pk\", ");
	put_image(out, page);
	pk_put(out, ", \"scale\": \"1\"}}\n");
}

static void put_textures(pk_output *out, const pk_atlas *atlas, const char **names)
{
	pk_put(out, "{\"textures\": [");
	for (size_t i = 0; i < atlas->page_count; i++) {
		pk_put(out, i ? ",\n {" : "\n {");
		put_image(out, &atlas->pages[i]);
		pk_put(out, ", \"scale\": 1, ");
		put_frames(out, &atlas->pages[i], names, true);
		pk_put_char(out, '}');
	}
	pk_put(out, "],\n \"meta\": {\"app\": \"pk\"}}\n");
}

static pk_status put_description(pk_output *out, pk_atlas *atlas)
{
	const char **names = pk_name_copies(&atlas->pool, atlas->record, NULL);

	if (!names)
		return pk_out_of_memory(atlas->context);
	if (atlas->page_count == 1)
		put_only_page(out, atlas->pages, names);
	else
		put_textures(out, atlas, names);
	return PK_OK;
}

static pk_status write_texturepacker(pk_writer *writer, const pk_record *record)
{
	return pk_export_atlas(writer, record, put_description);
}

const pk_output_format pk_texturepacker_format = {"texturepacker", write_texturepacker, NULL};
