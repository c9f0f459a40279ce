/*
 * Floorplans: the Bookshelf .blocks format, and the simpler .block. Both declare how many blocks
 * they hold, which shows a file that was cut short, and list terminals, which take no room.
 */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "import/formats.h"

#define BLOCK_COUNTS "NumBlocks|NumSoftRectangularBlocks|NumHardRectilinearBlocks"

enum { SOFT_MODES = 9 };

typedef struct {
	pk_listing *listing;
	uint32_t line;
	pk_corner_array corners;
	uint64_t declared;
	uint32_t declared_on;
} pk_floorplan_reader;

typedef pk_status block_reader(pk_floorplan_reader *reader, pk_substring name, const char *rest);

/* The word before the colon of "Key : value". The text is left at the value. */
static pk_substring next_key(const char **text)
{
	const char *start = pk_skip_blanks(*text);
	pk_substring key = {start, strcspn(start, ": \t")};
	const char *rest = pk_skip_blanks(start + key.length);

	*text = rest + (*rest == ':');
	return key;
}

static bool shows_bookshelf(const char *line)
{
	pk_substring first = next_key(&line), second = pk_next_word(&line);

	return pk_substring_among(second, "hardrectilinear|softrectangular") ||
	       (pk_substring_among(first, "UCSC|UCLA") && pk_substring_among(second, "blocks"));
}

static bool shows_block_file(const char *line)
{
	return pk_substring_among(next_key(&line), "NumBlocks");
}

bool pk_is_bookshelf(const pk_document *document)
{
	return pk_document_any_line(document, shows_bookshelf);
}

bool pk_is_block_file(const pk_document *document)
{
	const char *first = pk_document_line(document, pk_document_next(document, 0));

	return pk_document_any_line(document, shows_block_file) ||
	       (strchr(first, ':') && pk_substring_among(next_key(&first), "Outline"));
}

static pk_status read_sizes(const pk_floorplan_reader *reader, const char *text, pk_len *width,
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

static pk_status read_whole(const pk_floorplan_reader *reader, const char **text, uint64_t *whole)
{
	pk_substring word = pk_next_word(text);

	if (pk_parse_whole(word.text, word.length, whole) && *whole <= PK_MOST_COPIES)
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line, "%s is not a count up to %d",
	                 pk_quote_substring(word).text, PK_MOST_COPIES);
}

static pk_status read_plain_block(pk_floorplan_reader *reader, pk_substring name, const char *rest)
{
	pk_item item = pk_rect_item(NULL, 0, 0, reader->line);

	if (read_sizes(reader, rest, &item.w, &item.h) != PK_OK)
		return PK_ERROR;
	return pk_listing_add(reader->listing, item, name, NULL, 0);
}

static pk_status read_hard_block(pk_floorplan_reader *reader, pk_substring name, const char *rest)
{
	uint64_t count;

	reader->corners.count = 0;
	if (read_whole(reader, &rest, &count) != PK_OK ||
	    pk_read_corners(reader->listing, reader->line, rest, &reader->corners) != PK_OK)
		return PK_ERROR;
	if (count != reader->corners.count)
		return pk_refuse(reader->listing->document, reader->line,
		                 "%" PRIu64 " corners are declared, but %zu follow", count,
		                 reader->corners.count);
	return pk_listing_add_polygon(reader->listing, reader->line, name, reader->corners.at,
	                              count);
}

static pk_status read_positive(const pk_floorplan_reader *reader, const char **text,
                               pk_wide *number)
{
	pk_substring word = pk_next_word(text);
	const char *fault = pk_parse_decimal(word.text, word.length, PK_VALUE_PLACES, number);

	if (!fault && *number <= 0)
		fault = "is not above 0";
	if (!fault)
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line,
	                 "%s %s; a soft block has an area and two aspect ratios",
	                 pk_quote_substring(word).text, fault);
}

/* Aspect ratios in geometric steps: the middle of the range, its ends, and so on by halving. */
static void spread_ratios(double low, double high, double ratios[SOFT_MODES])
{
	static const int between[SOFT_MODES][2] = {[3] = {0, 1}, {0, 2}, {1, 3},
	                                           {0, 3},       {0, 4}, {2, 4}};

	ratios[0] = sqrt(low * high);
	ratios[1] = low;
	ratios[2] = high;
	for (int i = 3; i < SOFT_MODES; i++)
		ratios[i] = sqrt(ratios[between[i][0]] * ratios[between[i][1]]);
}

