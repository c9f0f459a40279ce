/* The lines that state a job: its goal, settings and items. */
#include "text/lines.h"

#define MANY SIZE_MAX

static pk_len size_of(pk_draft *draft, const pk_field *field)
{
	return pk_field_length(&draft->fields, field, PK_AS_SIZE, 0);
}

static void heed(pk_draft *draft, pk_status status)
{
	draft->fields.failed |= status != PK_OK;
}

static void set_goal(pk_draft *draft, const pk_goal *goal)
{
	pk_record *record = draft->record;

	if (record->goal_line == 0)
		record->goal_line = draft->fields.where.line;
	else if (!goal->has_stock || !record->goal->has_stock)
		pk_fields_refuse(&draft->fields, "a second goal: line %lu has set `%s`",
		                 (unsigned long)record->goal_line, record->goal->word);
	record->goal = goal;
}

static void parse_strip(pk_draft *draft, const pk_field *words)
{
	set_goal(draft, &pk_goals[PK_STRIP]);
	draft->record->width = size_of(draft, &words[0]);
}

static void parse_box(pk_draft *draft, const pk_field *words)
{
	set_goal(draft, &pk_goals[PK_BOX]);
	draft->record->width = size_of(draft, &words[0]);
	draft->record->height = size_of(draft, &words[1]);
}

static void parse_free(pk_draft *draft, const pk_field *words)
{
	(void)words;
	set_goal(draft, &pk_goals[PK_FREE]);
	draft->record->width = size_of(draft, pk_take_option(&draft->fields, "maxw"));
	draft->record->height = size_of(draft, pk_take_option(&draft->fields, "maxh"));
}

static void parse_sheet(pk_draft *draft, const pk_field *words)
{
	pk_fields *fields = &draft->fields;
	pk_stock stock = {.name = words[0].text, .line = fields->where.line};

	set_goal(draft, &pk_goals[PK_SHEET]);
	stock.w = size_of(draft, &words[1]);
	stock.h = size_of(draft, &words[2]);
	stock.count =
		pk_field_whole(fields, pk_take_option(fields, "count"), 1, INT32_MAX, PK_NONE);
	stock.cost = pk_field_length(fields, pk_take_option(fields, "cost"), PK_AS_COST, -1);
	if (!fields->failed)
		heed(draft, pk_record_add_stock(fields->context, draft->record, stock));
}

static void parse_costs(pk_draft *draft, const pk_field *words)
{
	static const char *const of_modes[] = {
		[PK_SUM] = "sum", [PK_PRODUCT] = "", [PK_LARGEST] = "max"};
	pk_fields *fields = &draft->fields;

	set_goal(draft, &pk_goals[PK_COSTS]);
	draft->record->combination = pk_field_choice(fields, &words[0], pk_combination_words,
	                                             PK_COUNT(pk_combination_words));
	draft->record->mode_combination = pk_field_choice(fields, pk_take_option(fields, "modes"),
	                                                  of_modes, PK_COUNT(of_modes));
}

static void parse_name(pk_draft *draft, const pk_field *words)
{
	if (words[0].length == 0)
		pk_fields_refuse(&draft->fields, "a name is empty");
	if (words[0].length > PK_MOST_NAME)
		pk_fields_refuse(&draft->fields, "a name is past the limit of %d bytes",
		                 PK_MOST_NAME);
	draft->record->name = pk_pool_text(&draft->record->pool, words[0].text, words[0].length);
}

static void parse_unit(pk_draft *draft, const pk_field *words)
{
	draft->record->unit =
		pk_field_choice(&draft->fields, words, pk_unit_words, PK_COUNT(pk_unit_words));
}

static void parse_gap(pk_draft *draft, const pk_field *words)
{
	draft->record->gap = pk_field_length(&draft->fields, words, PK_AS_DISTANCE, 0);
}

static void parse_margin(pk_draft *draft, const pk_field *words)
{
	draft->record->margin = pk_field_length(&draft->fields, words, PK_AS_DISTANCE, 0);
}

