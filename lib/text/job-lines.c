/* The lines that state a job: its goal, settings and items. */
#include "text/lines.h"

#define MANY SIZE_MAX

static pk_len size_of(pk_parse_state *state, const pk_field *field)
{
	return pk_field_length(&state->fields, field, PK_AS_SIZE, 0);
}

static void note_status(pk_parse_state *state, pk_status status)
{
	state->fields.failed |= status != PK_OK;
}

static void set_goal(pk_parse_state *state, const pk_goal *goal)
{
	pk_record *record = state->record;

	if (record->goal_line == 0)
		record->goal_line = state->fields.where.line;
	else if (!goal->has_stock || !record->goal->has_stock)
		pk_fields_refuse(&state->fields, "a second goal: line %lu has set `%s`",
		                 (unsigned long)record->goal_line, record->goal->word);
	record->goal = goal;
}

static void parse_strip(pk_parse_state *state, const pk_field *words)
{
	set_goal(state, &pk_goals[PK_STRIP]);
	state->record->width = size_of(state, &words[0]);
}

static void parse_box(pk_parse_state *state, const pk_field *words)
{
	set_goal(state, &pk_goals[PK_BOX]);
	state->record->width = size_of(state, &words[0]);
	state->record->height = size_of(state, &words[1]);
}

static bool take_pow2(pk_fields *fields)
{
	static const char *const words[] = {"", "pow2"};

	return pk_field_choice(fields, pk_take_option(fields, "sides"), words, PK_COUNT(words));
}

static void parse_free(pk_parse_state *state, const pk_field *words)
{
	(void)words;
	set_goal(state, &pk_goals[PK_FREE]);
	state->record->width = size_of(state, pk_take_option(&state->fields, "maxw"));
	state->record->height = size_of(state, pk_take_option(&state->fields, "maxh"));
	state->record->aspect = size_of(state, pk_take_option(&state->fields, "aspect"));
	state->record->pow2 = take_pow2(&state->fields);
	if (state->record->aspect && state->record->aspect < PK_UNIT)
		pk_fields_refuse(&state->fields, "the aspect is below 1, which is a square");
}

static void parse_sheet(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_stock stock = {.name = words[0].text, .line = fields->where.line};

	set_goal(state, &pk_goals[PK_SHEET]);
	stock.w = size_of(state, &words[1]);
	stock.h = size_of(state, &words[2]);
	stock.count =
		pk_field_whole(fields, pk_take_option(fields, "count"), 1, INT32_MAX, PK_NONE);
	stock.cost = pk_field_length(fields, pk_take_option(fields, "cost"), PK_AS_COST, -1);
	stock.pow2 = take_pow2(fields);
	if (!fields->failed)
		note_status(state, pk_record_add_stock(fields->context, state->record, stock));
}

static void parse_costs(pk_parse_state *state, const pk_field *words)
{
	static const char *const of_modes[] = {
		[PK_SUM] = "sum", [PK_PRODUCT] = "", [PK_LARGEST] = "max"};
	pk_fields *fields = &state->fields;

	set_goal(state, &pk_goals[PK_COSTS]);
	state->record->combination = pk_field_choice(fields, &words[0], pk_combination_words,
	                                             PK_COUNT(pk_combination_words));
	state->record->mode_combination = pk_field_choice(fields, pk_take_option(fields, "modes"),
	                                                  of_modes, PK_COUNT(of_modes));
}

static void parse_note(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	uint32_t item = pk_field_name(fields, &words[0], &state->record->item_names, "item");

	if (!fields->failed && pk_record_add_note(fields->context, state->record, item,
	                                          words[1].text, fields->where.line))
		fields->failed = true;
}

static void parse_name(pk_parse_state *state, const pk_field *words)
{
	if (words[0].length == 0)
		pk_fields_refuse(&state->fields, "a name is empty");
	if (words[0].length > PK_MOST_NAME)
		pk_fields_refuse(&state->fields, "a name is past the limit of %d bytes",
		                 PK_MOST_NAME);
	state->record->name = pk_pool_text(&state->record->pool, words[0].text, words[0].length);
}

static void parse_unit(pk_parse_state *state, const pk_field *words)
{
	state->record->unit =
		pk_field_choice(&state->fields, words, pk_unit_words, PK_COUNT(pk_unit_words));
}

static void parse_gap(pk_parse_state *state, const pk_field *words)
{
	state->record->gap = pk_field_length(&state->fields, words, PK_AS_DISTANCE, 0);
}

static void parse_margin(pk_parse_state *state, const pk_field *words)
{
	state->record->margin = pk_field_length(&state->fields, words, PK_AS_DISTANCE, 0);
}

