/*
 * The .atlas format of libGDX and Spine, with the fields that old and new readers both know, in the
 * order that the old ones need. A rotated sprite is stored counter-clockwise, and its size stays
 * upright. The copies of one item share its name and differ in their index, like the frames of an
 * animation.
 */
#include <inttypes.h>

#include "base/unicode.h"
#include "export/atlas/atlas.h"

/* What Java or JavaScript trims from a line. */
static bool is_trimmed(uint32_t code)
{
	return code <= ' ' || code == 0xa0 || code == 0x1680 ||
	       (code >= 0x2000 && code <= 0x200a) || code == 0x2028 || code == 0x2029 ||
	       code == 0x202f || code == 0x205f || code == 0x3000 || code == 0xfeff;
}

/* The format has no quotes: a name is a line, and a line with a colon is a field. */
static pk_status require_plain(const pk_atlas *atlas, pk_where where, const char *name)
{
	const char *at = name;
	uint32_t code = pk_next_character(&at);
	bool starts_blank = is_trimmed(code);

	while (*at && code != ':' && code != '\n' && code != '\r')
		code = pk_next_character(&at);
	if (!starts_blank && code != ':' && !is_trimmed(code))
		return PK_OK;
	return pk_fail(
		atlas->context, where,
		"'%s' cannot be a name in a libGDX atlas, which allows no colon, no line end "
		"and no blank at either end",
		name);
}

static pk_status require_plain_names(const pk_atlas *atlas, const pk_page *page)
{
	for (size_t i = 0; i < page->sprite_count; i++) {
		const pk_item *item = page->sprites[i].item;

		if (require_plain(atlas, pk_line_of(atlas->record, item->line), item->name))
			return PK_ERROR;
	}
	return require_plain(atlas, PK_NOWHERE, page->image);
}

static void put_pair(pk_output *out, const char *key, pk_len first, pk_len second)
{
	pk_put_format(out, "%s: %" PRId64 ", %" PRId64 "\n", key, first, second);
}

static void put_region(pk_output *out, const pk_sprite *sprite, int64_t index)
{
	pk_put_format(out, "%s\n  rotate: %s\n", sprite->item->name,
	              sprite->turned ? "true" : "false");
	put_pair(out, "  xy", sprite->x, sprite->y);
	put_pair(out, "  size", sprite->width, sprite->height);
	put_pair(out, "  orig", sprite->width, sprite->height);
	pk_put_format(out, "  offset: 0, 0\n  index: %" PRId64 "\n", index);
}

static pk_status put_pages(pk_output *out, pk_atlas *atlas)
{
	const pk_item *items = atlas->record->items.at;
	uint32_t *written = PK_NEW(&atlas->pool, uint32_t, atlas->record->items.count);

	if (!written)
		return pk_out_of_memory(atlas->context);
	for (size_t i = 0; i < atlas->page_count; i++)
		if (require_plain_names(atlas, &atlas->pages[i]))
			return PK_ERROR;
	for (size_t i = 0; i < atlas->page_count; i++) {
		const pk_page *page = &atlas->pages[i];

		pk_put_format(out, "%s%s\n", i ? "\n" : "", page->image);
		put_pair(out, "size", page->width, page->height);
		pk_put(out, "format: RGBA8888\nfilter: Linear, Linear\nrepeat: none\n");
		for (size_t j = 0; j < page->sprite_count; j++) {
			const pk_sprite *sprite = &page->sprites[j];
			int64_t number = ++written[sprite->item - items];

			put_region(out, sprite, sprite->item->count > 1 ? number : -1);
		}
	}
	return PK_OK;
}

static pk_status write_libgdx(pk_writer *writer, const pk_record *record)
{
	return pk_export_atlas(writer, record, put_pages);
}

const pk_output_format pk_libgdx_format = {"libgdx", write_libgdx, NULL};
