#include "base/decimal.h"

static bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static const char *misspelling(const char *at, const char *end)
{
	if (*at == ',' && at + 1 < end && is_digit(at[1]))
		return "has a comma; write a decimal point, not a decimal comma, and no separator "
		       "of thousands";
	return "is not a number";
}

const char *pk_parse_decimal(const char *text, size_t length, int places, pk_wide *number)
{
	const char *end = text + length, *too_large = "is past the limit on numbers";
	bool negative = length > 0 && *text == '-', point = false, digits = false;
	pk_wide sum = 0;
	int missing = places;

	if (length > 0 && (negative || *text == '+'))
		text++;
	for (; text < end; text++) {
		if (*text == '.' && !point) {
			point = true;
			continue;
		}
		if (!is_digit(*text))
			return misspelling(text, end);
		digits = true;
		if (point && missing == 0) {
			if (*text != '0')
				return places == PK_LENGTH_PLACES
				               ? "is past the limit of 6 decimal places"
				               : "has too many decimal places";
			continue;
		}
		if (sum >= PK_WIDE_MAX / 10)
			return too_large;
		sum = sum * 10 + (*text - '0');
		missing -= point;
	}
	for (; missing > 0; missing--) {
		if (sum >= PK_WIDE_MAX / 10)
			return too_large;
		sum *= 10;
	}
	*number = negative ? -sum : sum;
	return digits ? NULL : "is not a number";
}

bool pk_parse_whole(const char *text, size_t length, uint64_t *number)
{
	uint64_t sum = 0;

	for (size_t i = 0; i < length; i++) {
		uint64_t digit = (uint64_t)(text[i] - '0');
		if (digit > 9 || (i >= 19 && sum > (UINT64_MAX - digit) / 10))
			return false;
		sum = sum * 10 + digit;
	}
	*number = sum;
	return length > 0;
}

const char *pk_parse_length(const char *text, size_t length, pk_range range, pk_len *number)
{
	uint64_t whole;
	pk_wide exact;

	if (pk_parse_whole(text, length, &whole)) {
		exact = (pk_wide)whole * PK_UNIT;
	} else {
		const char *fault = pk_parse_decimal(text, length, PK_LENGTH_PLACES, &exact);
		if (fault)
			return fault;
	}
	if (range == PK_AS_SIZE && exact <= 0)
		return "is not above 0";
	if (range != PK_AS_COORDINATE && exact < 0)
		return "is negative";
	if ((range == PK_AS_SIZE || range == PK_AS_DISTANCE) && exact > PK_MOST_SIZE)
		return "is past the limit on sizes, 1000000000";
	if (exact > PK_MOST_COORDINATE || exact < -PK_MOST_COORDINATE)
		return range == PK_AS_COST ? "is past the limit on costs, 1000000000000"
		                           : "is past the limit on coordinates, 1000000000000";
	*number = (pk_len)exact;
	return NULL;
}

char *pk_format_whole(char *text, uint64_t number)
{
	char *end = text + 1;

	for (uint64_t rest = number; rest >= 10; rest /= 10)
		end++;
	for (char *at = end; at > text; number /= 10)
		*--at = (char)('0' + number % 10);
	return end;
}

char *pk_format_decimal(char *text, pk_wide number, int places)
{
	char digits[PK_DECIMAL_SIZE] = {0}; /* least significant first */
	int count = 0, last = 0;

	if (number < 0) {
		*text++ = '-';
		number = -number;
	}
	for (; number > 0 || count <= places; number /= 10)
		digits[count++] = (char)('0' + (int)(number % 10));
	while (last < places && digits[last] == '0')
		last++;
	while (count > last) {
		if (count == places)
			*text++ = '.';
		*text++ = digits[--count];
	}
	return text;
}

char *pk_format_length(char *text, pk_len length)
{
	uint64_t size = length < 0 ? -(uint64_t)length : (uint64_t)length;
	uint64_t fraction = size % PK_UNIT;

	if (length < 0)
		*text++ = '-';
	text = pk_format_whole(text, size / PK_UNIT);
	if (fraction > 0)
		*text++ = '.';
	for (; fraction > 0; fraction = fraction * 10 % PK_UNIT)
		*text++ = (char)('0' + fraction * 10 / PK_UNIT);
	return text;
}

pk_shown pk_show_length(pk_len length)
{
	pk_shown shown;

	*pk_format_length(shown.text, length) = '\0';
	return shown;
}

pk_shown pk_show_value(pk_wide value)
{
	pk_shown shown;

	*pk_format_decimal(shown.text, value, PK_VALUE_PLACES) = '\0';
	return shown;
}
