/* A style sheet with a class for each sprite, which shows it as the background of an element. */
#include <inttypes.h>
#include <string.h>

#include "export/atlas/atlas.h"

#define CLASS_PREFIX "sprite-"

static bool is_alphanumeric(unsigned char c)
{
	return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

static bool may_stand_in_class(unsigned char c)
{
	return is_alphanumeric(c) || c == '-' || c == '_' || c >= 0x80;
}

/* The name without its ending. Each run of what a class would have to escape becomes a hyphen. */
static const char *spell_class(pk_pool *pool, const char *name)
{
	const char *ending = pk_path_ending(name);
	char *class = PK_NEW(pool, char, sizeof CLASS_PREFIX + (size_t)(ending - name));
	char *to = class ? stpcpy(class, CLASS_PREFIX) : NULL;

	for (const char *from = name; to && from < ending; from++)
		if (may_stand_in_class((unsigned char)*from))
			*to++ = *from;
		else if (to[-1] != '-')
			*to++ = '-';
	return class;
}

/* Percent-encoding keeps a file's name from being a scheme, a query or the end of the string. */
static void put_url(pk_output *out, const char *path)
{
	pk_put(out, "url(\"");
	for (; *path; path++)
		if (is_alphanumeric((unsigned char)*path) || strchr("-._~/@", *path))
			pk_put_char(out, *path);
		else
			pk_put_format(out, "%%%02X", (unsigned char)*path);
	pk_put(out, "\")");
}

static void put_rule(pk_output *out, const pk_page *page, const pk_sprite *sprite,
                     const char *class)
{
	pk_put_format(out, ".%s {\n  display: inline-block;\n", class);
	pk_put_format(out, "  width: %" PRId64 "px;\n  height: %" PRId64 "px;\n", sprite->width,
	              sprite->height);
	pk_put(out, "  background-image: ");
	put_url(out, page->image);
	pk_put_format(out, ";\n  background-position: %" PRId64 "px %" PRId64 "px;\n", -sprite->x,
	              -sprite->y);
	pk_put(out, "  background-repeat: no-repeat;\n}\n");
}

/* An item's only copy has a suffix if the class of another item is spelt alike. */
static void notice_suffix(pk_atlas *atlas, const pk_item *item, const char *class)
{
	const char *plain = item->count == 1 ? spell_class(&atlas->pool, item->name) : NULL;

	if (plain && strcmp(plain, class) != 0)
		pk_notice(atlas->context, pk_line_of(atlas->record, item->line),
		          "'%s' has the class %s, since %s is taken", item->name, class, plain);
}

static pk_status put_rules(pk_output *out, pk_atlas *atlas)
{
	if (pk_require_upright(atlas))
		return PK_ERROR;

	const char **classes = pk_name_copies(&atlas->pool, atlas->record, spell_class);
	if (!classes)
		return pk_out_of_memory(atlas->context);
	pk_put(out, "@charset \"UTF-8\";\n");
	for (size_t i = 0; i < atlas->page_count; i++) {
		const pk_page *page = &atlas->pages[i];

		for (size_t j = 0; j < page->sprite_count; j++) {
			const pk_sprite *sprite = &page->sprites[j];

			notice_suffix(atlas, sprite->item, classes[sprite->placement]);
			put_rule(out, page, sprite, classes[sprite->placement]);
		}
	}
	return PK_OK;
}

static pk_status write_css(pk_writer *writer, const pk_record *record)
{
	return pk_export_atlas(writer, record, put_rules);
}

const pk_output_format pk_css_format = {"css", write_css, NULL};
