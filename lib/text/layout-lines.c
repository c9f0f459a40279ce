/* The lines that tools add to a job: at, seq, pos, nfp, cut, offcut and result. */
#include <string.h>

#include "model/item.h"
#include "text/lines.h"
#include "text/result.h"

pk_sheet pk_take_sheet(pk_parse_state *state)
{
	pk_fields *fields = &state->fields;
	const pk_field *on = pk_take_option(fields, "on");
	char *colon = on ? strrchr(on->text, ':') : NULL;
	pk_sheet sheet = {0};

	if (on && !colon)
		pk_fields_refuse(fields, "on: '%.200s' is not SHEET:K", on->text);
	if (!colon)
		return sheet;
	pk_field name = {.text = on->text, .length = (size_t)(colon - on->text)};
	pk_field number = {.key = on->key, .text = colon + 1, .length = strlen(colon + 1)};
	sheet.stock = pk_field_name(fields, &name, &state->record->stock_names, "sheet");
	sheet.number = pk_field_whole(fields, &number, 1, INT32_MAX, 0);
	return sheet;
}

/* Lines often name the items in their order, and then no search is needed. */
static uint32_t item_named(pk_parse_state *state, const pk_field *name)
{
	const pk_names *table = &state->record->item_names;
	uint32_t item = state->next_item;
	bool guessed = state->in_order && item < table->names.count &&
	               strcmp(table->names.at[item], name->text) == 0;

	if (!guessed)
		item = pk_field_name(&state->fields, name, table, "item");
	state->in_order = item == state->next_item;
	state->next_item = item + 1;
	return item;
}

static pk_turn take_turn(pk_fields *fields)
{
	static const char *const angles[] = {"0", "90", "180", "270"};
	unsigned quarters = pk_field_choice(fields, pk_take_option(fields, "turn"), angles, 4);

	return (pk_turn){(uint8_t)quarters, pk_field_yes(fields, pk_take_option(fields, "mirror"))};
}

static uint32_t take_mode(pk_fields *fields)
{
	return pk_field_whole(fields, pk_take_option(fields, "mode"), 1, INT32_MAX, 1) - 1;
}

static pk_placement placement_of(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_placement placement = {.item = item_named(state, words), .line = fields->where.line};

	placement.x = pk_field_length(fields, &words[1], PK_AS_COORDINATE, 0);
	placement.y = pk_field_length(fields, &words[2], PK_AS_COORDINATE, 0);
	if (fields->options.count > 0)
		placement.turn = take_turn(fields);
	return placement;
}

static void note_pushed(pk_parse_state *state, bool pushed)
{
	if (!pushed)
		pk_fields_refuse(&state->fields, "out of memory");
}

static void limit_copies(pk_parse_state *state, size_t lines)
{
	if (lines >= PK_MOST_COPIES)
		pk_fields_refuse(&state->fields, "the record is past the limit of %d copies",
		                 PK_MOST_COPIES);
}

static void parse_at(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_record *record = state->record;
	pk_placement placement = placement_of(state, words);

	if (fields->options.count > 0) {
		placement.mode = take_mode(fields);
		placement.on = pk_take_sheet(state);
		placement.fixed = pk_field_yes(fields, pk_take_option(fields, "fixed"));
	}
	limit_copies(state, record->placements.count);
	/* Most layouts place every item, and moving a large array costs as much as filling it. */
	note_pushed(state, PK_RESERVE(record->placements, record->items.count) &&
	                           PK_PUSH(record->placements, placement));
}

static void parse_pos(pk_parse_state *state, const pk_field *words)
{
	note_pushed(state, PK_PUSH(state->record->positions, placement_of(state, words)));
}

static void parse_seq(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_rank rank = {.item = item_named(state, words), .line = fields->where.line};

	rank.plus = pk_field_whole(fields, &words[1], 1, PK_MOST_COPIES, 1) - 1;
	rank.minus = pk_field_whole(fields, &words[2], 1, PK_MOST_COPIES, 1) - 1;
	rank.turn = take_turn(fields);
	rank.mode = take_mode(fields);
	limit_copies(state, state->record->ranks.count);
	note_pushed(state, PK_PUSH(state->record->ranks, rank));
}

