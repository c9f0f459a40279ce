/* Decides the unit of a list of parts, and turns its numerals into sizes. */
#include "import/cutlist/parts.h"

#include <string.h>

#include "import/cutlist/decimal-mark.h"
#include "import/cutlist/materials.h"
#include "import/cutlist/reclassify.h"
#include "import/cutlist/repeated-tables.h"
#include "import/options.h"

typedef struct {
	const pk_listed_parts *parts;
	pk_listing *listing;
	const pk_document *document;

	pk_decimal_mark mark;
	size_t sides_in[PK_PX + 1];          /* by unit */
	const pk_listed_part *first_without; /* the first part with a side that has no unit */

	bool order_explained;
	bool prices_seen; /* of stock */
	size_t rounded;
	uint32_t first_rounded;
} part_converter;

static void note_unit(part_converter *converter, const pk_listed_part *part, pk_number_text side)
{
	converter->sides_in[side.unit ? side.unit->record_unit : PK_NO_UNIT]++;
	if (!side.unit && !converter->first_without)
		converter->first_without = part;
}

static void collect_evidence(part_converter *converter)
{
	converter->mark = pk_find_decimal_mark(converter->parts, converter->document);
	for (size_t i = 0; i < converter->parts->rows.count; i++) {
		const pk_listed_part *part = &converter->parts->rows.at[i];

		note_unit(converter, part, part->x);
		note_unit(converter, part, part->y);
		converter->prices_seen |= part->stock && part->cost;
	}
}

static pk_status choose_unit(part_converter *converter)
{
	size_t without = converter->sides_in[PK_NO_UNIT], kinds = 0;
	pk_unit unit = PK_NO_UNIT;

	if (converter->listing->unit != PK_NO_UNIT) {
		if (without && !pk_option_text(converter->document->context, "unit"))
			pk_explain(converter->document, converter->first_without->line,
			           "stock without a unit takes that of the parts (%s)",
			           pk_unit_words[converter->listing->unit]);
		return PK_OK;
	}
	for (pk_unit each = PK_MM; each <= PK_PX; each++)
		if (converter->sides_in[each])
			unit = kinds++ ? PK_MM : each;
	converter->listing->unit = unit;
	if (kinds && without) {
		uint32_t line = converter->first_without->line;
		bool usual = unit == PK_MM || unit == PK_PX || converter->sides_in[unit] > without;

		if (kinds > 1 || !usual)
			return pk_refuse(
				converter->document, line,
				"a size has no unit, though others do; give it with --unit");
		pk_explain(converter->document, line,
		           "sizes without a unit take that of the others (%s); see --unit",
		           pk_unit_words[unit]);
	}
	if (kinds > 1 && !converter->sides_in[PK_PX])
		pk_explain(converter->document, 0,
		           "the units are mixed; all sizes are written in mm");
	return PK_OK;
}

static pk_status read_numeral(part_converter *converter, uint32_t line, pk_number_text number,
                              bool is_side, pk_numeral *numeral, pk_substring *spelling)
{
	const char *end = pk_scan_numeral(number.text, converter->parts->place, numeral);

	*spelling = (pk_substring){number.text,
	                           end ? (size_t)(end - number.text) : strlen(number.text)};
	if (!end)
		return pk_refuse(converter->document, line, "%s is not a number",
		                 pk_quote_substring(*spelling).text);
	numeral->unit = number.unit || !is_side ? number.unit
	                                        : pk_written_unit_of(converter->listing->unit);
	return numeral->ambiguous
	               ? pk_resolve_mark(&converter->mark, line, *spelling, is_side, numeral)
	               : PK_OK;
}

