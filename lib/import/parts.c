/* Settles the decimal mark and the unit of a list of parts, and turns its numerals into sizes. */
#include "import/parts.h"

#include <string.h>

#include "import/import.h"

typedef struct {
	const pk_parts *parts;
	pk_listing *listing;
	const pk_document *document;

	char mark;                    /* the decimal mark, or 0 if the file does not show it */
	bool point_seen, comma_seen;  /* as decimal marks */
	bool hundreds_seen;           /* a whole size that 1.250 would be tiny beside */
	size_t sides_in[PK_PX + 1];   /* by unit */
	const pk_part *first_without; /* a unit */

	bool mark_given, mark_explained;
	bool prices_seen; /* of stock */
	size_t rounded;
	uint32_t first_rounded;
} settler;

static void note_mark(settler *settling, const char *text, pk_numeral *numeral)
{
	if (!text || !pk_scan_numeral(text, settling->parts->habitat, numeral) || numeral->doubtful)
		return;
	settling->point_seen |= numeral->mark == '.';
	settling->comma_seen |= numeral->mark == ',';
}

static void note_side(settler *settling, const pk_part *part, pk_figure side)
{
	pk_numeral numeral = {0};

	note_mark(settling, side.text, &numeral);
	settling->hundreds_seen |= numeral.denominator == 1 && numeral.numerator >= 100;
	settling->sides_in[side.scale ? side.scale->unit : PK_NO_UNIT]++;
	if (!side.scale && !settling->first_without)
		settling->first_without = part;
}

static void survey(settler *settling)
{
	pk_numeral numeral;

	for (size_t i = 0; i < settling->parts->rows.count; i++) {
		const pk_part *part = &settling->parts->rows.at[i];

		note_side(settling, part, part->x);
		note_side(settling, part, part->y);
		note_mark(settling, part->thickness.text, &numeral);
		note_mark(settling, part->count, &numeral);
		settling->prices_seen |= part->stock && part->cost;
	}

	settling->mark_given = pk_option_text(settling->document->context, "decimal");
	unsigned shown = settling->point_seen == settling->comma_seen ? 2 : settling->comma_seen;
	settling->mark = ".,"[pk_option_choice(settling->document->context, "decimal",
	                                       PK_IMPORT_DECIMALS, shown)];
}

static pk_status choose_unit(settler *settling)
{
	size_t without = settling->sides_in[PK_NO_UNIT], kinds = 0;
	pk_unit unit = PK_NO_UNIT;

	if (settling->listing->unit != PK_NO_UNIT)
		return PK_OK;
	for (pk_unit each = PK_MM; each <= PK_PX; each++)
		if (settling->sides_in[each])
			unit = kinds++ ? PK_MM : each;
	settling->listing->unit = unit;
	if (kinds && without) {
		uint32_t line = settling->first_without->line;
		bool usual = unit == PK_MM || unit == PK_PX || settling->sides_in[unit] > without;

		if (kinds > 1 || !usual)
			return pk_refuse(
				settling->document, line,
				"a size has no unit, though others do; give it with --unit");
		pk_explain(settling->document, line,
		           "sizes without a unit take that of the others (%s); see --unit",
		           pk_unit_words[unit]);
	}
	if (kinds > 1 && !settling->sides_in[PK_PX])
		pk_explain(settling->document, 0,
		           "the units are mixed; all sizes are written in mm");
	return PK_OK;
}

static pk_unit unit_of(const pk_numeral *numeral)
{
	return numeral->scale ? numeral->scale->unit : PK_NO_UNIT;
}

/* As 1.250 would be beside 600, or in millimetres. */
static bool is_tiny(const settler *settling, const pk_numeral *numeral)
{
	pk_unit unit = unit_of(numeral);

	return numeral->numerator < 10 * numeral->denominator &&
	       (settling->hundreds_seen || unit == PK_MM || unit == PK_PX);
}

