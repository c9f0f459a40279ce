/*
 * What file(1) and ImageMagick's identify print of images:
 *
 *     hero.png: PNG image data, 40 x 56, 8-bit/color RGBA, non-interlaced
 *     hero.png PNG 40x56 40x56+0+0 8-bit sRGB 1024B 0.000u 0:00.000
 */
#include <string.h>

#include "import/formats.h"

/* Reads 40x56 or 40 x 56, and returns its end, or NULL. */
static const char *scan_sides(const char *text, pk_substring sides[2])
{
	sides[0] = (pk_substring){text, strspn(text, PK_DIGITS)};
	text = pk_skip_blanks(text + sides[0].length);
	if (!sides[0].length || *text != 'x')
		return NULL;
	text = pk_skip_blanks(text + 1);
	sides[1] = (pk_substring){text, strspn(text, PK_DIGITS)};
	return sides[1].length ? text + sides[1].length : NULL;
}

static bool find_setting(const char *text, const char *key, pk_substring *value)
{
	const char *found = strstr(text, key);

	if (found)
		*value =
			(pk_substring){found + strlen(key), strspn(found + strlen(key), PK_DIGITS)};
	return found && value->length;
}

/* The first pair that is no density, and is not in the brackets round embedded data. */
static bool find_described_sides(const char *description, pk_substring sides[2])
{
	const char *text = description;
	pk_substring word, before = {"", 0};
	bool embedded = false;

	for (; (word = pk_next_word(&text)).length; before = word) {
		embedded |= *word.text == '[';
		if (!embedded && !pk_substring_among(before, "density|resolution") &&
		    scan_sides(word.text, sides))
			return true;
		embedded &= !memchr(word.text, ']', word.length);
	}
	return find_setting(description, " width=", &sides[0]) &&
	       find_setting(description, " height=", &sides[1]);
}

static bool read_file_line(const char *line, pk_substring *name, pk_substring sides[2])
{
	static const char *const kinds[] = {" image data", " image, ", " Image, ", "PC bitmap, ",
	                                    " icon resource"};
	const char *colon = line + strcspn(line, ":");

	while (*colon && !pk_is_blank(colon[1]))
		colon += 1 + strcspn(colon + 1, ":");
	*name = pk_trim(line, colon);
	for (size_t i = 0; i < PK_COUNT(kinds); i++)
		if (strstr(colon, kinds[i]))
			return find_described_sides(colon, sides);
	return false;
}

/* The name ends before the format, which the size and the geometry of the page follow. */
static bool read_identify_line(const char *line, pk_substring *name, pk_substring sides[2])
{
	const char *text = line;
	pk_substring word, format = pk_next_word(&text), page[2];

	for (; (word = pk_next_word(&text)).length; format = word) {
		const char *end = scan_sides(word.text, sides);

		end = end && end == text ? scan_sides(pk_skip_blanks(text), page) : NULL;
		*name = pk_trim(line, format.text);
		if (end && (*end == '+' || *end == '-') && name->length)
			return true;
	}
	return false;
}

static bool read_line(const char *line, pk_substring *name, pk_substring sides[2])
{
	return read_file_line(line, name, sides) || read_identify_line(line, name, sides);
}

static bool describes_image(const char *line)
{
	pk_substring name, sides[2];

	return read_line(line, &name, sides);
}

bool pk_is_image_listing(const pk_document *document)
{
	return pk_document_any_line(document, describes_image);
}

pk_status pk_read_image_listing(pk_listing *listing)
{
	if (listing->unit == PK_NO_UNIT)
		listing->unit = PK_PX;
	for (uint32_t line = 0; (line = pk_document_next(listing->document, line));) {
		const char *text = pk_document_line(listing->document, line);
		pk_item item = pk_rect_item(NULL, 0, 0, line);
		pk_substring name, sides[2];

		if (!read_line(text, &name, sides))
			pk_remark(listing->document, line,
			          "%s is left out: it gives no image's size", pk_quote(text).text);
		else if (pk_listing_length(listing, line, sides[0], PK_AS_SIZE, &item.w) ||
		         pk_listing_length(listing, line, sides[1], PK_AS_SIZE, &item.h) ||
		         pk_listing_add(listing, item, name, NULL, 0))
			return PK_ERROR;
	}
	return PK_OK;
}
