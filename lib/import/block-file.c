/* The .block format of floorplans: NAME W H for each block, and perhaps "Outline: W H". */
#include <string.h>

#include "import/floorplan.h"
#include "import/formats.h"

static bool shows_block_file(const char *line)
{
	return pk_substring_among(pk_floorplan_key(&line), "NumBlocks");
}

bool pk_is_block_file(const pk_document *document)
{
	const char *first = pk_document_line(document, pk_document_next(document, 0));

	return pk_document_any_line(document, shows_block_file) ||
	       (strchr(first, ':') && pk_substring_among(pk_floorplan_key(&first), "Outline"));
}

static pk_status read_sides(const pk_floorplan_reader *reader, const char *text, pk_len *width,
                            pk_len *height)
{
	if (pk_listing_length(reader->listing, reader->line, pk_next_word(&text), PK_AS_SIZE,
	                      width) ||
	    pk_listing_length(reader->listing, reader->line, pk_next_word(&text), PK_AS_SIZE,
	                      height))
		return PK_ERROR;
	if (pk_next_word(&text).length)
		return pk_refuse(reader->listing->document, reader->line,
		                 "more follows the width and the height");
	return PK_OK;
}

static pk_status read_outline(const pk_floorplan_reader *reader, const char *value)
{
	pk_listing *listing = reader->listing;

	if (listing->goal->fixed_height)
		return pk_refuse(listing->document, reader->line, "a second outline");
	listing->goal = &pk_goals[PK_BOX];
	return read_sides(reader, value, &listing->width, &listing->height);
}

static pk_status read_line(pk_floorplan_reader *reader, const char *text)
{
	const char *value = text;

	if (pk_substring_among(pk_floorplan_key(&value), "Outline"))
		return read_outline(reader, value);
	if (pk_is_terminal_line(text))
		return PK_OK;

	pk_substring name = pk_next_word(&text);
	pk_item item = pk_rect_item(NULL, 0, 0, reader->line);
	if (read_sides(reader, text, &item.w, &item.h) != PK_OK)
		return PK_ERROR;
	return pk_listing_add(reader->listing, item, name, NULL, 0);
}

pk_status pk_read_block_file(pk_listing *listing)
{
	return pk_read_floorplan(listing, read_line);
}