/* The decimal mark that a doubtful numeral calls for in a file that shows none, or 0. */
static char likely_mark(const settler *settling, const pk_numeral *numeral, bool is_side)
{
	char separator = settling->parts->separator;

	if (settling->point_seen && settling->comma_seen)
		return 0;
	if (separator == ',')
		return '.';
	return separator == ';' || numeral->mark == ',' || !is_side || is_tiny(settling, numeral)
	               ? 0
	               : '.';
}

static pk_status settle_mark(settler *settling, uint32_t line, pk_span spelling, bool is_side,
                             pk_numeral *numeral)
{
	char mark = settling->mark;

	/* No part is a thousand metres long. */
	if (!settling->mark_given && unit_of(numeral) == PK_M)
		return PK_OK;
	/* Nor are many a thousand inches. */
	if (!mark && unit_of(numeral) == PK_IN && numeral->mark == '.')
		return PK_OK;
	if (!mark)
		mark = likely_mark(settling, numeral, is_side);
	if (!mark)
		return pk_refuse(settling->document, line,
		                 "in %s the %s may mark decimals or thousands; settle it with "
		                 "--decimal point or --decimal comma",
		                 pk_quote_span(spelling).text,
		                 numeral->mark == '.' ? "point" : "comma");

	/* A decimal seldom ends in 0. */
	bool notable =
		mark != numeral->mark ||
		(!settling->mark && (numeral->numerator % 10 == 0 || is_tiny(settling, numeral)));
	if (mark != numeral->mark)
		numeral->denominator = 1;
	if (notable && !settling->mark_given && !settling->mark_explained) {
		pk_explain(settling->document, line, "%s is read as %s; see --decimal",
		           pk_quote_span(spelling).text,
		           pk_show_length(
				   (pk_len)(numeral->numerator * PK_UNIT / numeral->denominator))
		                   .text);
		settling->mark_explained = true;
	}
	return PK_OK;
}

static pk_status read_numeral(settler *settling, uint32_t line, pk_figure figure, bool is_side,
                              pk_numeral *numeral, pk_span *spelling)
{
	const char *end = pk_scan_numeral(figure.text, settling->parts->habitat, numeral);

	*spelling = (pk_span){figure.text, end ? (size_t)(end - figure.text) : strlen(figure.text)};
	if (!end)
		return pk_refuse(settling->document, line, "%s is not a number",
		                 pk_quote_span(*spelling).text);
	numeral->scale =
		figure.scale || !is_side ? figure.scale : pk_scale_of(settling->listing->unit);
	return numeral->doubtful ? settle_mark(settling, line, *spelling, is_side, numeral) : PK_OK;
}

/* Parts are rounded up and stock down, so that what fits on paper fits in the workshop. */
static pk_status read_side(settler *settling, const pk_part *part, pk_figure figure, pk_len *side)
{
	const pk_scale *target = pk_scale_of(settling->listing->unit);
	pk_numeral numeral;
	pk_span spelling;

	if (read_numeral(settling, part->line, figure, true, &numeral, &spelling) != PK_OK)
		return PK_ERROR;

	pk_wide numerator = numeral.numerator * PK_UNIT, denominator = numeral.denominator;
	if (numeral.scale != target) {
		if (!numeral.scale->microns || !target->microns)
			return pk_refuse(settling->document, part->line,
			                 "%s cannot be converted to %s: a pixel has no fixed size",
			                 pk_quote_span(spelling).text, pk_unit_words[target->unit]);
		numerator *= numeral.scale->microns;
		denominator *= target->microns;
	}

	bool inexact = numerator % denominator != 0;
	pk_wide size = numerator / denominator + (inexact && !part->stock);
	if (size == 0 || size > PK_MOST_SIZE)
		return pk_refuse(settling->document, part->line, "the size %s %s",
		                 pk_quote_span(spelling).text,
		                 size ? "passes the limit of 1000000000" : "is not above 0");
	if (inexact && !settling->rounded++)
		settling->first_rounded = part->line;
	*side = (pk_len)size;
	return PK_OK;
}