static pk_rotation rotation_of(pk_parse_state *state, const pk_field *field)
{
	return pk_field_choice(&state->fields, field, pk_rotation_words,
	                       PK_COUNT(pk_rotation_words));
}

static void parse_rotate(pk_parse_state *state, const pk_field *words)
{
	state->record->rotate = rotation_of(state, words);
}

static pk_mirroring mirroring_of(pk_parse_state *state, const pk_field *field)
{
	return pk_field_choice(&state->fields, field, pk_mirroring_words,
	                       PK_COUNT(pk_mirroring_words));
}

static void parse_mirror(pk_parse_state *state, const pk_field *words)
{
	state->record->mirror = mirroring_of(state, words);
}

static void parse_align(pk_parse_state *state, const pk_field *words)
{
	state->record->constraints.features |= PK_ALIGN;
	state->record->constraints.align = size_of(state, words);
}

static void parse_guillotine(pk_parse_state *state, const pk_field *words)
{
	pk_constraints *constraints = &state->record->constraints;
	pk_fields *fields = &state->fields;

	(void)words;
	constraints->features |= PK_GUILLOTINE;
	constraints->stages =
		pk_field_whole(fields, pk_take_option(fields, "stages"), 1, PK_MOST_STAGES, 0);
	constraints->first_cut = pk_field_choice(fields, pk_take_option(fields, "first"),
	                                         pk_first_cut_words, PK_COUNT(pk_first_cut_words));
}

static void parse_keepout(pk_parse_state *state, const pk_field *words)
{
	pk_keepout keepout = {.line = state->fields.where.line};

	keepout.box.x0 = pk_field_length(&state->fields, &words[0], PK_AS_COORDINATE, 0);
	keepout.box.y0 = pk_field_length(&state->fields, &words[1], PK_AS_COORDINATE, 0);
	keepout.box.x1 = keepout.box.x0 + size_of(state, &words[2]);
	keepout.box.y1 = keepout.box.y0 + size_of(state, &words[3]);
	keepout.on = pk_take_sheet(state);
	if (!PK_PUSH(state->record->keepouts, keepout))
		pk_fields_refuse(&state->fields, "out of memory");
}

static pk_item item_of(pk_parse_state *state, const pk_field *name, pk_form form)
{
	pk_fields *fields = &state->fields;
	pk_item item = pk_rect_item(name->text, 0, 0, fields->where.line);

	item.form = (uint8_t)form;
	if (fields->options.count == 0)
		return item;
	const pk_field *profit = pk_take_option(fields, "profit");
	item.optional = profit != NULL;
	item.profit = pk_field_length(fields, profit, PK_AS_COST, 0);
	item.count = pk_field_whole(fields, pk_take_option(fields, "count"), 1,
	                            profit ? PK_MOST_OPTIONAL_COUNT : PK_MOST_COPIES, 1);
	item.rotate = (uint8_t)rotation_of(state, pk_take_option(fields, "rotate"));
	item.mirror = (uint8_t)mirroring_of(state, pk_take_option(fields, "mirror"));
	item.group = pk_field_whole(fields, pk_take_option(fields, "group"), 0, INT32_MAX, PK_NONE);
	return item;
}

static pk_mode mode_of(pk_parse_state *state, const pk_field *sides)
{
	pk_fields *fields = &state->fields;
	const pk_names *curves = &state->record->curve_names;
	pk_mode mode = {.xcost = PK_NONE, .ycost = PK_NONE};

	mode.w = size_of(state, &sides[0]);
	mode.h = size_of(state, &sides[1]);
	if (fields->options.count == 0)
		return mode;
	mode.cost = pk_field_length(fields, pk_take_option(fields, "cost"), PK_AS_COST, 0);
	mode.xcost = pk_field_name(fields, pk_take_option(fields, "xcost"), curves, "curve");
	mode.ycost = pk_field_name(fields, pk_take_option(fields, "ycost"), curves, "curve");
	return mode;
}

static void parse_rect(pk_parse_state *state, const pk_field *words)
{
	pk_context *context = state->fields.context;
	pk_record *record = state->record;
	pk_mode mode = mode_of(state, &words[1]);
	pk_item item = item_of(state, &words[0], PK_RECT);

	item.w = mode.w;
	item.h = mode.h;
	if (!state->fields.failed)
		note_status(state, pk_record_add_item(context, record, item));
	if (!state->fields.failed && (mode.cost || mode.xcost != PK_NONE || mode.ycost != PK_NONE))
		note_status(state,
		            pk_record_add_mode(context, record, (uint32_t)record->items.count - 1,
		                               mode, true));
}

