#include "model/numeral.h"

#include <string.h>

/* With these, a value in any unit can be turned into millionths of another within 128 bits. */
#define CEILING INT64_C(10000000000)
enum { KEPT_PLACES = 13, MOST_DIGITS = 80, MOST_MARKS = 8, MOST_DENOMINATOR = 100000 };

enum { FOOT = PK_PX + 1 };

static const pk_written_unit units[] = {
	[PK_MM] = {"mm|millimeter|millimeters|millimetre|millimetres|мм", 1000, PK_MM},
	[PK_CM] = {"cm|centimeter|centimeters|centimetre|centimetres|см", 10000, PK_CM},
	[PK_M] = {"m|meter|meters|metre|metres|м", 1000000, PK_M},
	[PK_IN] = {"in|\"|''|inch|inches|ins|zoll|pouces|pulgadas", 25400, PK_IN},
	[PK_PX] = {"px|pixel|pixels", 0, PK_PX},
	[FOOT] = {"ft|'|foot|feet", 304800, PK_IN},
	{"yd|yds|yard|yards", 914400, PK_IN},
	{"dm", 100000, PK_CM},
	{"um|micron|microns", 1, PK_MM},
};

static const struct {
	uint32_t code;
	int numerator, denominator;
} fraction_signs[] = {
	{0x00bc, 1, 4}, {0x00bd, 1, 2}, {0x00be, 3, 4}, {0x2153, 1, 3}, {0x2154, 2, 3},
	{0x215b, 1, 8}, {0x215c, 3, 8}, {0x215d, 5, 8}, {0x215e, 7, 8},
};

/* The digits of a number, and the marks between them. */
typedef struct {
	char digits[MOST_DIGITS];
	uint32_t marks[MOST_MARKS];
	int places[MOST_MARKS]; /* how many digits stand before each mark */
	int digit_count, mark_count;
} digit_string;

const pk_written_unit *pk_unit_named(pk_substring word)
{
	for (size_t i = PK_MM; word.length && i < PK_COUNT(units); i++)
		if (pk_substring_among(word, units[i].words))
			return &units[i];
	return NULL;
}

const pk_written_unit *pk_written_unit_of(pk_unit unit)
{
	return unit == PK_NO_UNIT ? NULL : &units[unit];
}

static uint32_t peek(const char *text)
{
	return pk_next_letter(&text);
}

static bool take(const char **text, uint32_t letter)
{
	return peek(*text) == letter && pk_next_letter(text);
}

static bool at_digit(const char *text)
{
	return pk_is_digit(*text) || (*text == '\xef' && peek(text) - '0' <= 9);
}

static bool at_letter(const char *text)
{
	uint32_t code = peek(text);

	return (code >= 'a' && code <= 'z') || (code >= 0x430 && code <= 0x44f);
}

static pk_len scan_whole(const char **text)
{
	pk_len whole = 0;

	while (at_digit(*text))
		whole = pk_min(whole * 10 + (pk_next_letter(text) - '0'), CEILING);
	return whole;
}

static bool at_three_digits(const char *text)
{
	int count = 0;

	for (; count < 4 && at_digit(text); count++)
		pk_next_letter(&text);
	return count == 3 && peek(text) != '/';
}

static const char *scan_digits(const char *text, pk_numeral_place place, digit_string *string)
{
	string->digit_count = string->mark_count = 0;
	for (;;) {
		for (; at_digit(text); string->digit_count++) {
			if (string->digit_count == MOST_DIGITS)
				return NULL;
			string->digits[string->digit_count] = (char)pk_next_letter(&text);
		}

		const char *next = text;
		uint32_t mark = pk_next_letter(&next);
		bool point = mark == '.' || (mark == ',' && string->digit_count);
		bool gap = mark == '\'' || mark == PK_NO_BREAK_SPACE ||
		           (mark == ' ' && place == PK_IN_CELL);
		if (!(point && at_digit(next)) && !(gap && at_three_digits(next)))
			return string->digit_count ? text : NULL;
		if (string->mark_count == MOST_MARKS)
			return NULL;
		string->marks[string->mark_count] = mark;
		string->places[string->mark_count++] = string->digit_count;
		text = next;
	}
}

/* Whether the first `count` marks could separate the thousands of the first `digits` digits. */
static bool groups_thousands(const digit_string *string, int count, int digits)
{
	if (count && (string->places[0] < 1 || string->places[0] > 3 || string->digits[0] == '0'))
		return false;
	for (int i = 0; i < count; i++)
		if (string->marks[i] != string->marks[0] ||
		    string->places[i] != digits - 3 * (count - i))
			return false;
	return true;
}

/* How many digits stand before the decimal mark, or -1 if the marks make no sense. */
static int find_point(const digit_string *string, pk_numeral *numeral)
{
	int last = string->mark_count - 1;

	if (last < 0)
		return string->digit_count;

	uint32_t mark = string->marks[last];
	bool can_be_decimal = mark == '.' || mark == ',';
	if (can_be_decimal && (last == 0 || mark != string->marks[0])) {
		numeral->mark = (char)mark;
		numeral->ambiguous = last == 0 && groups_thousands(string, 1, string->digit_count);
		return groups_thousands(string, last, string->places[last]) ? string->places[last]
		                                                            : -1;
	}
	if (can_be_decimal)
		numeral->mark = mark == '.' ? ',' : '.';
	return groups_thousands(string, last + 1, string->digit_count) ? string->digit_count : -1;
}

