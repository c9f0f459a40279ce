/*
 * The Bookshelf .blocks format of the GSRC floorplans. A hard block is a list of corners. A soft
 * block has an area and a range of aspect ratios, and becomes a rectangle with several modes.
 */
#include <inttypes.h>
#include <math.h>

#include "import/floorplan.h"
#include "import/formats.h"
#include "model/lengths.h"
#include "model/numeral.h"

#define SOFT_KINDS "softrectangular|softrectilinear"

enum { SPREAD_MODES = 9 }; /* the two ends of the range, halved three times */

typedef struct {
	pk_wide area;     /* each mode has at least this */
	double low, high; /* the range of width over height */
	pk_point modes[SPREAD_MODES + 2];
	size_t mode_count;
} soft_block;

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
static void spread_ratios(double low, double high, double ratios[SPREAD_MODES])
{
	static const int between[SPREAD_MODES][2] = {[3] = {0, 1}, {0, 2}, {1, 3},
	                                             {0, 3},       {0, 4}, {2, 4}};

	ratios[0] = sqrt(low * high);
	ratios[1] = low;
	ratios[2] = high;
	for (int i = 3; i < SPREAD_MODES; i++)
		ratios[i] = sqrt(ratios[between[i][0]] * ratios[between[i][1]]);
}

/* The sides within the margin of the container that the options give; at most 0 where open. */
static pk_status find_outline(const pk_listing *listing, pk_point *outline)
{
	pk_context *context = listing->document->context;
	pk_len sides[2] = {0}, margin = 0;

	if (pk_option_lengths(context, "width", PK_SIZE, listing->unit, sides) ||
	    pk_option_lengths(context, "box", PK_DIMENSIONS, listing->unit, sides) ||
	    pk_option_lengths(context, "sheet", PK_DIMENSIONS, listing->unit, sides) ||
	    pk_option_lengths(context, "max", PK_DIMENSIONS, listing->unit, sides) ||
	    pk_option_lengths(context, "margin", PK_DISTANCE, listing->unit, &margin))
		return PK_ERROR;
	*outline = (pk_point){sides[0] - 2 * margin, sides[1] - 2 * margin};
	return PK_OK;
}

static void add_new_mode(soft_block *block, pk_len width, pk_len height)
{
	for (size_t i = 0; i < block->mode_count; i++)
		if (block->modes[i].x == width)
			return;
	block->modes[block->mode_count++] = (pk_point){width, height};
}

/* False if a side would be past the limits. */
static bool add_spread_modes(soft_block *block)
{
	double ratios[SPREAD_MODES];

	spread_ratios(block->low, block->high, ratios);
	for (int i = 0; i < SPREAD_MODES; i++) {
		double width = floor(sqrt((double)block->area * ratios[i]) + 0.5);

		if (width < 1 || width > (double)PK_MOST_SIZE ||
		    block->area > (pk_wide)width * PK_MOST_SIZE)
			return false;
		add_new_mode(block, (pk_len)width,
		             (pk_len)pk_divide_up(block->area, (pk_len)width));
	}
	return true;
}

static void add_mode_in_range(soft_block *block, pk_wide width, pk_wide height)
{
	double ratio = (double)width / (double)height;

	if (ratio >= fmin(block->low, block->high) && ratio <= fmax(block->low, block->high))
		add_new_mode(block, (pk_len)width, (pk_len)height);
}

/* A large block may fit only between two of its spread shapes, as wide or as high as the outline.
 */
static void add_spanning_modes(soft_block *block, pk_point outline)
{
	if (outline.x > 0)
		add_mode_in_range(block, outline.x, pk_divide_up(block->area, outline.x));
	if (outline.y > 0)
		add_mode_in_range(block, pk_divide_up(block->area, outline.y), outline.y);
}

/* The goal `costs` takes no margin and no constraint; `free` asks for the least area too. */
static bool options_allow_costs(const pk_context *context)
{
	return !pk_option_text(context, "margin") && !pk_option_text(context, "align") &&
	       !pk_option_on(context, "guillotine-cuts") && !pk_option_text(context, "stages") &&
	       !pk_option_text(context, "first-cut");
}

static pk_status read_soft_block(pk_floorplan_reader *reader, pk_substring name, const char *rest)
{
	pk_listing *listing = reader->listing;
	pk_wide area, low, high;
	pk_point outline;

	if (read_positive(reader, &rest, &area) || read_positive(reader, &rest, &low) ||
	    read_positive(reader, &rest, &high) || find_outline(listing, &outline))
		return PK_ERROR;

	soft_block block = {.area = area,
	                    .low = (double)low / (double)PK_VALUE_UNIT,
	                    .high = (double)high / (double)PK_VALUE_UNIT};
	if (!add_spread_modes(&block))
		return pk_refuse(listing->document, reader->line,
		                 "a side of this block is not within 0.000001 to 1000000000");
	add_spanning_modes(&block, outline);
	if (block.mode_count > 1 && options_allow_costs(listing->document->context))
		listing->goal = &pk_goals[PK_COSTS];
	return pk_listing_add(listing,
	                      pk_rect_item(NULL, block.modes[0].x, block.modes[0].y, reader->line),
	                      name, block.modes + 1, block.mode_count - 1);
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