static void parse_mode(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	uint32_t item = pk_field_name(fields, &words[0], &state->record->item_names, "item");
	pk_mode mode = mode_of(state, &words[1]);

	if (!fields->failed && state->record->items.at[item].form != PK_RECT)
		pk_fields_refuse(fields, "only a `rect` has modes");
	if (!fields->failed)
		note_status(state,
		            pk_record_add_mode(fields->context, state->record, item, mode, false));
}

static void add_point(pk_parse_state *state, pk_len x, pk_len y)
{
	if (!PK_PUSH(state->points, (pk_point){x, y}))
		pk_fields_refuse(&state->fields, "out of memory");
}

static void parse_shape(pk_parse_state *state, const pk_field *words, pk_form form)
{
	pk_fields *fields = &state->fields;
	size_t numbers = form == PK_POLY ? 2 : 4;
	pk_item item = item_of(state, &words[0], form);
	pk_field parts[4];

	state->points.count = 0;
	for (size_t i = 1; i < fields->words.count - 1 && !fields->failed; i++) {
		if (!pk_field_parts(&words[i], ',', parts, numbers))
			pk_fields_refuse(fields,
			                 "'%.200s' is not %s (with points, not decimal commas)",
			                 words[i].text, form == PK_POLY ? "X,Y" : "X,Y,W,H");
		for (size_t at = 0; at < numbers && !fields->failed; at += 2) {
			pk_range range = at == 0 ? PK_AS_COORDINATE : PK_AS_SIZE;
			pk_len x = pk_field_length(fields, &parts[at], range, 0);
			add_point(state, x, pk_field_length(fields, &parts[at + 1], range, 0));
		}
	}
	if (!fields->failed)
		note_status(state, pk_record_add_shape(fields->context, state->record, item,
		                                       state->points.at, state->points.count));
}

static void parse_poly(pk_parse_state *state, const pk_field *words)
{
	parse_shape(state, words, PK_POLY);
}

static void parse_block(pk_parse_state *state, const pk_field *words)
{
	parse_shape(state, words, PK_BLOCK);
}

static void parse_curve(pk_parse_state *state, const pk_field *words)
{
	pk_fields *fields = &state->fields;
	pk_curve curve = {.name = words[0].text, .line = fields->where.line};
	pk_field parts[2];

	state->points.count = 0;
	for (size_t i = 1; i < fields->words.count - 1; i++) {
		if (!pk_field_parts(&words[i], ':', parts, 2)) {
			pk_fields_refuse(fields, "'%.200s' is not X:V", words[i].text);
			return;
		}
		pk_len x = pk_field_length(fields, &parts[0], PK_AS_COORDINATE, 0);
		bool forbidden = pk_spells(parts[1].text, "inf");
		add_point(state, x,
		          forbidden ? PK_FORBIDDEN
		                    : pk_field_length(fields, &parts[1], PK_AS_COST, 0));
	}
	curve.points = state->points.at;
	curve.count = (uint32_t)state->points.count;
	curve.left = size_of(state, pk_take_option(fields, "left"));
	curve.right = size_of(state, pk_take_option(fields, "right"));
	if (!fields->failed)
		note_status(state, pk_record_add_curve(fields->context, state->record, curve));
}

const pk_line_kind pk_job_lines[] = {
	{"rect", "NAME W H", 3, 3, false, parse_rect},
	{"poly", "NAME X,Y X,Y ...", 2, MANY, false, parse_poly},
	{"block", "NAME X,Y,W,H ...", 2, MANY, false, parse_block},
	{"mode", "ITEM W H", 3, 3, false, parse_mode},
	{"note", "ITEM TEXT", 2, 2, false, parse_note},
	{"curve", "NAME X:V ...", 2, MANY, false, parse_curve},
	{"keepout", "X Y W H", 4, 4, false, parse_keepout},
	{"strip", "W", 1, 1, false, parse_strip},
	{"box", "W H", 2, 2, false, parse_box},
	{"free", "[maxw=W] [maxh=H] [aspect=R] [sides=pow2]", 0, 0, false, parse_free},
	{"sheet", "NAME W H", 3, 3, false, parse_sheet},
	{"costs", "sum|product|max", 1, 1, false, parse_costs},
	{"name", "NAME", 1, 1, true, parse_name},
	{"unit", "mm|cm|m|in|px", 1, 1, true, parse_unit},
	{"gap", "G", 1, 1, true, parse_gap},
	{"margin", "M", 1, 1, true, parse_margin},
	{"rotate", "no|180|yes", 1, 1, true, parse_rotate},
	{"mirror", "yes|no", 1, 1, true, parse_mirror},
	{"align", "A", 1, 1, true, parse_align},
	{"guillotine", "[stages=N] [first=x|y]", 0, 0, true, parse_guillotine},
	{0},
};
