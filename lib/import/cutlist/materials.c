/*
 * The key of a material is the plain form of its name and thickness, with a newline between, so
 * that "Birch, 18 mm" and "birch, 1.8 cm" are one. Stock that leaves out either suits any.
 */
#include "import/cutlist/materials.h"

#include <string.h>

pk_material_grouping pk_grouping_start(const pk_listed_parts *parts, pk_listing *listing)
{
	pk_material_grouping grouping = {.listing = listing};

	for (size_t i = 0; i < parts->rows.count; i++) {
		const pk_listed_part *part = &parts->rows.at[i];

		grouping.by_material |= !part->stock && part->material;
		grouping.by_thickness |= !part->stock && part->thickness.text;
	}
	return grouping;
}

void pk_grouping_free(pk_material_grouping *grouping)
{
	pk_names_free(&grouping->keys);
	free(grouping->key.at);
}

/* A thickness in millionths of *unit, which this sets, or -1 if it is something like "2x4". */
static pk_wide thickness_value(const pk_material_grouping *grouping, pk_number_text thickness,
                               pk_unit *unit)
{
	const pk_written_unit *own = pk_written_unit_of(grouping->listing->unit);
	const pk_written_unit *from = thickness.unit ? thickness.unit : own;
	pk_numeral numeral;

	*unit = grouping->listing->unit;
	if (!pk_is_numeral(thickness.text, &numeral))
		return -1;
	if (!from || !from->microns)
		return numeral.numerator * PK_UNIT / numeral.denominator;
	*unit = from->record_unit;
	return numeral.numerator * PK_UNIT * from->microns /
	       (numeral.denominator * pk_written_unit_of(*unit)->microns);
}

static char *put_thickness_key(const pk_material_grouping *grouping, char *key,
                               pk_number_text thickness)
{
	pk_unit unit;
	pk_wide size = thickness_value(grouping, thickness, &unit);

	if (size < 0)
		return pk_simplify(key, thickness.text);
	if (unit != PK_NO_UNIT && unit != PK_PX)
		size = size * pk_written_unit_of(unit)->microns / 1000;
	return pk_format_decimal(key, size, PK_LENGTH_PLACES);
}

static pk_status name_material(const pk_material_grouping *grouping, const pk_listed_part *part,
                               pk_material *material)
{
	pk_document *document = grouping->listing->document;
	const char *thickness = part->thickness.text ? part->thickness.text : "";
	char measured[PK_DECIMAL_SIZE + 1], name[PK_MOST_NAME + 1];
	pk_unit unit = PK_NO_UNIT;
	pk_wide size = *thickness ? thickness_value(grouping, part->thickness, &unit) : -1;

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
	material->name = length ? pk_pool_text(&document->pool, name, (size_t)length) : NULL;
	return document->pool.failed ? pk_out_of_memory(document->context) : PK_OK;
}

static pk_status add_material(pk_material_grouping *grouping, const pk_listed_part *part,
                              size_t key_length)
{
	pk_document *document = grouping->listing->document;
	const char *key = pk_pool_text(&document->pool, grouping->key.at, key_length);
	pk_material material = {0};

	if (name_material(grouping, part, &material) != PK_OK)
		return PK_ERROR;
	if (!key || pk_names_add(&grouping->keys, key, key_length) == PK_NONE ||
	    !PK_PUSH(grouping->listing->materials, material))
		return pk_out_of_memory(document->context);
	return PK_OK;
}

pk_status pk_grouping_add(pk_material_grouping *grouping, const pk_listed_part *row,
                          pk_listing_entry entry)
{
	pk_listed_part part = *row;

	part.material = grouping->by_material ? part.material : NULL;
	part.thickness.text = grouping->by_thickness ? part.thickness.text : NULL;

	const char *name = part.material ? part.material : "";
	size_t room = strlen(name) + (part.thickness.text ? strlen(part.thickness.text) : 0);
	if (!PK_RESERVE(grouping->key, room + PK_DECIMAL_SIZE + 1))
		return pk_out_of_memory(grouping->listing->document->context);

	char *end = pk_simplify(grouping->key.at, name);
	*end++ = '\n';
	if (part.thickness.text)
		end = put_thickness_key(grouping, end, part.thickness);

	size_t length = (size_t)(end - grouping->key.at);
	size_t index = pk_names_find(&grouping->keys, grouping->key.at, length);
	if (index == PK_NONE) {
		index = grouping->listing->materials.count;
		if (add_material(grouping, &part, length) != PK_OK)
			return PK_ERROR;
	}

	pk_material *material = &grouping->listing->materials.at[index];
	return pk_listing_append(grouping->listing,
	                         part.stock ? &material->stock : &material->items, entry);
}

/*
 * Links a material to the stock that lacks its thickness, its name or both, and marks that stock as
 * used. Returns whether it has any stock.
 */
static bool find_shared_stock(const pk_material_grouping *grouping, uint32_t index, bool *used)
{
	pk_material *materials = grouping->listing->materials.at;
	const char *key = grouping->keys.names.at[index], *newline = strchr(key, '\n');
	const pk_substring wildcards[] = {
		{key, (size_t)(newline - key) + 1}, {newline, strlen(newline)}, {newline, 1}};
	bool has_stock = materials[index].stock.first;

	used[index] = true;
	for (size_t i = 0; i < PK_COUNT(wildcards); i++) {
		uint32_t other =
			pk_names_find(&grouping->keys, wildcards[i].text, wildcards[i].length);
		bool repeated = i + 1 < PK_COUNT(wildcards) && wildcards[i].length == 1;

		if (other == PK_NONE || other == index || repeated || !materials[other].stock.first)
			continue;
		materials[index].shared_stock[i] = other + 1;
		used[other] = has_stock = true;
	}
	return has_stock;
}

static void explain_material(const pk_material_grouping *grouping, uint32_t index, bool lacks_stock)
{
	const pk_listing *listing = grouping->listing;
	const char *key = grouping->keys.names.at[index];
	uint32_t line = listing->entries.at[listing->materials.at[index].items.first - 1].item.line;
	bool no_material = grouping->by_material && key[0] == '\n';

	if (no_material || (grouping->by_thickness && !strchr(key, '\n')[1]))
		pk_explain(listing->document, line, "parts with no %s form a record of their own",
		           no_material ? "material" : "thickness");
	if (lacks_stock)
		pk_explain(listing->document, line,
		           "no stock has the material and thickness of this part");
}

pk_status pk_grouping_finish(pk_material_grouping *grouping)
{
	pk_listing *listing = grouping->listing;
	bool *used = PK_NEW(&listing->document->pool, bool, listing->materials.count);
	bool any_stock = false, any_items = false;

	if (listing->document->pool.failed)
		return pk_out_of_memory(listing->document->context);
	for (size_t i = 0; i < listing->materials.count; i++) {
		any_stock |= listing->materials.at[i].stock.first != 0;
		any_items |= listing->materials.at[i].items.first != 0;
	}
	for (uint32_t i = 0; i < listing->materials.count; i++)
		if (listing->materials.at[i].items.first)
			explain_material(grouping, i,
			                 any_stock && !find_shared_stock(grouping, i, used));
	for (size_t i = 0; i < listing->materials.count && any_items; i++) {
		uint32_t number = used[i] ? 0 : listing->materials.at[i].stock.first;

		for (; number; number = listing->entries.at[number - 1].next)
			pk_remark(listing->document, listing->entries.at[number - 1].item.line,
			          "left out: no part has the material and thickness of this stock");
	}
	return PK_OK;
}