static int scan_exponent(const char **text)
{
	const char *next = *text;

	if (!take(&next, 'e'))
		return 0;
	bool negative = take(&next, '-');
	if (!negative)
		take(&next, '+');
	if (!at_digit(next))
		return 0;
	int exponent = (int)pk_min(scan_whole(&next), MOST_DIGITS + MOST_DIGITS);
	*text = next;
	return negative ? -exponent : exponent;
}

/* Digits past the kept places count as one more digit of 1, so that rounding up still works. */
static void evaluate(const digit_string *string, int point, pk_numeral *numeral)
{
	pk_wide numerator = 0, denominator = 1;
	bool inexact = false;

	for (int i = point < 0 ? point : 0; i < string->digit_count || i < point; i++) {
		int digit = i >= 0 && i < string->digit_count ? string->digits[i] - '0' : 0;

		if (i < point) {
			numerator = pk_wide_min(numerator * 10 + digit, CEILING);
		} else if (i < point + KEPT_PLACES) {
			numerator = numerator * 10 + digit;
			denominator *= 10;
		} else {
			inexact |= digit != 0;
		}
	}
	numeral->numerator = inexact ? numerator * 10 + 1 : numerator;
	numeral->denominator = inexact ? denominator * 10 : denominator;
}

const char *pk_parse_scientific(pk_substring word, pk_wide *value)
{
	digit_string string;
	const char *end = scan_digits(word.text, PK_IN_LINE, &string);
	int exponent = end ? scan_exponent(&end) : 0;
	bool inexact = false;

	if (end != word.text + word.length || string.mark_count > 1 ||
	    (string.mark_count && string.marks[0] != '.'))
		return *word.text == '-' ? "is not above 0" : "is not a number";

	int kept = (string.mark_count ? string.places[0] : string.digit_count) + exponent +
	           PK_VALUE_PLACES;
	*value = 0;
	for (int i = 0; i < kept || i < string.digit_count; i++) {
		int digit = i < string.digit_count ? string.digits[i] - '0' : 0;

		if (i >= kept)
			inexact |= digit != 0;
		else if ((*value = *value * 10 + digit) > (pk_wide)PK_MOST_SIZE * PK_MOST_SIZE)
			return "is too large";
	}
	*value += inexact;
	return NULL;
}

/* 111/2 and 600/400 are refused: they are more likely a slip and a size than fractions. */
static const char *scan_fraction(const char *text, pk_len whole, pk_numeral *numeral)
{
	pk_len numerator = 0, denominator = 0;

	if (at_digit(text)) {
		numerator = scan_whole(&text);
		denominator = take(&text, '/') ? scan_whole(&text) : 0;
	} else {
		uint32_t code = pk_next_letter(&text);
		for (size_t i = 0; i < PK_COUNT(fraction_signs); i++) {
			if (code == fraction_signs[i].code) {
				numerator = fraction_signs[i].numerator;
				denominator = fraction_signs[i].denominator;
			}
		}
	}
	if (!denominator || denominator > MOST_DENOMINATOR ||
	    (numerator >= denominator && (whole || numerator > 9)))
		return NULL;
	*numeral = (pk_numeral){.numerator = (pk_wide)whole * denominator + numerator,
	                        .denominator = denominator};
	return text;
}

/* A number without its unit: a decimal, a fraction, or a whole number and a fraction. */
static const char *scan_amount(const char *text, pk_numeral_place place, pk_numeral *numeral)
{
	const char *end = scan_fraction(text, 0, numeral);
	digit_string string;

	if (end)
		return end;
	*numeral = (pk_numeral){.denominator = 1};
	end = scan_digits(text, place, &string);
	int point = end ? find_point(&string, numeral) : -1;
	if (point < 0)
		return NULL;

	const char *digits_end = end;
	evaluate(&string, point + scan_exponent(&end), numeral);
	numeral->ambiguous &= end == digits_end;
	if (string.mark_count || end != digits_end || !*end)
		return end;

	const char *next = pk_skip_blanks(end);
	if (take(&next, '-') || take(&next, '+'))
		next = pk_skip_blanks(next);
	next = scan_fraction(next, (pk_len)numeral->numerator, numeral);
	return next ? next : end;
}

