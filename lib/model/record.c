#include "model/record.h"

#include <inttypes.h>
#include <string.h>

const char *const pk_unit_words[6] = {"", "mm", "cm", "m", "in", "px"};
const char *const pk_rotation_words[4] = {"", "no", "180", "yes"};
const char *const pk_mirroring_words[3] = {"", "no", "yes"};
const char *const pk_first_cut_words[3] = {"", "x", "y"};
const char *const pk_form_words[3] = {"rect", "poly", "block"};
const char *const pk_verdict_words[4] = {"unknown", "feasible", "optimal", "infeasible"};
const char *const pk_combination_words[3] = {"sum", "product", "max"};

/* In millionths. It is what one item can reach, and keeps values far from overflowing. */
#define MOST_PROFIT ((pk_wide)PK_MOST_COORDINATE * PK_MOST_OPTIONAL_COUNT)

pk_record *pk_record_new(const char *file)
{
	pk_record *record = calloc(1, sizeof *record);

	if (!record)
		return NULL;
	record->goal = &pk_goals[PK_FREE];
	if (file && !(record->file = pk_pool_text(&record->pool, file, strlen(file)))) {
		free(record);
		return NULL;
	}
	return record;
}

void pk_record_free(pk_record *record)
{
	if (!record)
		return;
	for (size_t i = 0; i < record->items.count; i++) {
		if (!record->items.at[i].extra)
			continue;
		free(record->items.at[i].extra->modes.at);
		free(record->items.at[i].extra->notes.at);
	}
	free(record->stocks.at);
	free(record->curves.at);
	free(record->items.at);
	free(record->keepouts.at);
	free(record->placements.at);
	free(record->positions.at);
	free(record->ranks.at);
	free(record->zones.at);
	free(record->cuts.at);
	free(record->offcuts.at);
	pk_names_free(&record->stock_names);
	pk_names_free(&record->curve_names);
	pk_names_free(&record->item_names);
	pk_pool_free(&record->pool);
	free(record);
}

/* Replaces *name by the record's own copy, and gives it the table's next index. */
static pk_status declare(pk_context *context, pk_record *record, pk_names *table, const char **name,
                         uint32_t line)
{
	pk_where where = pk_line_of(record, line);
	size_t length = strlen(*name), next = table->names.count;

	if (length == 0)
		return pk_fail(context, where, "a name is empty");
	if (length > PK_MOST_NAME)
		return pk_fail(context, where, "a name is past the limit of %d bytes",
		               PK_MOST_NAME);
	if (memchr(*name, '\r', length))
		return pk_fail(context, where, "the name '%s' holds a carriage return", *name);

	*name = pk_pool_text(&record->pool, *name, length);
	uint32_t index = *name ? pk_names_add(table, *name, length) : PK_NONE;
	if (index == PK_NONE)
		return pk_out_of_memory(context);
	return index == next ? PK_OK : pk_fail(context, where, "'%s' is declared twice", *name);
}

pk_item pk_rect_item(const char *name, pk_len w, pk_len h, uint32_t line)
{
	return (pk_item){.name = name, .w = w, .h = h, .line = line, .count = 1, .group = PK_NONE};
}

pk_status pk_record_add_item(pk_context *context, pk_record *record, pk_item item)
{
	pk_where where = pk_line_of(record, item.line);

	if (item.w <= 0 || item.h <= 0 || item.count == 0)
		return pk_fail(context, where, "'%s' has a side or count that is not above 0",
		               item.name);
	if (item.w > PK_MOST_SIZE || item.h > PK_MOST_SIZE)
		return pk_fail(context, where, "'%s' is past the limit on sizes, 1000000000",
		               item.name);
	if (!item.optional &&
	    record->copies - record->optional_copies + item.count > PK_MOST_COPIES)
		return pk_fail(context, where, "the record is past the limit of %d copies",
		               PK_MOST_COPIES);
	if (record->profit + (pk_wide)item.profit * item.count > MOST_PROFIT)
		return pk_fail(context, where,
		               "the record is past the limit on all profits together, 10^21");
	if (declare(context, record, &record->item_names, &item.name, item.line))
		return PK_ERROR;
	if (!PK_PUSH(record->items, item))
		return pk_out_of_memory(context);
	record->copies += item.count;
	record->optional_copies += item.optional ? item.count : 0;
	record->profit += (pk_wide)item.profit * item.count;
	return PK_OK;
}

/* Only rectangles that cross one another fall into more parts than so many each. */
enum { PARTS_PER_RECTANGLE = 4 };

