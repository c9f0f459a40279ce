/*
 * The Bookshelf .blocks format of the GSRC floorplans. A hard block is a list of corners. A soft
 * block has an area and a range of aspect ratios, and becomes a rectangle with several modes.
 */
#include <inttypes.h>
#include <math.h>

#include "import/floorplan.h"
#include "import/formats.h"
#include "model/numeral.h"

#define SOFT_KINDS "softrectangular|softrectilinear"

enum { SOFT_MODES = 9 }; /* the two ends of the range, halved three times */

static bool shows_bookshelf(const char *line)
{
	pk_substring first = pk_floorplan_key(&line), second = pk_next_word(&line);

	return pk_substring_among(second, "hardrectilinear|" SOFT_KINDS) ||
	       (pk_substring_among(first, "UCSC|UCLA") && pk_substring_among(second, "blocks"));
}

bool pk_is_bookshelf(const pk_document *document)
{
	return pk_document_any_line(document, shows_bookshelf);
}

static pk_status read_hard_block(pk_floorplan_reader *reader, pk_substring name, const char *rest)
{
	uint64_t count;

	reader->corners.count = 0;
	if (pk_floorplan_count(reader, &rest, &count) != PK_OK ||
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
	const char *fault = pk_parse_scientific(word, number);

	if (!fault && *number <= 0)
		fault = "is not above 0";
	if (!fault)
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line,
	                 "%s %s; a soft block has an area and two aspect ratios",
	                 pk_quote_substring(word).text, fault);
}

/*
 * Aspect ratios in geometric steps: the middle of the range, its ends, the quarters, the eighths.
 */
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

static pk_status read_line(pk_floorplan_reader *reader, const char *text)
{
	const char *rest = text;
	pk_substring name = pk_next_word(&rest), kind = pk_next_word(&rest);

	if (pk_is_terminal_line(text))
		return PK_OK;
	if (pk_substring_among(kind, "hardrectilinear"))
		return read_hard_block(reader, name, rest);
	if (pk_substring_among(kind, SOFT_KINDS))
		return read_soft_block(reader, name, rest);
	if (pk_substring_among(name, "UCSC|UCLA") && pk_substring_among(kind, "blocks"))
		return PK_OK;
	return pk_refuse(reader->listing->document, reader->line,
	                 "%s is not hardrectilinear, softrectangular or terminal",
	                 pk_quote_substring(kind).text);
}

pk_status pk_read_bookshelf(pk_listing *listing)
{
	return pk_read_floorplan(listing, read_line);
}