/* Parts are rounded up and stock down, so that what fits on paper fits in the workshop. */
static pk_status read_side(part_converter *converter, const pk_listed_part *part,
                           pk_number_text number, pk_len *side)
{
	const pk_written_unit *target = pk_written_unit_of(converter->listing->unit);
	pk_numeral numeral;
	pk_substring spelling;

	if (read_numeral(converter, part->line, number, true, &numeral, &spelling) != PK_OK)
		return PK_ERROR;

	if (!pk_convert_numeral(&numeral, target))
		return pk_refuse(converter->document, part->line,
		                 "%s cannot be converted to %s: a pixel has no fixed size",
		                 pk_quote_substring(spelling).text,
		                 pk_unit_words[target->record_unit]);

	pk_wide numerator = numeral.numerator * PK_UNIT, denominator = numeral.denominator;
	bool inexact = numerator % denominator != 0;
	pk_wide size = numerator / denominator + (inexact && !part->stock);
	if (size == 0 || size > PK_MOST_SIZE)
		return pk_refuse(converter->document, part->line, "the size %s %s",
		                 pk_quote_substring(spelling).text,
		                 size ? "passes the limit of 1000000000" : "is not above 0");
	if (inexact && !converter->rounded++)
		converter->first_rounded = part->line;
	*side = (pk_len)size;
	return PK_OK;
}

static pk_status read_count(part_converter *converter, const pk_listed_part *part, uint32_t *count)
{
	pk_numeral numeral;
	pk_substring spelling;

	*count = part->stock ? PK_NONE : 1;
	if (!part->count)
		return PK_OK;
	if (read_numeral(converter, part->line, (pk_number_text){part->count, NULL}, false,
	                 &numeral, &spelling) != PK_OK)
		return PK_ERROR;

	pk_wide whole = numeral.numerator / numeral.denominator;
	if (whole * numeral.denominator != numeral.numerator)
		return pk_refuse(
			converter->document, part->line,
			"the quantity %s is not a whole number; if it is no quantity, name "
			"the columns with --columns",
			pk_quote_substring(spelling).text);

	int most = part->profit ? PK_MOST_OPTIONAL_COUNT : PK_MOST_COPIES;
	if (whole > most)
		return pk_refuse(converter->document, part->line,
		                 "the quantity %s passes the limit of %d copies",
		                 pk_quote_substring(spelling).text, most);
	*count = (uint32_t)whole;
	return PK_OK;
}

/* A price or a profit. */
static pk_status read_amount(part_converter *converter, uint32_t line, const char *text,
                             pk_len *amount)
{
	pk_numeral numeral;
	pk_substring spelling;

	if (read_numeral(converter, line, (pk_number_text){text, NULL}, false, &numeral, &spelling))
		return PK_ERROR;

	pk_wide exact = pk_divide_up(numeral.numerator * PK_UNIT, numeral.denominator);
	if (exact > PK_MOST_SIZE)
		return pk_refuse(converter->document, line,
		                 "the amount %s passes the limit of 1000000000",
		                 pk_quote_substring(spelling).text);
	*amount = (pk_len)exact;
	return PK_OK;
}

static pk_status read_cost(part_converter *converter, const pk_listed_part *part, pk_len *cost)
{
	*cost = -1;
	if (!part->stock || !converter->prices_seen)
		return PK_OK;

	/* The default cost, its area, could not be compared with the prices of the rest. */
	if (!part->cost && !part->count)
		return pk_refuse(converter->document, part->line,
		                 "this stock needs a price like the rest, or a quantity");
	if (!part->cost) {
		pk_remark(converter->listing->document, part->line,
		          "this stock has no price, and is taken to cost 0");
		*cost = 0;
		return PK_OK;
	}
	return read_amount(converter, part->line, part->cost, cost);
}

/* The name of a sheet cannot be quoted, so what would need quotes becomes a dash. */
static const char *bare_name(pk_pool *pool, const char *name)
{
	char *bare = pk_pool_text(pool, name, strlen(name));

	for (char *c = bare; c && *c; c++)
		if ((unsigned char)*c <= ' ' || strchr("#=\":\\", *c))
			*c = '-';
	return bare;
}