static pk_status read_count(settler *settling, const pk_part *part, uint32_t *count)
{
	pk_numeral numeral;
	pk_span spelling;

	*count = part->stock ? PK_NONE : 1;
	if (!part->count)
		return PK_OK;
	if (read_numeral(settling, part->line, (pk_figure){part->count, NULL}, false, &numeral,
	                 &spelling) != PK_OK)
		return PK_ERROR;

	pk_wide whole = numeral.numerator / numeral.denominator;
	if (whole * numeral.denominator != numeral.numerator)
		return pk_refuse(
			settling->document, part->line,
			"the quantity %s is not a whole number; if it is no quantity, name "
			"the columns with --columns",
			pk_quote_span(spelling).text);
	if (whole > PK_MOST_COPIES)
		return pk_refuse(settling->document, part->line,
		                 "the quantity %s passes the limit of %d copies",
		                 pk_quote_span(spelling).text, PK_MOST_COPIES);
	*count = (uint32_t)whole;
	return PK_OK;
}

static pk_status read_cost(settler *settling, const pk_part *part, pk_len *cost)
{
	pk_numeral numeral;
	pk_span spelling;

	*cost = -1;
	if (!part->stock || !settling->prices_seen)
		return PK_OK;

	/* Its area would be no match for the prices of the rest. */
	if (!part->cost && !part->count)
		return pk_refuse(settling->document, part->line,
		                 "this stock needs a price like the rest, or a quantity");
	if (!part->cost) {
		pk_remark(settling->listing->document, part->line,
		          "this stock has no price, and is taken to cost 0");
		*cost = 0;
		return PK_OK;
	}
	if (read_numeral(settling, part->line, (pk_figure){part->cost, NULL}, false, &numeral,
	                 &spelling) != PK_OK)
		return PK_ERROR;

	pk_wide amount = pk_divide_up(numeral.numerator * PK_UNIT, numeral.denominator);
	if (amount > PK_MOST_SIZE)
		return pk_refuse(settling->document, part->line,
		                 "the cost %s passes the limit of 1000000000",
		                 pk_quote_span(spelling).text);
	*cost = (pk_len)amount;
	return PK_OK;
}

/* The name of a sheet is a bare word. */
static const char *bare_name(pk_pool *pool, const char *name)
{
	char *bare = pk_pool_text(pool, name, strlen(name));

	for (char *c = bare; c && *c; c++)
		if ((unsigned char)*c <= ' ' || strchr("#=\":\\", *c))
			*c = '-';
	return bare;
}

static pk_status add_part(settler *settling, pk_sorter *sorter, const pk_part *part)
{
	pk_piece piece = {.item = pk_rect_item(part->name, 0, 0, part->line)};

	if (read_count(settling, part, &piece.item.count) != PK_OK)
		return PK_ERROR;
	if (piece.item.count == 0) {
		pk_remark(settling->listing->document, part->line, "left out: the quantity is 0");
		return PK_OK;
	}
	if (read_side(settling, part, part->x, &piece.item.w) != PK_OK ||
	    read_side(settling, part, part->y, &piece.item.h) != PK_OK ||
	    read_cost(settling, part, &piece.cost) != PK_OK)
		return PK_ERROR;
	piece.item.rotate = part->rotate;
	if (part->stock && part->name)
		piece.item.name = bare_name(&settling->listing->document->pool, part->name);
	return pk_sorter_add(sorter, part, piece);
}

pk_status pk_parts_to_listing(pk_parts *parts, pk_listing *listing)
{
	pk_review_parts(parts, listing->document);

	settler settling = {.parts = parts, .listing = listing, .document = listing->document};
	pk_sorter sorter = pk_sorter_start(parts, listing);

	survey(&settling);
	pk_status status = choose_unit(&settling);
	for (size_t i = 0; i < parts->rows.count && status == PK_OK; i++)
		status = add_part(&settling, &sorter, &parts->rows.at[i]);
	if (status == PK_OK && settling.rounded)
		pk_explain(listing->document, settling.first_rounded,
		           "sizes are rounded to 6 decimals, parts up and stock down (%zu in all)",
		           settling.rounded);
	if (status == PK_OK)
		status = pk_sorter_finish(&sorter);
	pk_sorter_free(&sorter);
	return status;
}
