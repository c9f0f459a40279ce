#include "model/lengths.h"

#include <string.h>

#include "model/numeral.h"

enum { LONGEST_LENGTH = 100 }; /* in bytes */

typedef struct {
	pk_range range;
	const pk_written_unit *unit;   /* of the length that was last read, or NULL */
	const pk_written_unit *target; /* of the record, or NULL */
	bool checking;                 /* there is no record yet */
} length_reader;

/* A comma is refused, since 1,250 could mean either of two lengths. */
static bool scan_length(pk_substring text, pk_numeral *numeral)
{
	char copy[LONGEST_LENGTH + 1];

	if (text.length > LONGEST_LENGTH || memchr(text.text, ',', text.length))
		return false;
	memcpy(copy, text.text, text.length);
	copy[text.length] = '\0';
	return pk_is_numeral(copy, numeral) && numeral->mark != ',';
}

/* Returns NULL or the fault, like pk_parse_length(). */
static const char *read_length(length_reader *reader, pk_substring text, pk_len *length)
{
	const char *fault = pk_parse_length(text.text, text.length, reader->range, length);
	bool negative = text.length && *text.text == '-';
	pk_numeral numeral;

	if (!scan_length(pk_trim(text.text + negative, text.text + text.length), &numeral))
		return fault;
	if (numeral.unit)
		reader->unit = numeral.unit;
	if (!reader->unit && strspn(text.text, PK_DIGITS "+-.") >= text.length)
		return fault;
	numeral.unit = reader->unit;

	const pk_written_unit *target = reader->checking ? numeral.unit : reader->target;
	if (numeral.unit && !target)
		return "has a unit, but the job has none; give it one with a `unit` line or "
		       "pk-import --unit";
	if (!pk_convert_numeral(&numeral, target))
		return "cannot be converted to the job's unit: a pixel has no fixed size";

	char plain[PK_DECIMAL_SIZE];
	pk_wide size = reader->range == PK_AS_DISTANCE
	                       ? pk_divide_up(numeral.numerator * PK_UNIT, numeral.denominator)
	                       : numeral.numerator * PK_UNIT / numeral.denominator;
	const char *end = pk_format_decimal(plain, negative ? -size : size, PK_LENGTH_PLACES);
	return pk_parse_length(plain, (size_t)(end - plain), reader->range, length);
}

/* The sign between two sides, which is not the x of px; or NULL. */
static const char *find_times(const char *text)
{
	for (const char *at = text; *at; at++)
		if (pk_scan_times(at) && (at == text || !strchr("pP", at[-1])))
			return at;
	return NULL;
}

static const char *read_lengths(length_reader *reader, pk_option_type type, const char *text,
                                pk_len *lengths)
{
	const char *end = strchr(text, '\0');

	reader->range = type == PK_POINT      ? PK_AS_COORDINATE
	                : type == PK_DISTANCE ? PK_AS_DISTANCE
	                                      : PK_AS_SIZE;
	if (type == PK_SIZE || type == PK_DISTANCE)
		return read_length(reader, pk_trim(text, end), lengths);

	const char *sign = type == PK_POINT ? strchr(text, ',') : find_times(text);
	if (!sign)
		return type == PK_POINT ? "is not of the form X,Y" : "is not of the form WxH";

	/* The second is read first, since in 4x8ft its unit is that of both. */
	const char *second = type == PK_POINT ? sign + 1 : pk_scan_times(sign);
	const char *fault = read_length(reader, pk_trim(second, end), &lengths[1]);
	return fault ? fault : read_length(reader, pk_trim(text, sign), &lengths[0]);
}

pk_status pk_check_lengths(pk_context *context, const pk_option *option, const char *value)
{
	length_reader reader = {.checking = true};
	pk_len lengths[2];

	if (!value || option->type < PK_SIZE || option->type > PK_POINT)
		return PK_OK;

	const char *fault = read_lengths(&reader, option->type, value, lengths);
	return fault ? pk_fail(context, PK_NOWHERE, "%s: '%s' %s", option->name, value, fault)
	             : PK_OK;
}

pk_status pk_option_lengths(pk_context *context, const char *name, pk_option_type type,
                            pk_unit unit, pk_len *lengths)
{
	length_reader reader = {.target = pk_written_unit_of(unit)};
	const char *value = pk_option_text(context, name);
	const char *fault = value ? read_lengths(&reader, type, value, lengths) : NULL;

	return fault ? pk_fail(context, PK_NOWHERE, "%s: '%s' %s", name, value, fault) : PK_OK;
}