/* A no-fit polygon or an offcut may reach past the last copy, so it has twice the usual limit. */
static pk_len wide_number(pk_fields *fields, const pk_field *field, pk_len least)
{
	pk_wide number = 0;
	const char *fault = pk_parse_decimal(field->text, field->length, PK_LENGTH_PLACES, &number);

	if (!fault && (number < least || number > 2 * PK_MOST_COORDINATE))
		fault = least > 0 && number <= 0 ? "is not above 0"
		                                 : "is past the limit on coordinates";
	if (fault)
		pk_fields_refuse(fields, "'%.200s' %s", field->text, fault);
	return fault ? 0 : (pk_len)number;
}

static pk_len wide_coordinate(pk_fields *fields, const pk_field *field)
{
	return wide_number(fields, field, -2 * PK_MOST_COORDINATE);
}

/* X Y W H. */
static pk_box wide_box(pk_fields *fields, const pk_field *words)
{
	pk_box box = {.x0 = wide_coordinate(fields, &words[0])};

	box.y0 = wide_coordinate(fields, &words[1]);
	box.x1 = box.x0 + wide_number(fields, &words[2], 1);
	box.y1 = box.y0 + wide_number(fields, &words[3], 1);
	return box;
}

static void parse_nfp(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_zone zone = {.moving = item_named(state, &words[0])};

	zone.fixed = item_named(state, &words[1]);
	zone.box = wide_box(fields, &words[2]);
	zone.turn = take_turn(fields);
	note_pushed(state, PK_PUSH(state->record->zones, zone));
}

static void parse_cut(pk_parse_state *state, const pk_field *words)
{
	static const char *const axes[] = {"x", "y"};
	pk_fields *fields = &state->fields;
	const pk_field *stage = pk_take_option(fields, "stage");
	pk_saw_cut cut = {.along = pk_field_choice(fields, &words[0], axes, PK_COUNT(axes)),
	                  .line = fields->where.line};

	cut.position = wide_coordinate(fields, &words[1]);
	cut.from = wide_coordinate(fields, &words[2]);
	cut.to = wide_coordinate(fields, &words[3]);
	cut.stage = pk_field_whole(fields, stage, 0, INT32_MAX, 0);
	cut.on = pk_take_sheet(state);
	if (cut.from >= cut.to)
		pk_fields_refuse(fields, "a cut runs from the lesser coordinate to the greater");
	if (!stage)
		pk_fields_refuse(fields, "a cut needs stage=K");
	note_pushed(state, PK_PUSH(state->record->cuts, cut));
}

static void parse_offcut(pk_parse_state *state, const pk_field *words)
{
	pk_offcut offcut = {.box = wide_box(&state->fields, words),
	                    .line = state->fields.where.line};

	offcut.on = pk_take_sheet(state);
	note_pushed(state, PK_PUSH(state->record->offcuts, offcut));
}

/* -1 if the line lacks the key. */
static pk_wide take_value(pk_fields *fields, const char *key)
{
	const pk_field *field = pk_take_option(fields, key);
	pk_wide value = -1;

	if (!field)
		return -1;
	const char *fault = pk_parse_decimal(field->text, field->length, PK_VALUE_PLACES, &value);
	if (fault || value < 0)
		pk_fields_refuse(fields, "%s: '%.200s' %s", key, field->text,
		                 fault ? fault : "is negative");
	return value;
}

static pk_shard take_shard(pk_fields *fields)
{
	const pk_field *part = pk_take_option(fields, "shard");
	const pk_field *split = pk_take_option(fields, "split");
	const pk_field *bound = pk_take_option(fields, "part-bound");
	pk_shard shard = {0};
	pk_field parts[2];

	if (!part || !split || !bound)
		return shard;
	if (!pk_field_parts(part, '/', parts, 2) ||
	    !pk_parse_whole(split->text, split->length, &shard.split)) {
		pk_fields_refuse(fields, "a shard is written shard=I/N split=NUMBER");
		return shard;
	}
	shard.count = pk_field_whole(fields, &parts[1], 1, INT32_MAX, 1);
	shard.index = pk_field_whole(fields, &parts[0], 1, shard.count, 1);
	shard.bound =
		pk_spells(bound->text, "inf") ? PK_INFINITE : take_value(fields, "part-bound");
	shard.finished = pk_field_yes(fields, pk_take_option(fields, "finished"));
	return shard;
}

