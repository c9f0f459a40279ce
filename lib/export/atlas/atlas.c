#include "export/atlas/atlas.h"

#include <string.h>

#include "base/unicode.h"

#define DEFAULT_IMAGE "atlas.png"

const char *pk_path_ending(const char *path)
{
	const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
	const char *dot = strrchr(name, '.');

	return dot && dot > name ? dot : name + strlen(name);
}

/* One of several pages has its number before the ending. NULL if out of memory. */
static const char *name_page(pk_atlas *atlas, const char *image, size_t index)
{
	const char *ending = pk_path_ending(image);
	size_t size = strlen(image) + PK_DECIMAL_SIZE;

	if (atlas->page_count == 1)
		return image;
	char *name = PK_NEW(&atlas->pool, char, size);
	if (name)
		snprintf(name, size, "%.*s-%zu%s", (int)(ending - image), image, index + 1, ending);
	return name;
}

/* Replaces each length by its pixels. */
static pk_status to_pixels(const pk_atlas *atlas, uint32_t line, const char *name, pk_len *first,
                           pk_len *second)
{
	pk_len odd = *first % PK_UNIT ? *first : *second;

	if (odd % PK_UNIT)
		return pk_fail(
			atlas->context, pk_line_of(atlas->record, line),
			"'%s' has %s for a side or a position, but an atlas has no fractions "
			"of a pixel",
			name, pk_show_length(odd).text);
	*first /= PK_UNIT;
	*second /= PK_UNIT;
	return PK_OK;
}

static pk_status make_sprite(const pk_atlas *atlas, uint32_t placement, pk_sprite *sprite)
{
	const pk_record *record = atlas->record;
	const pk_placement *copy = &record->placements.at[placement];
	const pk_item *item = &record->items.at[copy->item];
	pk_mode mode = pk_item_mode(item, copy->mode);

	*sprite = (pk_sprite){
		item, placement, copy->x, copy->y, mode.w, mode.h, copy->turn.quarters % 2};
	if (!pk_item_is_rectangle(item))
		return pk_fail(atlas->context, pk_line_of(record, item->line),
		               "'%s' is a block, but the sprites of an atlas are rectangles",
		               item->name);
	if (copy->x < 0 || copy->y < 0)
		return pk_fail(atlas->context, pk_line_of(record, copy->line),
		               "'%s' lies below 0, which is off the page of an atlas", item->name);
	if (to_pixels(atlas, item->line, item->name, &sprite->width, &sprite->height))
		return PK_ERROR;
	return to_pixels(atlas, copy->line, item->name, &sprite->x, &sprite->y);
}

static int compare_sprites(const void *first, const void *second)
{
	const pk_sprite *a = first, *b = second;

	return a->item != b->item ? pk_compare(a->item - b->item, 0)
	                          : pk_compare(a->placement, b->placement);
}

/* The least sides that are powers of two and hold the sprites and the margin, within the sheet. */
static void shrink_page(pk_page *page, pk_len margin)
{
	pk_len width = 1, height = 1;

	for (size_t i = 0; i < page->sprite_count; i++) {
		const pk_sprite *sprite = &page->sprites[i];

		while (width <
		       sprite->x + (sprite->turned ? sprite->height : sprite->width) + margin)
			width *= 2;
		while (height <
		       sprite->y + (sprite->turned ? sprite->width : sprite->height) + margin)
			height *= 2;
	}
	page->width = pk_min(page->width, width);
	page->height = pk_min(page->height, height);
}

static pk_status make_page(pk_atlas *atlas, const pk_scene_container *container, const char *image,
                           pk_page *page)
{
	size_t count = container->placements.count;

	*page = (pk_page){image, container->frame.x1, container->frame.y1,
	                  PK_NEW(&atlas->pool, pk_sprite, count), count};
	if (atlas->pool.failed)
		return pk_out_of_memory(atlas->context);
	for (size_t i = 0; i < count; i++)
		if (make_sprite(atlas, container->placements.at[i], &page->sprites[i]))
			return PK_ERROR;
	qsort(page->sprites, count, sizeof *page->sprites, compare_sprites);
	for (size_t i = 0; i < count && !atlas->turned; i++)
		if (page->sprites[i].turned)
			atlas->turned = &page->sprites[i];
	return to_pixels(atlas, atlas->record->goal_line, image, &page->width, &page->height);
}

static pk_status make_pages(pk_atlas *atlas, const pk_scene *scene, const char *image)
{
	const pk_record *record = atlas->record;
	size_t last = scene->containers.count - 1;

	atlas->page_count = scene->containers.count;
	atlas->pages = PK_NEW(&atlas->pool, pk_page, atlas->page_count);
	if (!atlas->pages)
		return pk_out_of_memory(atlas->context);
	for (size_t i = 0; i <= last; i++)
		if (make_page(atlas, &scene->containers.at[i], name_page(atlas, image, i),
		              &atlas->pages[i]))
			return PK_ERROR;
	if (record->goal->has_stock &&
	    record->stocks.at[scene->containers.at[last].sheet.stock].pow2)
		shrink_page(&atlas->pages[last], (pk_len)pk_divide_up(record->margin, PK_UNIT));
	return PK_OK;
}

static bool is_file_name(const char *path)
{
	size_t length = strlen(path);

	return length > 0 && path[length - 1] != '/' && pk_is_utf8(path, length);
}

static pk_status put_atlas(pk_writer *writer, const pk_scene *scene)
{
	pk_atlas_writer *const *put = writer->state;
	const pk_record *record = scene->record;
	const char *image = pk_option_text(writer->context, "image");
	pk_atlas atlas = {.context = writer->context, .record = record};

	if (image && !is_file_name(image))
		return pk_fail(writer->context, PK_NOWHERE,
		               "image: '%s' is not the name of a file, in UTF-8", image);
	if (pk_require_one_layout(writer, record))
		return PK_ERROR;
	if (record->unit != PK_NO_UNIT && record->unit != PK_PX)
		return pk_fail(writer->context, pk_line_of(record, record->line),
		               "the record is in %s, but an atlas is in px",
		               pk_unit_words[record->unit]);

	pk_status status = make_pages(&atlas, scene, image ? image : DEFAULT_IMAGE);
	if (status == PK_OK)
		status = (*put)(&writer->out, &atlas);
	pk_pool_free(&atlas.pool);
	return status;
}

pk_status pk_export_atlas(pk_writer *writer, const pk_record *record, pk_atlas_writer *put)
{
	writer->state = &put;
	pk_status status = pk_export(writer, record, put_atlas);
	writer->state = NULL;
	return status;
}

pk_status pk_require_upright(const pk_atlas *atlas)
{
	const pk_record *record = atlas->record;

	if (!atlas->turned)
		return PK_OK;
	return pk_fail(atlas->context,
	               pk_line_of(record, record->placements.at[atlas->turned->placement].line),
	               "'%s' is turned, which a CSS background cannot be; pack without --rotate",
	               atlas->turned->item->name);
}
