#include "import/listing.h"

#include <string.h>

#include "import/unique-names.h"

typedef PK_ARRAY(pk_listing_entry) listing_entries;

pk_status pk_listing_append(pk_listing *listing, pk_listing_chain *chain, pk_listing_entry entry)
{
	if (!PK_PUSH(listing->entries, entry))
		return pk_out_of_memory(listing->document->context);

	uint32_t number = (uint32_t)listing->entries.count;
	if (chain->last)
		listing->entries.at[chain->last - 1].next = number;
	else
		chain->first = number;
	chain->last = number;
	return PK_OK;
}

pk_status pk_listing_add(pk_listing *listing, pk_item item, pk_substring name,
                         const pk_point *points, size_t count)
{
	pk_pool *pool = &listing->document->pool;
	pk_listing_entry entry = {.item = item, .point_count = (uint32_t)count};

	entry.item.name = name.length ? pk_pool_text(pool, name.text, name.length) : NULL;
	entry.points = count ? pk_pool_copy(pool, points, count, sizeof *points) : NULL;
	if (pool->failed ||
	    (!listing->materials.count && !PK_PUSH(listing->materials, (pk_material){0})))
		return pk_out_of_memory(listing->document->context);
	return pk_listing_append(listing,
	                         &listing->materials.at[listing->materials.count - 1].items, entry);
}

static bool is_rectangle(const pk_point *corners, size_t count)
{
	if (count != 4 || corners[0].x == corners[2].x || corners[0].y == corners[2].y)
		return false;

	const pk_point *beside = &corners[corners[1].y == corners[0].y ? 1 : 3];
	const pk_point *above = &corners[corners[1].y == corners[0].y ? 3 : 1];
	return beside->x == corners[2].x && beside->y == corners[0].y && above->x == corners[0].x &&
	       above->y == corners[2].y;
}

pk_status pk_listing_add_polygon(pk_listing *listing, uint32_t line, pk_substring name,
                                 const pk_point *corners, size_t count)
{
	pk_item item = pk_rect_item(NULL, 0, 0, line);

	if (count > 1 && corners[0].x == corners[count - 1].x &&
	    corners[0].y == corners[count - 1].y)
		count--;
	if (count < 4)
		return pk_refuse(listing->document, line, "a polygon needs at least 4 corners");
	if (is_rectangle(corners, count)) {
		item.w = llabs(corners[2].x - corners[0].x);
		item.h = llabs(corners[2].y - corners[0].y);
		if (pk_max(item.w, item.h) <= PK_MOST_SIZE)
			return pk_listing_add(listing, item, name, NULL, 0);
	}
	item.form = PK_POLY;
	return pk_listing_add(listing, item, name, corners, count);
}

pk_status pk_listing_length(const pk_listing *listing, uint32_t line, pk_substring word,
                            pk_range range, pk_len *length)
{
	if (!word.length)
		return pk_refuse(listing->document, line, "a number is missing");

	const char *fault = pk_parse_length(word.text, word.length, range, length);
	return fault ? pk_refuse(listing->document, line, "%s %s", pk_quote_substring(word).text,
	                         fault)
	             : PK_OK;
}

bool pk_listing_has_stock(const pk_listing *listing)
{
	for (size_t i = 0; i < listing->materials.count; i++)
		if (listing->materials.at[i].stock.first)
			return true;
	return false;
}

void pk_listing_free(pk_listing *listing)
{
	pk_names_free(&listing->keys);
	free(listing->entries.at);
	free(listing->materials.at);
}

static bool gather(const pk_listing *listing, pk_listing_chain chain, listing_entries *list)
{
	for (uint32_t number = chain.first; number; number = listing->entries.at[number - 1].next)
		if (!PK_PUSH(*list, listing->entries.at[number - 1]))
			return false;
	return true;
}