static const char *block_boxes(pk_record *record, const pk_point *pairs, size_t count,
                               pk_boxes *boxes)
{
	size_t usual = count / 2 * PARTS_PER_RECTANGLE;
	pk_unite_allowance allowance = {
		(int64_t)(usual + PK_MOST_CROSSING_PARTS - record->crossing_parts), INT64_MAX};
	bool enough_memory = true;

	for (size_t i = 0; i + 1 < count; i += 2) {
		pk_point at = pairs[i], size = pairs[i + 1];
		if (size.x <= 0 || size.y <= 0)
			return "has a rectangle with a side that is not above 0";
		enough_memory &=
			PK_PUSH(*boxes, (pk_box){at.x, at.y, at.x + size.x, at.y + size.y});
	}
	if (count < 2)
		return "has no rectangle";
	if (!enough_memory || !pk_boxes_unite_within(boxes, &allowance))
		return "needs more memory than there is";
	if (pk_is_overdrawn(allowance))
		return "takes the record past the limit of 100000 parts from rectangles that cross";
	record->crossing_parts += boxes->count > usual ? boxes->count - usual : 0;
	return NULL;
}

static bool attach_shape(pk_pool *pool, pk_item *item, const pk_point *corners, size_t count,
                         pk_boxes *parts)
{
	pk_box bounds = parts->at[0];

	for (size_t i = 1; i < parts->count; i++)
		bounds = pk_box_around(bounds, parts->at[i]);
	for (size_t i = 0; i < parts->count; i++)
		parts->at[i] = pk_box_moved(parts->at[i], -bounds.x0, -bounds.y0);
	item->w = bounds.x1 - bounds.x0;
	item->h = bounds.y1 - bounds.y0;

	pk_item_extra extra = {
		.corners = pk_pool_copy(pool, corners, count, sizeof *corners),
		.parts = pk_pool_copy(pool, parts->at, parts->count, sizeof *parts->at),
		.corner_count = (uint32_t)count,
		.part_count = (uint32_t)parts->count,
	};
	item->extra = pk_pool_copy(pool, &extra, 1, sizeof extra);
	return !pool->failed;
}

pk_status pk_record_add_shape(pk_context *context, pk_record *record, pk_item item,
                              const pk_point *corners, size_t count)
{
	pk_where where = pk_line_of(record, item.line);
	bool polygon = item.form == PK_POLY;
	pk_boxes parts = {0};

	if ((polygon ? count : count / 2) > PK_MOST_CORNERS)
		return pk_fail(context, where, "'%s' is past the limit of %d %s in a shape",
		               item.name, PK_MOST_CORNERS, polygon ? "corners" : "rectangles");

	const char *fault = polygon ? pk_polygon_boxes(corners, count, &parts)
	                            : block_boxes(record, corners, count, &parts);
	bool attached = !fault && attach_shape(&record->pool, &item, corners, count, &parts);
	free(parts.at);
	if (fault)
		return pk_fail(context, where, "'%s' %s", item.name, fault);
	return attached ? pk_record_add_item(context, record, item) : pk_out_of_memory(context);
}

static pk_status declare_word(pk_context *context, pk_record *record, pk_names *table,
                              const char **name, uint32_t line)
{
	if (pk_name_needs_quotes(*name))
		return pk_fail(context, pk_line_of(record, line),
		               "'%s' is not a bare word, as the name of a sheet or curve must be",
		               *name);
	return declare(context, record, table, name, line);
}

pk_status pk_record_add_stock(pk_context *context, pk_record *record, pk_stock stock)
{
	if (declare_word(context, record, &record->stock_names, &stock.name, stock.line))
		return PK_ERROR;
	return PK_PUSH(record->stocks, stock) ? PK_OK : pk_out_of_memory(context);
}

pk_status pk_record_add_curve(pk_context *context, pk_record *record, pk_curve curve)
{
	for (uint32_t i = 1; i < curve.count; i++)
		if (curve.points[i].x < curve.points[i - 1].x)
			return pk_fail(context, pk_line_of(record, curve.line),
			               "the X values of curve '%s' decrease", curve.name);
	if (declare_word(context, record, &record->curve_names, &curve.name, curve.line))
		return PK_ERROR;
	curve.points = pk_pool_copy(&record->pool, curve.points, curve.count, sizeof *curve.points);
	return curve.points && PK_PUSH(record->curves, curve) ? PK_OK : pk_out_of_memory(context);
}

pk_status pk_record_add_mode(pk_context *context, pk_record *record, uint32_t item, pk_mode mode,
                             bool first)
{
	pk_item *owner = &record->items.at[item];
	pk_mode plain = {owner->w, owner->h, 0, PK_NONE, PK_NONE};

	if (!owner->extra && !(owner->extra = PK_NEW(&record->pool, pk_item_extra, 1)))
		return pk_out_of_memory(context);
	if (owner->extra->modes.count == 0 && !first && !PK_PUSH(owner->extra->modes, plain))
		return pk_out_of_memory(context);
	return PK_PUSH(owner->extra->modes, mode) ? PK_OK : pk_out_of_memory(context);
}

