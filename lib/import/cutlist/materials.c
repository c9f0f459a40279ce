/*
 * The key of a material is the plain form of its name and thickness, with a newline between, so
 * that "Birch, 18 mm" and "birch, 1.8 cm" are one.
 */
#include "import/cutlist/materials.h"

#include <string.h>

size_t pk_material_key(char key[PK_MATERIAL_KEY_SIZE], const char *name)
{
	char *end = pk_simplify(key, name ? name : "");

	*end++ = '\n';
	return (size_t)(end - key);
}

static bool is_material_of(const pk_listing *parts, const char *name)
{
	char key[PK_MATERIAL_KEY_SIZE], joined[PK_MATERIAL_KEY_SIZE];

	if (!name || strlen(name) > PK_MOST_NAME)
		return false;

	size_t length = pk_material_key(key, name);
	for (size_t i = 0; i < parts->keys.names.count; i++)
		if (strncmp(parts->keys.names.at[i], key, length) == 0 ||
		    (pk_material_key(joined, parts->materials.at[i].name) == length &&
		     memcmp(joined, key, length) == 0))
			return true;
	return false;
}

/* A list of stock often has its materials as its names, and no column for them. */
static void take_names_for_materials(pk_listed_parts *stock, const pk_listing *listing)
{
	bool named = false;

	for (size_t i = 0; i < stock->rows.count; i++) {
		if (stock->rows.at[i].material)
			return;
		named = named || is_material_of(listing->parts_file, stock->rows.at[i].name);
	}
	if (named)
		pk_explain(listing->document, 0,
		           "the names of the stock are taken for its materials");
	for (size_t i = 0; i < stock->rows.count && named; i++)
		stock->rows.at[i].material = stock->rows.at[i].name;
}

static bool differ(const char *a, const char *b)
{
	return a && b && strcmp(a, b) != 0;
}

/* Says so if the stock differs in something that no part has. */
static void explain_mixed_stock(const pk_listed_parts *parts, const pk_listing *listing)
{
	const pk_listed_part *before = NULL;

	for (const pk_listed_part *row = parts->rows.at; row < parts->rows.at + parts->rows.count;
	     row++) {
		if (!row->stock)
			continue;

		bool material =
			before && !listing->by_material && differ(before->material, row->material);
		if (material || (before && !listing->by_thickness &&
		                 differ(before->thickness.text, row->thickness.text))) {
			pk_explain(listing->document, row->line,
			           "no part has a %s, so stock of any is used",
			           material ? "material" : "thickness");
			return;
		}
		before = row;
	}
}

void pk_choose_grouping(pk_listed_parts *parts, pk_listing *listing)
{
	bool any_part = listing->parts_file;

	if (listing->parts_file) {
		listing->by_material = listing->parts_file->by_material;
		listing->by_thickness = listing->parts_file->by_thickness;
		if (listing->by_material)
			take_names_for_materials(parts, listing);
	}
	for (size_t i = 0; i < parts->rows.count; i++) {
		const pk_listed_part *part = &parts->rows.at[i];

		any_part |= !part->stock;
		listing->by_material |= !part->stock && part->material;
		listing->by_thickness |= !part->stock && part->thickness.text;
	}
	if (any_part && parts->rows.count)
		explain_mixed_stock(parts, listing);
}

static pk_wide divide_to_nearest(pk_wide numerator, pk_wide denominator)
{
	return (numerator + denominator / 2) / denominator;
}

/*
 * A thickness in millionths of *unit, which this sets, or -1 if it is something like "2x4". It is
 * rounded, since a CAD program may write 19 as 18.9999999.
 */
static pk_wide thickness_value(const pk_listing *listing, pk_number_text thickness, pk_unit *unit)
{
	const pk_written_unit *own = pk_written_unit_of(listing->unit);
	const pk_written_unit *from = thickness.unit ? thickness.unit : own;
	pk_numeral numeral;

	*unit = listing->unit;
	if (!pk_is_numeral(thickness.text, &numeral))
		return -1;
	if (!from || !from->microns)
		return divide_to_nearest(numeral.numerator * PK_UNIT, numeral.denominator);
	*unit = from->record_unit;
	return divide_to_nearest(numeral.numerator * PK_UNIT * from->microns,
	                         numeral.denominator * pk_written_unit_of(*unit)->microns);
}