/* A CAD program lists the sides of a part along its own axes. */
static pk_status find_thickness(part_converter *converter, pk_listed_part *part)
{
	pk_number_text *sides[] = {&part->thickness, &part->x, &part->y};
	pk_substring least_spelling = {0};
	double least_size = 0;
	size_t least = 0;
	pk_numeral numeral;

	for (size_t i = 0; i < PK_COUNT(sides); i++) {
		pk_substring spelling;

		if (read_numeral(converter, part->line, *sides[i], true, &numeral, &spelling))
			return PK_ERROR;

		double size = (double)numeral.numerator / (double)numeral.denominator *
		              (double)(numeral.unit ? pk_max(numeral.unit->microns, 1)
		                                    : pk_written_unit_of(PK_MM)->microns);
		if (i == 0 || (size > 0 && size < least_size)) {
			least = i;
			least_size = size;
			least_spelling = spelling;
		}
	}

	/* Under a heading such as "Height", a last and least side is no surprise. */
	bool notable = least || !pk_is_numeral(part->x.text, &numeral);
	if (notable && !converter->order_explained)
		pk_explain(converter->document, part->line,
		           "the least of three sides is taken for the thickness, wherever it "
		           "stands; see --columns");
	converter->order_explained |= notable;

	pk_pool *pool = &converter->listing->document->pool;
	pk_number_text thickness = {pk_pool_text(pool, least_spelling.text, least_spelling.length),
	                            sides[least]->unit};
	*sides[least] = part->thickness;
	part->thickness = thickness;
	return thickness.text ? PK_OK : pk_out_of_memory(converter->document->context);
}

/* One side of 0 is a slip, except in pixels: the glyph of a space has a height but no width. */
static bool is_empty(const part_converter *converter, const pk_listed_part *part)
{
	pk_numeral_place place = converter->parts->place;
	bool no_x = *part->x.text == '0' && pk_estimate_number(part->x, place) == 0;
	bool no_y = *part->y.text == '0' && pk_estimate_number(part->y, place) == 0;

	return converter->listing->unit == PK_PX ? no_x || no_y : no_x && no_y;
}

static pk_status add_part(part_converter *converter, pk_listed_part part)
{
	pk_listing_entry entry = {.item = pk_rect_item(part.name, 0, 0, part.line),
	                          .notes = part.stock ? NULL : part.notes};

	if (read_count(converter, &part, &entry.item.count) != PK_OK)
		return PK_ERROR;
	if (entry.item.count == 0 || is_empty(converter, &part)) {
		pk_remark(converter->listing->document, part.line, "%s is left out: %s",
		          part.name ? pk_quote(part.name).text : "this row",
		          entry.item.count ? "it has no area" : "the quantity is 0");
		return PK_OK;
	}
	if ((part.any_order && find_thickness(converter, &part) != PK_OK) ||
	    read_side(converter, &part, part.x, &entry.item.w) != PK_OK ||
	    read_side(converter, &part, part.y, &entry.item.h) != PK_OK ||
	    read_cost(converter, &part, &entry.cost) != PK_OK)
		return PK_ERROR;
	entry.item.optional = part.profit && !part.stock;
	if (entry.item.optional &&
	    read_amount(converter, part.line, part.profit, &entry.item.profit))
		return PK_ERROR;
	entry.item.rotate = part.rotate;
	if (part.stock && part.name)
		entry.item.name = bare_name(&converter->listing->document->pool, part.name);
	return pk_add_to_material(converter->listing, &part, entry);
}

pk_status pk_parts_to_listing(pk_listed_parts *parts, pk_listing *listing)
{
	part_converter converter = {
		.parts = parts, .listing = listing, .document = listing->document};

	if (!pk_drop_repeated_tables(parts, listing->document))
		return pk_out_of_memory(listing->document->context);
	pk_reclassify_parts(parts, listing->document);
	pk_choose_grouping(parts, listing);
	collect_evidence(&converter);
	pk_status status = choose_unit(&converter);
	for (size_t i = 0; i < parts->rows.count && status == PK_OK; i++)
		status = add_part(&converter, parts->rows.at[i]);
	if (status == PK_OK && converter.rounded)
		pk_explain(listing->document, converter.first_rounded,
		           "sizes are rounded to 6 decimals, parts up and stock down (%zu in all)",
		           converter.rounded);
	return status;
}
