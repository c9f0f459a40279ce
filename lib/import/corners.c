/*
 * Lists of polygon corners: (0,0)(4,0)(4,2)(0,2), or the same with other brackets or none. A name
 * may stand before them, or on the line above. A polygon ends with the line that closes it; one
 * with a corner to a line ends at a blank line or the next name.
 */
#include <string.h>

#include "import/formats.h"

#define PUNCTUATION " \t()[]{},;"

typedef struct {
	pk_listing *listing;
	pk_corners corners;
	pk_span name;
	uint32_t line; /* where the polygon or its name begins, or 0 */
} outline;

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
	for (pk_span word; (word = pk_next_word(&line)).length;)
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
	return pk_document_shows(document, shows_corners);
}

pk_status pk_read_corners(const pk_listing *listing, uint32_t line, const char *text,
                          pk_corners *corners)
{
	pk_len pair[2];
	size_t count = 0;

	while (*(text += strspn(text, PUNCTUATION)) && *text != '#') {
		pk_span word = {text, strcspn(text, PUNCTUATION)};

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

/* A name loses its colon, and a capital after it that gives the class of its shape. */
static pk_span find_name(const char *start, const char *end)
{
	pk_span name = pk_trim(start, end);

	if (name.length && strchr(":=,", name.text[name.length - 1]))
		name = pk_trim(name.text, name.text + name.length - 1);
	else if (name.length > 2 && strcspn(name.text, PK_BLANKS) == name.length - 2 &&
	         strchr("RLT", name.text[name.length - 1]))
		name.length -= 2;
	if (pk_span_among(name, "polygon|poly|shape|corners"))
		name.length = 0;
	return name;
}

static pk_status finish(outline *shape)
{
	pk_status status = PK_OK;

	if (shape->corners.count)
		status = pk_listing_add_polygon(shape->listing, shape->line, shape->name,
		                                shape->corners.at, shape->corners.count);
	else if (shape->line)
		pk_remark(shape->listing->document, shape->line, "left out: no corners follow");
	shape->corners.count = shape->name.length = shape->line = 0;
	return status;
}

static pk_status read_line(outline *shape, uint32_t line)
{
	const char *text = pk_skip_blanks(pk_document_line(shape->listing->document, line));
	const char *corners = find_corners(text);

	if (*text == '#')
		return PK_OK;
	if (!text[strspn(text, PUNCTUATION)])
		return shape->corners.count ? finish(shape) : PK_OK;
	if (corners != text) {
		if (finish(shape) != PK_OK)
			return PK_ERROR;
		shape->name = find_name(text, corners ? corners : text + strlen(text));
	}
	if (!shape->corners.count)
		shape->line = line;
	if (!corners)
		return PK_OK;

	size_t before = shape->corners.count;
	if (pk_read_corners(shape->listing, line, corners, &shape->corners) != PK_OK)
		return PK_ERROR;

	size_t count = shape->corners.count;
	const pk_point *at = shape->corners.at;
	bool closed = count >= 4 && count > before + 1 &&
	              (at[0].x == at[count - 1].x || at[0].y == at[count - 1].y);
	return closed ? finish(shape) : PK_OK;
}

pk_status pk_read_corner_list(pk_listing *listing)
{
	outline shape = {.listing = listing};
	pk_status status = PK_OK;

	for (uint32_t line = 1; line <= listing->document->lines.count && status == PK_OK; line++)
		status = read_line(&shape, line);
	if (status == PK_OK)
		status = finish(&shape);
	free(shape.corners.at);
	return status;
}