pk_status pk_record_add_note(pk_context *context, pk_record *record, uint32_t item,
                             const char *text, uint32_t line)
{
	pk_item *owner = &record->items.at[item];
	size_t length = strlen(text), kept = 0;

	if (length > PK_MOST_NOTE)
		return pk_fail(context, pk_line_of(record, line),
		               "a note is past the limit of %d bytes", PK_MOST_NOTE);
	if (!owner->extra)
		owner->extra = PK_NEW(&record->pool, pk_item_extra, 1);

	char *note = PK_NEW(&record->pool, char, length + 1);
	if (!owner->extra || !note)
		return pk_out_of_memory(context);
	for (; *text; text++)
		if (text[0] != '\r' || text[1] != '\n')
			note[kept++] = (char)(*text == '\r' ? '\n' : *text);
	return PK_PUSH(owner->extra->notes, note) ? PK_OK : pk_out_of_memory(context);
}

const char *pk_item_note(const pk_item *item, size_t index)
{
	return item->extra && index < item->extra->notes.count ? item->extra->notes.at[index]
	                                                       : NULL;
}

void pk_record_drop_cuts(pk_record *record)
{
	record->cuts.count = record->offcuts.count = 0;
}

void pk_record_drop_findings(pk_record *record)
{
	record->positions.count = record->ranks.count = record->zones.count = 0;
	record->result = (pk_result){0};
}

void pk_record_drop_unfixed(pk_record *record)
{
	size_t kept = 0;

	for (size_t i = 0; i < record->placements.count; i++)
		if (record->placements.at[i].fixed)
			record->placements.at[kept++] = record->placements.at[i];
	record->placements.count = kept;
}

uint32_t *pk_record_placed_counts(const pk_record *record)
{
	uint32_t *counts = calloc(record->items.count + 1, sizeof *counts);

	for (size_t i = 0; counts && i < record->placements.count; i++)
		counts[record->placements.at[i].item]++;
	return counts;
}

size_t pk_record_missing(const pk_record *record)
{
	size_t required = record->copies - record->optional_copies, placed = 0;

	for (size_t i = 0; i < record->placements.count; i++)
		placed += !record->items.at[record->placements.at[i].item].optional;
	return placed < required ? required - placed : 0;
}

pk_side_rule pk_record_side_rule(const pk_record *record)
{
	if (!record->goal->open_width)
		return (pk_side_rule){0};
	return (pk_side_rule){record->aspect, record->constraints.align, record->pow2};
}

pk_len pk_record_origin(const pk_record *record)
{
	pk_len align = record->constraints.align;

	return align ? pk_round_up(record->margin, align) : record->margin;
}

pk_point pk_record_limits(const pk_record *record)
{
	return pk_greatest_extent(pk_record_side_rule(record),
	                          (pk_point){record->width, record->height});
}

pk_sheet_name pk_name_sheet(const pk_record *record, pk_sheet sheet)
{
	pk_sheet_name name;

	snprintf(name.text, sizeof name.text, "%s:%" PRIu32, record->stocks.at[sheet.stock].name,
	         sheet.number);
	return name;
}

pk_sheet_name pk_name_container(const pk_record *record, pk_sheet sheet)
{
	pk_sheet_name name = {"the layout"};

	if (sheet.number > 0)
		snprintf(name.text, sizeof name.text, "sheet %s:%" PRIu32,
		         record->stocks.at[sheet.stock].name, sheet.number);
	return name;
}

static bool fits_within(const pk_record *record, pk_len w, pk_len h, pk_len width, pk_len height)
{
	pk_len margins = pk_record_origin(record) + record->margin;

	return (width == 0 || w + margins <= width) && (height == 0 || h + margins <= height);
}

bool pk_record_has_room(const pk_record *record, pk_len w, pk_len h)
{
	pk_point limits = pk_record_limits(record);

	for (size_t i = 0; i < record->stocks.count; i++)
		if (fits_within(record, w, h, record->stocks.at[i].w, record->stocks.at[i].h))
			return true;
	return !record->goal->has_stock && fits_within(record, w, h, limits.x, limits.y);
}

pk_box pk_cut_band(const pk_record *record, const pk_saw_cut *cut)
{
	return pk_box_between((pk_box){cut->from, cut->from, cut->to, cut->to},
	                      pk_other_axis(cut->along), cut->position,
	                      cut->position + record->gap);
}

pk_wide pk_stock_cost(const pk_stock *stock)
{
	return stock->cost < 0 ? (pk_wide)stock->w * stock->h : (pk_wide)stock->cost * PK_UNIT;
}

bool pk_name_needs_quotes(const char *name)
{
	for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
		bool no_break_space = at[0] == 0xc2 && at[1] == 0xa0;
		if (*at <= ' ' || *at == '#' || *at == '=' || *at == '"' || no_break_space)
			return true;
	}
	return *name == '\0';
}
