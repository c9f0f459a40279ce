#include "import/cutlist/decimal-mark.h"

#include "import/options.h"

/* A side below the first is suspect beside one of the second. Set by trial. */
enum { TINY_SIDE = 10, LARGE_SIDE = 100 };

/* Returns whether the text is a large side. */
static bool note_mark(pk_decimal_mark *evidence, const char *text, pk_numeral_place place)
{
	pk_numeral numeral;

	if (!text || !pk_scan_numeral(text, place, &numeral) || numeral.ambiguous)
		return false;
	evidence->point_seen |= numeral.mark == '.';
	evidence->comma_seen |= numeral.mark == ',';
	return numeral.denominator == 1 && numeral.numerator >= LARGE_SIDE;
}

pk_decimal_mark pk_find_decimal_mark(const pk_listed_parts *parts, const pk_document *document)
{
	pk_decimal_mark evidence = {.document = document,
	                            .separator = parts->separator,
	                            .given = pk_option_text(document->context, "decimal")};

	for (size_t i = 0; i < parts->rows.count; i++) {
		const pk_listed_part *part = &parts->rows.at[i];

		evidence.large_side_seen |= note_mark(&evidence, part->x.text, parts->place);
		evidence.large_side_seen |= note_mark(&evidence, part->y.text, parts->place);
		note_mark(&evidence, part->thickness.text, parts->place);
		note_mark(&evidence, part->count, parts->place);
	}

	unsigned seen = evidence.point_seen == evidence.comma_seen ? 2 : evidence.comma_seen;
	evidence.shown =
		".,"[pk_option_choice(document->context, "decimal", PK_IMPORT_DECIMALS, seen)];
	return evidence;
}

static pk_unit unit_of(const pk_numeral *numeral)
{
	return numeral->unit ? numeral->unit->record_unit : PK_NO_UNIT;
}

/* Whether a numeral like 1.250 is implausibly small as a decimal: beside 600, or in millimetres. */
static bool is_tiny(const pk_decimal_mark *evidence, const pk_numeral *numeral)
{
	pk_unit unit = unit_of(numeral);

	return numeral->numerator < TINY_SIDE * numeral->denominator &&
	       (evidence->large_side_seen || unit == PK_MM || unit == PK_PX);
}

/* The likely decimal mark for an ambiguous numeral in a file that shows none, or 0. */
static char likely_mark(const pk_decimal_mark *evidence, const pk_numeral *numeral, bool is_side)
{
	char separator = evidence->separator;

	if (evidence->point_seen && evidence->comma_seen)
		return 0;
	if (separator == ',')
		return '.';
	return separator == ';' || numeral->mark == ',' || !is_side || is_tiny(evidence, numeral)
	               ? 0
	               : '.';
}

pk_status pk_resolve_mark(pk_decimal_mark *evidence, uint32_t line, pk_substring spelling,
                          bool is_side, pk_numeral *numeral)
{
	char mark = evidence->shown;

	/* No part is a thousand metres long. */
	if (!evidence->given && unit_of(numeral) == PK_M)
		return PK_OK;
	/* Nor are many a thousand inches. */
	if (!mark && unit_of(numeral) == PK_IN && numeral->mark == '.')
		return PK_OK;
	if (!mark)
		mark = likely_mark(evidence, numeral, is_side);
	if (!mark)
		return pk_refuse(evidence->document, line,
		                 "in %s the %s may mark decimals or thousands; settle it with "
		                 "--decimal point or --decimal comma",
		                 pk_quote_substring(spelling).text,
		                 numeral->mark == '.' ? "point" : "comma");

	/* A notice is due for thousands, and for a guessed decimal that is tiny or ends in 0. */
	bool notable =
		mark != numeral->mark ||
		(!evidence->shown && (numeral->numerator % 10 == 0 || is_tiny(evidence, numeral)));
	if (mark != numeral->mark)
		numeral->denominator = 1;
	if (notable && !evidence->given && !evidence->explained) {
		pk_explain(evidence->document, line, "%s is read as %s; see --decimal",
		           pk_quote_substring(spelling).text,
		           pk_show_length(
				   (pk_len)(numeral->numerator * PK_UNIT / numeral->denominator))
		                   .text);
		evidence->explained = true;
	}
	return PK_OK;
}