static char *put_thickness_key(const pk_listing *listing, char *key, pk_number_text thickness)
{
	pk_unit unit;
	pk_wide size = thickness_value(listing, thickness, &unit);

	if (size < 0)
		return pk_simplify(key, thickness.text);
	if (unit != PK_NO_UNIT && unit != PK_PX)
		size = size * pk_written_unit_of(unit)->microns / 1000;
	return pk_format_decimal(key, size, PK_LENGTH_PLACES);
}

static pk_status refuse_long_name(const pk_listing *listing, const pk_listed_part *part)
{
	return pk_refuse(listing->document, part->line, "the material passes the limit of %d bytes",
	                 PK_MOST_NAME);
}

static pk_status name_material(const pk_listing *listing, const pk_listed_part *part,
                               pk_material *material)
{
	pk_document *document = listing->document;
	const char *thickness = part->thickness.text ? part->thickness.text : "";
	char measured[PK_DECIMAL_SIZE + 1], name[PK_MOST_NAME + 1];
	pk_unit unit = PK_NO_UNIT;
	pk_wide size = *thickness ? thickness_value(listing, part->thickness, &unit) : -1;

	if (size >= 0) {
		*pk_format_decimal(measured, size, PK_LENGTH_PLACES) = '\0';
		thickness = measured;
	}

	int length = snprintf(name, sizeof name, "%s%s%s%s", part->material ? part->material : "",
	                      part->material && *thickness ? " " : "", thickness,
	                      size >= 0 ? pk_unit_words[unit] : "");
	if (length > PK_MOST_NAME)
		return refuse_long_name(listing, part);
	material->name = length ? pk_pool_text(&document->pool, name, (size_t)length) : NULL;
	return document->pool.failed ? pk_out_of_memory(document->context) : PK_OK;
}

static pk_status add_material(pk_listing *listing, const pk_listed_part *part, pk_substring key)
{
	pk_document *document = listing->document;
	const char *kept = pk_pool_text(&document->pool, key.text, key.length);
	pk_material material = {0};

	if (name_material(listing, part, &material) != PK_OK)
		return PK_ERROR;
	if (!kept || pk_names_add(&listing->keys, kept, key.length) == PK_NONE ||
	    !PK_PUSH(listing->materials, material))
		return pk_out_of_memory(document->context);
	return PK_OK;
}

pk_status pk_add_to_material(pk_listing *listing, const pk_listed_part *row, pk_listing_entry entry)
{
	pk_listed_part part = *row;
	char key[PK_MATERIAL_KEY_SIZE];

	part.material = listing->by_material ? part.material : NULL;
	part.thickness.text = listing->by_thickness ? part.thickness.text : NULL;

	const char *name = part.material ? part.material : "";
	if (strlen(name) > PK_MOST_NAME ||
	    (part.thickness.text && strlen(part.thickness.text) > PK_MOST_NAME))
		return refuse_long_name(listing, &part);

	char *end = key + pk_material_key(key, name);
	if (part.thickness.text)
		end = put_thickness_key(listing, end, part.thickness);

	size_t length = (size_t)(end - key), index = pk_names_find(&listing->keys, key, length);
	if (index == PK_NONE) {
		index = listing->materials.count;
		if (add_material(listing, &part, (pk_substring){key, length}) != PK_OK)
			return PK_ERROR;
	}

	pk_material *material = &listing->materials.at[index];
	bool lacks_material = listing->by_material && !part.material;
	if (!part.stock && !material->items.first &&
	    (lacks_material || (listing->by_thickness && !part.thickness.text)))
		pk_explain(listing->document, part.line,
		           "parts with no %s form a record of their own",
		           lacks_material ? "material" : "thickness");
	return pk_listing_append(listing, part.stock ? &material->stock : &material->items, entry);
}