static void parse_result(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_result *result = &state->record->result;
	const pk_field *by = pk_take_option(fields, "by");

	(void)words;
	result->present = true;
	result->line = fields->where.line;
	result->status = pk_field_choice(fields, pk_take_option(fields, "status"), pk_verdict_words,
	                                 PK_COUNT(pk_verdict_words));
	for (size_t i = 0; i < PK_RESULT_NUMBERS; i++)
		*pk_result_number(result, i) = take_value(fields, pk_result_keys[i]);
	if (by)
		result->by = pk_pool_text(&state->record->pool, by->text, by->length);
	result->shard = take_shard(fields);
	fields->options.count = 0; /* other keys are for other programs */
}

const pk_line_kind pk_layout_lines[] = {
	{"at", "ITEM X Y", 3, 3, false, parse_at},
	{"pos", "ITEM X Y", 3, 3, false, parse_pos},
	{"nfp", "MOVING FIXED X Y W H", 6, 6, false, parse_nfp},
	{"seq", "ITEM P M", 3, 3, false, parse_seq},
	{"cut", "x|y POS FROM TO stage=K", 4, 4, false, parse_cut},
	{"offcut", "X Y W H", 4, 4, false, parse_offcut},
	{"result", "KEY=VALUE ...", 0, 0, true, parse_result},
	{0},
};

static pk_status check_mode(pk_context *context, const pk_record *record, uint32_t item,
                            uint32_t mode, uint32_t line)
{
	if (mode == 0 || mode < pk_item_mode_count(&record->items.at[item]))
		return PK_OK;
	return pk_fail(context, pk_line_of(record, line), "'%s' has no mode %lu",
	               record->items.at[item].name, (unsigned long)mode + 1);
}

/* `taken` has, for each rank, a bit for each of the two sequences. */
static pk_status check_rank(pk_context *context, const pk_record *record, const pk_rank *rank,
                            uint8_t *taken)
{
	pk_where where = pk_line_of(record, rank->line);

	if (rank->plus >= record->copies || rank->minus >= record->copies)
		return pk_fail(context, where, "a rank is above the number of copies, %zu",
		               record->copies);
	if (taken[rank->plus] & 1 || taken[rank->minus] & 2)
		return pk_fail(context, where, "an earlier `seq` line has the same rank");
	taken[rank->plus] |= 1;
	taken[rank->minus] |= 2;
	return check_mode(context, record, rank->item, rank->mode, rank->line);
}

static pk_status check_placed_parts(pk_context *context, const pk_record *record)
{
	size_t parts = 0;

	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		const pk_item *item = &record->items.at[at->item];
		parts += pk_item_is_rectangle(item) ? 0 : item->extra->part_count;
		if (parts > PK_MOST_PLACED_PARTS)
			return pk_fail(context, pk_line_of(record, at->line),
			               "the placed shapes are past the limit of %d parts in all",
			               PK_MOST_PLACED_PARTS);
	}
	return PK_OK;
}

pk_status pk_check_layout_lines(pk_context *context, const pk_record *record)
{
	if (check_placed_parts(context, record))
		return PK_ERROR;
	for (size_t i = 0; i < record->placements.count; i++) {
		const pk_placement *at = &record->placements.at[i];
		if (check_mode(context, record, at->item, at->mode, at->line))
			return PK_ERROR;
	}
	if (record->ranks.count == 0)
		return PK_OK;

	uint8_t *taken =
		calloc((size_t)pk_min((pk_len)record->copies, PK_MOST_COPIES), sizeof *taken);
	if (!taken)
		return pk_out_of_memory(context);
	pk_status status = PK_OK;
	for (size_t i = 0; status == PK_OK && i < record->ranks.count; i++)
		status = check_rank(context, record, &record->ranks.at[i], taken);
	free(taken);
	return status;
}