static pk_status add_item(pk_context *context, pk_record *record, const pk_listing_entry *entry)
{
	if (entry->item.optional && entry->item.count > PK_MOST_OPTIONAL_COUNT)
		return pk_fail(context, pk_line_of(record, entry->item.line),
		               "'%s' is past the limit of %d copies", entry->item.name,
		               PK_MOST_OPTIONAL_COUNT);
	if (entry->item.form != PK_RECT)
		return pk_record_add_shape(context, record, entry->item, entry->points,
		                           entry->point_count);

	uint32_t index = (uint32_t)record->items.count;
	pk_status status = pk_record_add_item(context, record, entry->item);
	for (uint32_t i = 0; i < entry->point_count && status == PK_OK; i++) {
		pk_mode mode = {entry->points[i].x, entry->points[i].y, 0, PK_NONE, PK_NONE};
		status = pk_record_add_mode(context, record, index, mode, false);
	}
	for (const char *note = entry->notes; note && *note && status == PK_OK;
	     note += strlen(note) + 1)
		status = pk_record_add_note(context, record, index, note, entry->item.line);
	return status;
}

static pk_status add_stock(pk_context *context, pk_record *record, const pk_listing_entry *entry)
{
	const pk_item *item = &entry->item;
	pk_stock stock = {.name = item->name,
	                  .w = item->w,
	                  .h = item->h,
	                  .cost = entry->cost,
	                  .count = item->count,
	                  .line = item->line};

	record->goal = &pk_goals[PK_SHEET];
	return pk_record_add_stock(context, record, stock);
}

static pk_status add_entries(const pk_listing *listing, pk_record *record, listing_entries *list,
                             const char *prefix,
                             pk_status (*add)(pk_context *, pk_record *, const pk_listing_entry *))
{
	pk_pool names = {0};
	pk_status status =
		pk_make_names_unique(listing->document, &names, list->at, list->count, prefix);

	for (size_t i = 0; i < list->count && status == PK_OK; i++)
		if (list->at[i].item.count)
			status = add(listing->document->context, record, &list->at[i]);
	pk_pool_free(&names);
	return status;
}

pk_substring pk_file_stem(const char *file)
{
	const char *slash = file ? strrchr(file, '/') : NULL;
	const char *start = slash ? slash + 1 : file;
	const char *dot = start ? strrchr(start, '.') : NULL;

	return (pk_substring){start, dot ? (size_t)(dot - start) : 0};
}

static pk_record *start_record(const pk_listing *listing, const pk_material *material)
{
	pk_record *record = pk_record_new(listing->document->file);
	pk_substring name = material->name ? (pk_substring){material->name, strlen(material->name)}
	                                   : pk_file_stem(listing->document->file);

	if (!record)
		return NULL;
	if (name.length)
		record->name = pk_pool_text(&record->pool, name.text, name.length);
	record->goal = listing->goal;
	record->width = material->strip_width ? material->strip_width : listing->width;
	record->height = listing->height;
	record->unit = listing->unit;
	if (listing->goal->has_costs)
		record->combination = PK_PRODUCT;
	return record;
}

pk_status pk_listing_record(const pk_listing *listing, const pk_material *material,
                            pk_record **record)
{
	const pk_listing *store = listing->stock_file ? listing->stock_file : listing;
	listing_entries items = {0}, stock = {0};
	bool gathered = gather(listing, material->items, &items) &&
	                (material->suitable[0] || gather(listing, material->stock, &stock));
	pk_status status = PK_ERROR;

	for (size_t i = 0; i < PK_COUNT(material->suitable) && material->suitable[i]; i++)
		gathered =
			gathered &&
			gather(store, store->materials.at[material->suitable[i] - 1].stock, &stock);
	*record = start_record(listing, material);
	if (!gathered || !*record || (*record)->pool.failed)
		status = pk_out_of_memory(listing->document->context);
	else if (add_entries(store, *record, &stock, "s", add_stock) == PK_OK)
		status = add_entries(listing, *record, &items, "p", add_item);
	free(items.at);
	free(stock.at);
	return status;
}