/* Each mode has at least the block's area. */
static pk_status read_soft_block(pk_floorplan_reader *reader, pk_substring name, const char *rest)
{
	pk_wide area, low, high;
	double ratios[SOFT_MODES];
	pk_point modes[SOFT_MODES] = {{0}};
	size_t count = 0;

	if (read_positive(reader, &rest, &area) || read_positive(reader, &rest, &low) ||
	    read_positive(reader, &rest, &high))
		return PK_ERROR;
	spread_ratios((double)low / (double)PK_VALUE_UNIT, (double)high / (double)PK_VALUE_UNIT,
	              ratios);
	for (int i = 0; i < SOFT_MODES; i++) {
		double width = floor(sqrt((double)area * ratios[i]) + 0.5);
		size_t same = 0;

		if (width < 1 || width > (double)PK_MOST_SIZE ||
		    area > (pk_wide)width * PK_MOST_SIZE)
			return pk_refuse(
				reader->listing->document, reader->line,
				"a side of this block is not within 0.000001 to 1000000000");
		modes[count] = (pk_point){(pk_len)width, (pk_len)pk_divide_up(area, (pk_len)width)};
		while (modes[same].x != modes[count].x)
			same++;
		count += same == count;
	}
	if (count > 1)
		reader->listing->goal = &pk_goals[PK_COSTS];
	return pk_listing_add(reader->listing,
	                      pk_rect_item(NULL, modes[0].x, modes[0].y, reader->line), name,
	                      modes + 1, count - 1);
}

static pk_status read_bookshelf_block(pk_floorplan_reader *reader, pk_substring name,
                                      const char *rest)
{
	pk_substring kind = pk_next_word(&rest);

	if (pk_substring_among(kind, "hardrectilinear"))
		return read_hard_block(reader, name, rest);
	if (pk_substring_among(kind, "softrectangular"))
		return read_soft_block(reader, name, rest);
	if (pk_substring_among(name, "UCSC|UCLA") && pk_substring_among(kind, "blocks"))
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line,
	                 "%s is not hardrectilinear, softrectangular or terminal",
	                 pk_quote_substring(kind).text);
}

static pk_status read_line(pk_floorplan_reader *reader, block_reader *read_block)
{
	const char *text = pk_document_line(reader->listing->document, reader->line), *value = text;
	pk_substring key = next_key(&value), name = pk_next_word(&text);
	const char *rest = text;
	uint64_t count;

	if (pk_substring_among(key, BLOCK_COUNTS)) {
		if (read_whole(reader, &value, &count) != PK_OK)
			return PK_ERROR;
		reader->declared += count;
		reader->declared_on = reader->line;
		return PK_OK;
	}
	if (pk_substring_among(key, "Outline") && read_block == read_plain_block) {
		if (reader->listing->goal->fixed_height)
			return pk_refuse(reader->listing->document, reader->line,
			                 "a second outline");
		reader->listing->goal = &pk_goals[PK_BOX];
		return read_sizes(reader, value, &reader->listing->width, &reader->listing->height);
	}
	if (pk_substring_among(key, "NumTerminals") ||
	    pk_substring_among(pk_next_word(&text), "terminal"))
		return PK_OK;
	return read_block(reader, name, rest);
}

static pk_status read_floorplan(pk_listing *listing, block_reader *read_block)
{
	pk_floorplan_reader reader = {.listing = listing};
	pk_status status = PK_OK;

	while (status == PK_OK && (reader.line = pk_document_next(listing->document, reader.line)))
		status = read_line(&reader, read_block);
	free(reader.corners.at);
	if (status == PK_OK && reader.declared_on && reader.declared != listing->entries.count)
		return pk_refuse(listing->document, reader.declared_on,
		                 "%" PRIu64 " blocks are declared, but the file holds %zu",
		                 reader.declared, listing->entries.count);
	return status;
}

pk_status pk_read_bookshelf(pk_listing *listing)
{
	return read_floorplan(listing, read_bookshelf_block);
}

pk_status pk_read_block_file(pk_listing *listing)
{
	return read_floorplan(listing, read_plain_block);
}