static pk_rotation rotation_of(pk_draft *draft, const pk_field *field)
{
	return pk_field_choice(&draft->fields, field, pk_rotation_words,
	                       PK_COUNT(pk_rotation_words));
}

static void parse_rotate(pk_draft *draft, const pk_field *words)
{
	draft->record->rotate = rotation_of(draft, words);
}

static void parse_keepout(pk_draft *draft, const pk_field *words)
{
	pk_keepout keepout = {.line = draft->fields.where.line};

	keepout.box.x0 = pk_field_length(&draft->fields, &words[0], PK_AS_COORDINATE, 0);
	keepout.box.y0 = pk_field_length(&draft->fields, &words[1], PK_AS_COORDINATE, 0);
	keepout.box.x1 = keepout.box.x0 + size_of(draft, &words[2]);
	keepout.box.y1 = keepout.box.y0 + size_of(draft, &words[3]);
	keepout.on = pk_take_sheet(draft);
	if (!PK_PUSH(draft->record->keepouts, keepout))
		pk_fields_refuse(&draft->fields, "out of memory");
}

static pk_item item_of(pk_draft *draft, const pk_field *name, pk_form form)
{
	pk_fields *fields = &draft->fields;
	pk_item item = pk_rect_item(name->text, 0, 0, fields->where.line);

	item.form = (uint8_t)form;
	if (fields->options.count == 0)
		return item;
	item.count = pk_field_whole(fields, pk_take_option(fields, "count"), 1, PK_MOST_COPIES, 1);
	item.rotate = (uint8_t)rotation_of(draft, pk_take_option(fields, "rotate"));
	item.mirror = pk_field_yes(fields, pk_take_option(fields, "mirror"));
	item.group = pk_field_whole(fields, pk_take_option(fields, "group"), 0, INT32_MAX, PK_NONE);
	return item;
}

static pk_mode mode_of(pk_draft *draft, const pk_field *sides)
{
	pk_fields *fields = &draft->fields;
	const pk_names *curves = &draft->record->curve_names;
	pk_mode mode = {.xcost = PK_NONE, .ycost = PK_NONE};

	mode.w = size_of(draft, &sides[0]);
	mode.h = size_of(draft, &sides[1]);
	if (fields->options.count == 0)
		return mode;
	mode.cost = pk_field_length(fields, pk_take_option(fields, "cost"), PK_AS_COST, 0);
	mode.xcost = pk_field_name(fields, pk_take_option(fields, "xcost"), curves, "curve");
	mode.ycost = pk_field_name(fields, pk_take_option(fields, "ycost"), curves, "curve");
	return mode;
}

static void parse_rect(pk_draft *draft, const pk_field *words)
{
	pk_context *context = draft->fields.context;
	pk_record *record = draft->record;
	pk_mode mode = mode_of(draft, &words[1]);
	pk_item item = item_of(draft, &words[0], PK_RECT);

	item.w = mode.w;
	item.h = mode.h;
	if (!draft->fields.failed)
		heed(draft, pk_record_add_item(context, record, item));
	if (!draft->fields.failed && (mode.cost || mode.xcost != PK_NONE || mode.ycost != PK_NONE))
		heed(draft, pk_record_add_mode(context, record, (uint32_t)record->items.count - 1,
		                               mode, true));
}

static void parse_mode(pk_draft *draft, const pk_field *words)
{
	pk_fields *fields = &draft->fields;
	uint32_t item = pk_field_name(fields, &words[0], &draft->record->item_names, "item");
	pk_mode mode = mode_of(draft, &words[1]);

	if (!fields->failed && draft->record->items.at[item].form != PK_RECT)
		pk_fields_refuse(fields, "only a `rect` has modes");
	if (!fields->failed)
		heed(draft, pk_record_add_mode(fields->context, draft->record, item, mode, false));
}

static void add_point(pk_draft *draft, pk_len x, pk_len y)
{
	if (!PK_PUSH(draft->points, (pk_point){x, y}))
		pk_fields_refuse(&draft->fields, "out of memory");
}

