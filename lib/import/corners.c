/*
 * Lists of polygon corners: (0,0)(4,0)(4,2)(0,2), or the same with other brackets or none. A name
 * may stand before them, or on the line above. A polygon ends with the line that closes it; one
 * with a corner to a line ends at a blank line or the next name.
 */
#include "import/corners.h"

#include <string.h>

#include "import/formats.h"

#define PUNCTUATION " \t()[]{},;"

typedef struct {
	pk_listing *listing;
	pk_corner_array corners;
	pk_substring name;
	uint32_t line; /* where the polygon or its name begins, or 0 */
} polygon_reader;

static size_t number_length(const char *text)
{
	size_t length = strspn(text, PK_DIGITS "+-.");

	return strcspn(text, PUNCTUATION) == length ? length : 0;
}

/* The end of "X,Y", or of "X Y" in brackets; NULL if the text does not begin so. */
static const char *skip_pair(const char *text, bool bracketed)
{
	size_t length = number_length(text);

	if (!length)
		return NULL;
	text = bracketed ? pk_skip_blanks(text + length) : text + length;
	if (*text != ',' && !bracketed)
		return NULL;
	text = pk_skip_blanks(text + (*text == ','));
	length = number_length(text);
	return length ? text + length : NULL;
}

/* Where the corners on a line begin, or NULL. */
static const char *find_corners(const char *line)
{
	for (const char *at = strpbrk(line, "(["); at; at = strpbrk(at, "([")) {
		const char *start = at;

		at += strspn(at, "([ \t");
		if (skip_pair(at, true))
			return start;
	}
	for (pk_substring word; (word = pk_next_word(&line)).length;)
		if (skip_pair(word.text, false))
			return word.text;
	return NULL;
}

static bool shows_corners(const char *line)
{
	const char *text = find_corners(line);
	int pairs = 0;

	if (text && strchr("([", *text))
		return !text[strspn(text, PUNCTUATION PK_DIGITS "+-.")];
	while (text && (text = skip_pair(text, false)) && (!*text || strchr(" \t;", *text))) {
		text += strspn(text, " \t;");
		pairs++;
	}
	return pairs >= 4;
}

bool pk_is_corner_list(const pk_document *document)
{
	return pk_document_any_line(document, shows_corners);
}

pk_status pk_read_corners(const pk_listing *listing, uint32_t line, const char *text,
                          pk_corner_array *corners)
{
	pk_len pair[2];
	size_t count = 0;

	while (*(text += strspn(text, PUNCTUATION)) && *text != '#') {
		pk_substring word = {text, strcspn(text, PUNCTUATION)};

		if (pk_listing_length(listing, line, word, PK_AS_COORDINATE, &pair[count % 2]) !=
		    PK_OK)
			return PK_ERROR;
		text += word.length;
		if (++count % 2) {
			if (*text && strchr(")]", *text))
				break;
		} else if (corners->count > PK_MOST_CORNERS) {
			return pk_refuse(listing->document, line,
			                 "the polygon passes the limit of %d corners",
			                 PK_MOST_CORNERS);
		} else if (!PK_PUSH(*corners, (pk_point){pair[0], pair[1]})) {
			return pk_out_of_memory(listing->document->context);
		}
	}
	return count % 2 ? pk_refuse(listing->document, line, "a corner needs just an x and a y")
	                 : PK_OK;
}

/* Drops a colon after the name, or the R, L or T by which some files class the shape. */
static pk_substring find_name(const char *start, const char *end)
{
	pk_substring name = pk_trim(start, end);

	if (name.length && strchr(":=,", name.text[name.length - 1]))
		name = pk_trim(name.text, name.text + name.length - 1);
	else if (name.length > 2 && strcspn(name.text, PK_BLANKS) == name.length - 2 &&
	         strchr("RLT", name.text[name.length - 1]))
		name.length -= 2;
	if (pk_substring_among(name, "polygon|poly|shape|corners"))
		name.length = 0;
	return name;
}

static pk_status finish(polygon_reader *reader)
{
	pk_status status = PK_OK;

	if (reader->corners.count)
		status = pk_listing_add_polygon(reader->listing, reader->line, reader->name,
		                                reader->corners.at, reader->corners.count);
	else if (reader->line)
		pk_remark(reader->listing->document, reader->line, "left out: no corners follow");
	reader->corners.count = reader->name.length = reader->line = 0;
	return status;
}

static pk_status read_line(polygon_reader *reader, uint32_t line)
{
	const char *text = pk_skip_blanks(pk_document_line(reader->listing->document, line));
	const char *corners = find_corners(text);

	if (*text == '#')
		return PK_OK;
	if (!text[strspn(text, PUNCTUATION)])
		return reader->corners.count ? finish(reader) : PK_OK;
	if (corners != text) {
		if (finish(reader) != PK_OK)
			return PK_ERROR;
		reader->name = find_name(text, corners ? corners : text + strlen(text));
	}
	if (!reader->corners.count)
		reader->line = line;
	if (!corners)
		return PK_OK;

	size_t before = reader->corners.count;
	if (pk_read_corners(reader->listing, line, corners, &reader->corners) != PK_OK)
		return PK_ERROR;

	size_t count = reader->corners.count;
	const pk_point *at = reader->corners.at;
	bool closed = count >= 4 && count > before + 1 &&
	              (at[0].x == at[count - 1].x || at[0].y == at[count - 1].y);
	return closed ? finish(reader) : PK_OK;
}

pk_status pk_read_corner_list(pk_listing *listing)
{
	polygon_reader reader = {.listing = listing};
	pk_status status = PK_OK;

	for (uint32_t line = 1; line <= listing->document->lines.count && status == PK_OK; line++)
		status = read_line(&reader, line);
	if (status == PK_OK)
		status = finish(&reader);
	free(reader.corners.at);
	return status;
}
