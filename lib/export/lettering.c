#include "export/lettering.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "base/unicode.h"

/* How a shortened text divides its room between its start and its end. Set by eye. */
#define HEAD_SHARE 0.6
#define TAIL_SHARE 0.4

enum { FINEST_FRACTION = 64 }; /* of an inch; a 128th has more places than a length */

/* In ems, by rough classes of narrow and wide characters. */
static double character_width(uint32_t code)
{
	if (code == 0xb7) /* the dot between the parts of a caption */
		return 0.32;
	if (code >= 0x80)
		return code < 0x2000 ? 0.8 : 1.05;
	if (strchr("ijlIJ .,:;'|/", (int)code))
		return 0.32;
	if (strchr("frt-()[]!", (int)code))
		return 0.4;
	if (strchr("mwMW@%#&+=<>", (int)code))
		return 0.98;
	return code >= 'A' && code <= 'Z' ? 0.75 : 0.63;
}

double pk_text_width(const char *text)
{
	double width = 0;

	while (*text)
		width += character_width(pk_next_character(&text));
	return width;
}

size_t pk_line_break(const char *text)
{
	size_t length = strlen(text), best = 0, least = length;

	for (size_t i = 2; i + 2 <= length; i++) {
		size_t longer = i > length - i ? i : length - i;

		if (strchr(" \n-_/", text[i - 1]) && longer < least) {
			least = longer;
			best = i;
		}
	}
	return best;
}

void pk_append(pk_text_buffer *buffer, const char *format, ...)
{
	va_list arguments;
	char *end = buffer->text + buffer->length;

	va_start(arguments, format);
	vsnprintf(end, sizeof buffer->text - buffer->length, format, arguments);
	va_end(arguments);
	buffer->length += strlen(end);
}

/* The end of the longest start of the text that is no wider. */
static const char *advance(const char *text, double width)
{
	for (const char *next = text; *next; text = next) {
		width -= character_width(pk_next_character(&next));
		if (width < 0)
			break;
	}
	return text;
}

void pk_append_shortened(pk_text_buffer *buffer, const char *text, double width)
{
	double whole = pk_text_width(text), kept = width - 1;

	if (whole <= width) {
		pk_append(buffer, "%s", text);
		return;
	}
	const char *head_end = advance(text, HEAD_SHARE * kept),
		   *tail = advance(text, whole - TAIL_SHARE * kept);
	if (*tail)
		pk_next_character(&tail);
	pk_append(buffer, "%.*s…%s", (int)(head_end - text), text, tail);
}

/* To four digits, but at least one decimal. Up to four decimals, and 64ths, stay exact. */
static pk_wide rounded(pk_wide size)
{
	pk_wide step = PK_VALUE_UNIT / 10;

	if (size % (PK_VALUE_UNIT / 10000) == 0 || size % (PK_VALUE_UNIT / 64) == 0)
		return size;
	while (step > 1 && size / step < 1000)
		step /= 10;
	return (size + step / 2) / step * step;
}

void pk_append_value(pk_text_buffer *buffer, pk_wide value, pk_precision precision)
{
	pk_wide shown = value;

	if (precision == PK_BRIEFLY)
		shown = value < 0 ? -rounded(-value) : rounded(value);
	pk_append(buffer, "%s%s", shown == value ? "" : "≈", pk_show_value(shown).text);
}

void pk_append_length(pk_text_buffer *buffer, pk_len length, pk_precision precision)
{
	pk_append_value(buffer, (pk_wide)length * PK_UNIT, precision);
}

void pk_append_side(pk_text_buffer *buffer, pk_len length, pk_unit unit, pk_precision precision)
{
	const pk_len finest = PK_UNIT / FINEST_FRACTION;
	pk_len whole = length / PK_UNIT, rest = length % PK_UNIT;

	if (unit != PK_IN || rest <= 0 || rest % finest != 0) {
		pk_append_length(buffer, length, precision);
		return;
	}

	pk_len common = pk_gcd(rest, PK_UNIT);
	if (whole > 0)
		pk_append(buffer, "%" PRId64 " ", whole);
	pk_append(buffer, "%" PRId64 "/%" PRId64, rest / common, PK_UNIT / common);
}

void pk_append_sides(pk_text_buffer *buffer, pk_len w, pk_len h, pk_unit unit,
                     pk_precision precision)
{
	pk_append_side(buffer, w, unit, precision);
	pk_append(buffer, " × ");
	pk_append_side(buffer, h, unit, precision);
}

void pk_append_unit(pk_text_buffer *buffer, pk_unit unit)
{
	if (unit)
		pk_append(buffer, " %s", pk_unit_words[unit]);
}

void pk_append_size(pk_text_buffer *buffer, pk_len w, pk_len h, pk_unit unit,
                    pk_precision precision)
{
	pk_append_sides(buffer, w, h, unit, precision);
	pk_append_unit(buffer, unit);
}

void pk_append_notes(pk_text_buffer *buffer, const pk_item *item)
{
	for (size_t i = 0; pk_item_note(item, i); i++)
		pk_append(buffer, "%s%s", i ? "; " : "", pk_item_note(item, i));
}

void pk_append_turn(pk_text_buffer *buffer, pk_turn turn)
{
	if (turn.mirrored)
		pk_append(buffer, ", mirrored");
	if (turn.quarters)
		pk_append(buffer, ", turned %d°", 90 * turn.quarters);
}