static void parse_shape(pk_draft *draft, const pk_field *words, pk_form form)
{
	pk_fields *fields = &draft->fields;
	size_t numbers = form == PK_POLY ? 2 : 4;
	pk_item item = item_of(draft, &words[0], form);
	pk_field pieces[4];

	draft->points.count = 0;
	for (size_t i = 1; i < fields->words.count - 1 && !fields->failed; i++) {
		if (!pk_field_cut(&words[i], ',', pieces, numbers))
			pk_fields_refuse(fields,
			                 "'%.200s' is not %s (with points, not decimal commas)",
			                 words[i].text, form == PK_POLY ? "X,Y" : "X,Y,W,H");
		for (size_t at = 0; at < numbers && !fields->failed; at += 2) {
			pk_range range = at == 0 ? PK_AS_COORDINATE : PK_AS_SIZE;
			pk_len x = pk_field_length(fields, &pieces[at], range, 0);
			add_point(draft, x, pk_field_length(fields, &pieces[at + 1], range, 0));
		}
	}
	if (!fields->failed)
		heed(draft, pk_record_add_shape(fields->context, draft->record, item,
		                                draft->points.at, draft->points.count));
}

static void parse_poly(pk_draft *draft, const pk_field *words)
{
	parse_shape(draft, words, PK_POLY);
}

static void parse_block(pk_draft *draft, const pk_field *words)
{
	parse_shape(draft, words, PK_BLOCK);
}

static void parse_curve(pk_draft *draft, const pk_field *words)
{
	pk_fields *fields = &draft->fields;
	pk_curve curve = {.name = words[0].text, .line = fields->where.line};
	pk_field pieces[2];

	draft->points.count = 0;
	for (size_t i = 1; i < fields->words.count - 1; i++) {
		if (!pk_field_cut(&words[i], ':', pieces, 2)) {
			pk_fields_refuse(fields, "'%.200s' is not X:V", words[i].text);
			return;
		}
		pk_len x = pk_field_length(fields, &pieces[0], PK_AS_COORDINATE, 0);
		bool forbidden = pk_spells(pieces[1].text, "inf");
		add_point(draft, x,
		          forbidden ? PK_FORBIDDEN
		                    : pk_field_length(fields, &pieces[1], PK_AS_COST, 0));
	}
	curve.points = draft->points.at;
	curve.count = (uint32_t)draft->points.count;
	curve.left = size_of(draft, pk_take_option(fields, "left"));
	curve.right = size_of(draft, pk_take_option(fields, "right"));
	if (!fields->failed)
		heed(draft, pk_record_add_curve(fields->context, draft->record, curve));
}

const pk_line_kind pk_job_lines[] = {
	{"rect", "NAME W H", 3, 3, false, parse_rect},
	{"poly", "NAME X,Y X,Y ...", 2, MANY, false, parse_poly},
	{"block", "NAME X,Y,W,H ...", 2, MANY, false, parse_block},
	{"mode", "ITEM W H", 3, 3, false, parse_mode},
	{"curve", "NAME X:V ...", 2, MANY, false, parse_curve},
	{"keepout", "X Y W H", 4, 4, false, parse_keepout},
	{"strip", "W", 1, 1, false, parse_strip},
	{"box", "W H", 2, 2, false, parse_box},
	{"free", "[maxw=W] [maxh=H]", 0, 0, false, parse_free},
	{"sheet", "NAME W H", 3, 3, false, parse_sheet},
	{"costs", "sum|product|max", 1, 1, false, parse_costs},
	{"name", "NAME", 1, 1, true, parse_name},
	{"unit", "mm|cm|m|in|px", 1, 1, true, parse_unit},
	{"gap", "G", 1, 1, true, parse_gap},
	{"margin", "M", 1, 1, true, parse_margin},
	{"rotate", "no|180|yes", 1, 1, true, parse_rotate},
	{0},
};
