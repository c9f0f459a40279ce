/*
 * A lot for each material and thickness. Its key is the plain form of both, with a newline
 * between, so that "Birch, 18 mm" and "birch, 1.8 cm" meet. Stock that leaves out its material or
 * its thickness suits any.
 */
#include <string.h>

#include "import/parts.h"

pk_sorter pk_sorter_start(const pk_parts *parts, pk_listing *listing)
{
	pk_sorter sorter = {.listing = listing};

	for (size_t i = 0; i < parts->rows.count; i++) {
		const pk_part *part = &parts->rows.at[i];

		sorter.materials |= !part->stock && part->material;
		sorter.thicknesses |= !part->stock && part->thickness.text;
	}
	return sorter;
}

void pk_sorter_free(pk_sorter *sorter)
{
	pk_names_free(&sorter->keys);
	free(sorter->key.at);
}

/* A thickness in millionths of the record's unit, or -1 if it is something like "2x4". */
static pk_wide measure(const pk_sorter *sorter, pk_figure thickness, pk_unit *unit)
{
	const pk_scale *own = pk_scale_of(sorter->listing->unit);
	const pk_scale *from = thickness.scale ? thickness.scale : own;
	pk_numeral numeral;

	*unit = sorter->listing->unit;
	if (!pk_is_numeral(thickness.text, &numeral))
		return -1;
	if (!from || !from->microns)
		return numeral.numerator * PK_UNIT / numeral.denominator;
	*unit = from->unit;
	return numeral.numerator * PK_UNIT * from->microns /
	       (numeral.denominator * pk_scale_of(*unit)->microns);
}

static char *put_thickness_key(const pk_sorter *sorter, char *key, pk_figure thickness)
{
	pk_unit unit;
	pk_wide size = measure(sorter, thickness, &unit);

	if (size < 0)
		return pk_simplify(key, thickness.text);
	if (unit != PK_NO_UNIT && unit != PK_PX)
		size = size * pk_scale_of(unit)->microns / 1000;
	return pk_format_decimal(key, size, PK_LENGTH_PLACES);
}

static pk_status name_lot(const pk_sorter *sorter, const pk_part *part, pk_lot *lot)
{
	pk_document *document = sorter->listing->document;
	const char *thickness = part->thickness.text ? part->thickness.text : "";
	char measured[PK_DECIMAL_SIZE + 1], name[PK_MOST_NAME + 1];
	pk_unit unit = PK_NO_UNIT;
	pk_wide size = *thickness ? measure(sorter, part->thickness, &unit) : -1;

	if (size >= 0) {
		*pk_format_decimal(measured, size, PK_LENGTH_PLACES) = '\0';
		thickness = measured;
	}

	int length = snprintf(name, sizeof name, "%s%s%s%s", part->material ? part->material : "",
	                      part->material && *thickness ? " " : "", thickness,
	                      size >= 0 ? pk_unit_words[unit] : "");
	if (length > PK_MOST_NAME)
		return pk_refuse(document, part->line, "the material passes the limit of %d bytes",
		                 PK_MOST_NAME);
	lot->name = length ? pk_pool_text(&document->pool, name, (size_t)length) : NULL;
	return document->pool.failed ? pk_out_of_memory(document->context) : PK_OK;
}

static pk_status add_lot(pk_sorter *sorter, const pk_part *part, size_t key_length)
{
	pk_document *document = sorter->listing->document;
	const char *key = pk_pool_text(&document->pool, sorter->key.at, key_length);
	pk_lot lot = {0};

	if (name_lot(sorter, part, &lot) != PK_OK)
		return PK_ERROR;
	if (!key || pk_names_add(&sorter->keys, key, key_length) == PK_NONE ||
	    !PK_PUSH(sorter->listing->lots, lot))
		return pk_out_of_memory(document->context);
	return PK_OK;
}