static const char *scan_unit(const char *text, const pk_written_unit **unit)
{
	const char *start = pk_skip_blanks(text), *end = start;
	char word[16], plain[sizeof word];

	if (take(&end, '"') || take(&end, '\'')) {
		if (start > text && (at_letter(end) || at_digit(end))) /* a quoted name */
			return text;
		take(&end, '\'');
	} else {
		while (at_letter(end) && !(pk_scan_times(end) && peek(start) != 'p'))
			pk_next_letter(&end);
	}

	size_t length = (size_t)(end - start);
	if (!length || length >= sizeof word || (start > text && at_digit(end)))
		return text;
	memcpy(word, start, length);
	word[length] = '\0';
	*unit = pk_unit_named((pk_substring){plain, (size_t)(pk_simplify(plain, word) - plain)});
	if (*unit && end[0] == '.' && (!end[1] || pk_is_blank(end[1])))
		end++;
	return *unit ? end : text;
}

/* The inches after whole feet. In a line, after a blank, they need a unit or are another number. */
static const char *scan_inches(const char *text, pk_numeral_place place, pk_numeral *numeral)
{
	const char *next = pk_skip_blanks(text);
	pk_numeral inches;

	if (take(&next, '-'))
		next = pk_skip_blanks(next);
	bool apart = pk_is_blank(*text) && place == PK_IN_LINE;
	next = scan_amount(next, place, &inches);
	if (!next || inches.numerator >= 12 * inches.denominator)
		return text;
	next = scan_unit(next, &inches.unit);
	if (inches.unit ? inches.unit != &units[PK_IN] : apart)
		return text;
	inches.numerator += pk_wide_min(12 * numeral->numerator, CEILING) * inches.denominator;
	inches.unit = &units[PK_IN];
	inches.ambiguous = false;
	*numeral = inches;
	return next;
}

const char *pk_scan_numeral(const char *text, pk_numeral_place place, pk_numeral *numeral)
{
	const char *end = text;
	pk_len whole = scan_whole(&end);

	if (end > text && !*end) { /* as most cells are */
		*numeral = (pk_numeral){.numerator = whole, .denominator = 1};
		return end;
	}
	if (!at_digit(text) && (take(&text, '~') || take(&text, '+')))
		text = pk_skip_blanks(text);
	text = scan_amount(text, place, numeral);
	if (text && *text)
		text = scan_unit(text, &numeral->unit);
	if (text && numeral->unit == &units[FOOT] && numeral->denominator == 1)
		text = scan_inches(text, place, numeral);
	return text;
}

bool pk_convert_numeral(pk_numeral *numeral, const pk_written_unit *target)
{
	if (!numeral->unit || numeral->unit == target)
		return true;
	if (!numeral->unit->microns || !target->microns)
		return false;
	numeral->numerator *= numeral->unit->microns;
	numeral->denominator *= target->microns;
	numeral->unit = target;
	return true;
}

bool pk_is_numeral(const char *cell, pk_numeral *numeral)
{
	const char *end = pk_scan_numeral(cell, PK_IN_CELL, numeral);

	return end && !*end;
}

const char *pk_scan_times(const char *text)
{
	uint32_t code = pk_next_letter(&text);

	return code == 'x' || code == '*' || code == 0x445 /* Cyrillic */ ? text : NULL;
}

pk_size_text pk_scan_size(const char *text, pk_numeral_place place)
{
	pk_size_text size = {.end = text};
	pk_numeral numeral;

	while (size.count < PK_COUNT(size.numbers)) {
		const char *end = pk_scan_numeral(text, place, &numeral);
		if (!end)
			break;
		size.numbers[size.count++] = (pk_number_text){text, numeral.unit};
		size.end = end;

		end = pk_skip_blanks(end);
		text = strncmp(end, "by ", 3) == 0 ? end + 2 : pk_scan_times(end);
		if (!text)
			break;
		text = pk_skip_blanks(text);
	}
	for (size_t i = size.count; i > 1; i--)
		if (!size.numbers[i - 2].unit)
			size.numbers[i - 2].unit = size.numbers[i - 1].unit;
	return size;
}

const char *pk_scan_quantity(const char *text, pk_numeral_place place, const char **numeral)
{
	const char *sign = pk_scan_times(text);
	pk_numeral quantity;

	*numeral = sign ? pk_skip_blanks(sign) : text;
	text = pk_scan_numeral(*numeral, place, &quantity);
	if (!text || quantity.unit)
		return NULL;
	if (sign || !*text)
		return text;

	const char *start = pk_skip_blanks(text), *end = start;
	char word[16] = "";
	while (at_letter(end) || (end == start && *end && strchr("*@", *end)))
		pk_next_letter(&end);
	if (end - start < (ptrdiff_t)sizeof word)
		memcpy(word, start, (size_t)(end - start));
	*pk_simplify(word, word) = '\0';
	if (!pk_is_among(word, "x|*|@|pc|pcs|piece|pieces|off|ea|each|no|nos|copies|st|stk|stck|"
	                       "stuck|stuks|pz|szt|ks|uds|шт"))
		return text;
	return end + (*end == '.');
}

double pk_estimate_number(pk_number_text number, pk_numeral_place place)
{
	pk_numeral numeral;

	if (!pk_scan_numeral(number.text, place, &numeral))
		return 0;
	double value = (double)numeral.numerator / (double)numeral.denominator;
	return number.unit && number.unit->microns ? value * (double)number.unit->microns / 1000
	                                           : value;
}
