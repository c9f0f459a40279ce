#include "import/listing.h"

#include <string.h>

typedef PK_ARRAY(pk_piece) piece_list;

pk_status pk_listing_append(pk_listing *listing, pk_chain *chain, pk_piece piece)
{
	if (!PK_PUSH(listing->pieces, piece))
		return pk_out_of_memory(listing->document->context);

	uint32_t number = (uint32_t)listing->pieces.count;
	if (chain->last)
		listing->pieces.at[chain->last - 1].next = number;
	else
		chain->first = number;
	chain->last = number;
	return PK_OK;
}

pk_status pk_listing_add(pk_listing *listing, pk_item item, pk_span name, const pk_point *points,
                         size_t count)
{
	pk_pool *pool = &listing->document->pool;
	pk_piece piece = {.item = item, .point_count = (uint32_t)count};

	piece.item.name = name.length ? pk_pool_text(pool, name.text, name.length) : NULL;
	piece.points = count ? pk_pool_copy(pool, points, count, sizeof *points) : NULL;
	if (pool->failed || (!listing->lots.count && !PK_PUSH(listing->lots, (pk_lot){0})))
		return pk_out_of_memory(listing->document->context);
	return pk_listing_append(listing, &listing->lots.at[0].items, piece);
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

pk_status pk_listing_add_polygon(pk_listing *listing, uint32_t line, pk_span name,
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

pk_status pk_listing_length(const pk_listing *listing, uint32_t line, pk_span word, pk_range range,
                            pk_len *length)
{
	if (!word.length)
		return pk_refuse(listing->document, line, "a number is missing");

	const char *fault = pk_parse_length(word.text, word.length, range, length);
	return fault ? pk_refuse(listing->document, line, "%s %s", pk_quote_span(word).text, fault)
	             : PK_OK;
}

void pk_listing_free(pk_listing *listing)
{
	free(listing->pieces.at);
	free(listing->lots.at);
}

static bool gather(const pk_listing *listing, pk_chain chain, piece_list *list)
{
	for (uint32_t number = chain.first; number; number = listing->pieces.at[number - 1].next)
		if (!PK_PUSH(*list, listing->pieces.at[number - 1]))
			return false;
	return true;
}

static pk_status add_item(pk_context *context, pk_record *record, const pk_piece *piece)
{
	if (piece->item.form != PK_RECT)
		return pk_record_add_shape(context, record, piece->item, piece->points,
		                           piece->point_count);

	uint32_t index = (uint32_t)record->items.count;
	pk_status status = pk_record_add_item(context, record, piece->item);
	for (uint32_t i = 0; i < piece->point_count && status == PK_OK; i++) {
		pk_mode mode = {piece->points[i].x, piece->points[i].y, 0, PK_NONE, PK_NONE};
		status = pk_record_add_mode(context, record, index, mode, false);
	}
	return status;
}

static pk_status add_stock(pk_context *context, pk_record *record, const pk_piece *piece)
{
	const pk_item *item = &piece->item;
	pk_stock stock = {item->name, item->w, item->h, piece->cost, item->count, item->line};

	record->goal = &pk_goals[PK_SHEET];
	return pk_record_add_stock(context, record, stock);
}

static pk_status add_pieces(const pk_listing *listing, pk_record *record, piece_list *list,
                            const char *prefix,
                            pk_status (*add)(pk_context *, pk_record *, const pk_piece *))
{
	pk_pool names = {0};
	pk_status status = pk_name_pieces(listing->document, &names, list->at, list->count, prefix);

	for (size_t i = 0; i < list->count && status == PK_OK; i++)
		if (list->at[i].item.count)
			status = add(listing->document->context, record, &list->at[i]);
	pk_pool_free(&names);
	return status;
}

/* The name of a file without its folder and its ending. Streams have none. */
static pk_span stem_of(const char *file)
{
	const char *slash = file ? strrchr(file, '/') : NULL;
	const char *start = slash ? slash + 1 : file;
	const char *dot = start ? strrchr(start, '.') : NULL;

	return (pk_span){start, dot ? (size_t)(dot - start) : 0};
}

static pk_record *start_record(const pk_listing *listing, const pk_lot *lot)
{
	pk_record *record = pk_record_new(listing->document->file);
	pk_span name = lot->name ? (pk_span){lot->name, strlen(lot->name)}
	                         : stem_of(listing->document->file);

	if (!record)
		return NULL;
	if (name.length)
		record->name = pk_pool_text(&record->pool, name.text, name.length);
	record->goal = listing->goal;
	record->width = listing->width;
	record->height = listing->height;
	record->unit = listing->unit;
	if (listing->goal->has_costs)
		record->combination = PK_PRODUCT;
	return record;
}

pk_status pk_listing_record(const pk_listing *listing, const pk_lot *lot, pk_record **record)
{
	piece_list items = {0}, stock = {0};
	bool gathered = gather(listing, lot->items, &items) && gather(listing, lot->stock, &stock);
	pk_status status = PK_ERROR;

	for (size_t i = 0; i < PK_COUNT(lot->suppliers) && gathered; i++)
		if (lot->suppliers[i])
			gathered = gather(listing, listing->lots.at[lot->suppliers[i] - 1].stock,
			                  &stock);
	*record = start_record(listing, lot);
	if (!gathered || !*record || (*record)->pool.failed)
		status = pk_out_of_memory(listing->document->context);
	else if (add_pieces(listing, *record, &stock, "s", add_stock) == PK_OK)
		status = add_pieces(listing, *record, &items, "p", add_item);
	free(items.at);
	free(stock.at);
	return status;
}