pk_status pk_sorter_add(pk_sorter *sorter, const pk_part *row, pk_piece piece)
{
	pk_part part = *row;

	part.material = sorter->materials ? part.material : NULL;
	part.thickness.text = sorter->thicknesses ? part.thickness.text : NULL;

	const char *material = part.material ? part.material : "";
	size_t room = strlen(material) + (part.thickness.text ? strlen(part.thickness.text) : 0);
	if (!PK_RESERVE(sorter->key, room + PK_DECIMAL_SIZE + 1))
		return pk_out_of_memory(sorter->listing->document->context);

	char *end = pk_simplify(sorter->key.at, material);
	*end++ = '\n';
	if (part.thickness.text)
		end = put_thickness_key(sorter, end, part.thickness);

	size_t length = (size_t)(end - sorter->key.at);
	size_t index = pk_names_find(&sorter->keys, sorter->key.at, length);
	if (index == PK_NONE) {
		index = sorter->listing->lots.count;
		if (add_lot(sorter, &part, length) != PK_OK)
			return PK_ERROR;
	}

	pk_lot *lot = &sorter->listing->lots.at[index];
	return pk_listing_append(sorter->listing, part.stock ? &lot->stock : &lot->items, piece);
}

/* Returns whether the lot has any stock, and marks the lots that it draws on. */
static bool find_suppliers(const pk_sorter *sorter, uint32_t index, bool *used)
{
	pk_lot *lots = sorter->listing->lots.at;
	const char *key = sorter->keys.names.at[index], *newline = strchr(key, '\n');
	const pk_span wider[] = {
		{key, (size_t)(newline - key) + 1}, {newline, strlen(newline)}, {newline, 1}};
	bool supplied = lots[index].stock.first;

	used[index] = true;
	for (size_t i = 0; i < PK_COUNT(wider); i++) {
		uint32_t other = pk_names_find(&sorter->keys, wider[i].text, wider[i].length);
		bool repeated = i + 1 < PK_COUNT(wider) && wider[i].length == 1;

		if (other == PK_NONE || other == index || repeated || !lots[other].stock.first)
			continue;
		lots[index].suppliers[i] = other + 1;
		used[other] = supplied = true;
	}
	return supplied;
}

static void explain_lot(const pk_sorter *sorter, uint32_t index, bool lacks_stock)
{
	const pk_listing *listing = sorter->listing;
	const char *key = sorter->keys.names.at[index];
	uint32_t line = listing->pieces.at[listing->lots.at[index].items.first - 1].item.line;
	bool no_material = sorter->materials && key[0] == '\n';

	if (no_material || (sorter->thicknesses && !strchr(key, '\n')[1]))
		pk_explain(listing->document, line, "parts with no %s form a record of their own",
		           no_material ? "material" : "thickness");
	if (lacks_stock)
		pk_explain(listing->document, line,
		           "no stock has the material and thickness of this part");
}

pk_status pk_sorter_finish(pk_sorter *sorter)
{
	pk_listing *listing = sorter->listing;
	bool *used = PK_NEW(&listing->document->pool, bool, listing->lots.count);
	bool any_stock = false, any_items = false;

	if (listing->document->pool.failed)
		return pk_out_of_memory(listing->document->context);
	for (size_t i = 0; i < listing->lots.count; i++) {
		any_stock |= listing->lots.at[i].stock.first != 0;
		any_items |= listing->lots.at[i].items.first != 0;
	}
	for (uint32_t i = 0; i < listing->lots.count; i++)
		if (listing->lots.at[i].items.first)
			explain_lot(sorter, i, any_stock && !find_suppliers(sorter, i, used));
	for (size_t i = 0; i < listing->lots.count && any_items; i++) {
		uint32_t number = used[i] ? 0 : listing->lots.at[i].stock.first;

		for (; number; number = listing->pieces.at[number - 1].next)
			pk_remark(listing->document, listing->pieces.at[number - 1].item.line,
			          "left out: no part has the material and thickness of this stock");
	}
	return PK_OK;
}
