#include "text/write.h"

#include <inttypes.h>

#include "model/item.h"
#include "text/result.h"

void pk_put_name(pk_output *out, const char *name)
{
	if (!pk_name_needs_quotes(name)) {
		pk_put(out, name);
		return;
	}
	pk_put_char(out, '"');
	for (; *name; name++) {
		if (*name == '"' || *name == '\\' || *name == '\n')
			pk_put_char(out, '\\');
		pk_put_char(out, (char)(*name == '\n' ? 'n' : *name));
	}
	pk_put_char(out, '"');
}

static void put_word(pk_output *out, const char *before, const char *word)
{
	pk_put(out, before);
	pk_put_name(out, word);
}

static void put_length(pk_output *out, const char *before, pk_len length)
{
	pk_put(out, before);
	pk_put_length(out, length);
}

static void put_whole(pk_output *out, const char *before, uint32_t number)
{
	pk_put(out, before);
	pk_put_whole(out, number);
}

static void put_pair(pk_output *out, pk_len a, pk_len b)
{
	pk_put_char(out, ' ');
	pk_put_length(out, a);
	pk_put_char(out, ' ');
	pk_put_length(out, b);
}

static void put_box(pk_output *out, pk_box box)
{
	put_pair(out, box.x0, box.y0);
	put_pair(out, box.x1 - box.x0, box.y1 - box.y0);
}

static void put_turn(pk_output *out, pk_turn turn, uint32_t mode)
{
	if (turn.quarters)
		put_whole(out, " turn=", 90U * turn.quarters);
	if (turn.mirrored)
		pk_put(out, " mirror=yes");
	if (mode)
		put_whole(out, " mode=", mode + 1);
}

static void put_sheet(pk_output *out, const pk_record *record, pk_sheet sheet)
{
	if (sheet.number == 0)
		return;
	put_word(out, " on=", record->stocks.at[sheet.stock].name);
	put_whole(out, ":", sheet.number);
}

static void put_stock(pk_output *out, const pk_stock *stock)
{
	put_word(out, "sheet ", stock->name);
	put_pair(out, stock->w, stock->h);
	if (stock->count != PK_NONE)
		put_whole(out, " count=", stock->count);
	if (stock->cost >= 0)
		put_length(out, " cost=", stock->cost);
	if (stock->pow2)
		pk_put(out, " sides=pow2");
	pk_put_char(out, '\n');
}

static void put_goal(pk_output *out, const pk_record *record)
{
	if (record->goal->has_stock) {
		for (size_t i = 0; i < record->stocks.count; i++)
			put_stock(out, &record->stocks.at[i]);
		return;
	}
	pk_put(out, record->goal->word);
	if (record->width)
		put_length(out, record->goal->open_width ? " maxw=" : " ", record->width);
	if (record->height)
		put_length(out, record->goal->open_height ? " maxh=" : " ", record->height);
	if (record->aspect)
		put_length(out, " aspect=", record->aspect);
	if (record->pow2)
		pk_put(out, " sides=pow2");
	if (record->goal->has_costs)
		put_word(out, " ", pk_combination_words[record->combination]);
	if (record->goal->has_costs && record->mode_combination != PK_SUM)
		put_word(out, " modes=", pk_combination_words[record->mode_combination]);
	pk_put_char(out, '\n');
}

static void put_setting(pk_output *out, const char *keyword, const char *word)
{
	put_word(out, keyword, word);
	pk_put_char(out, '\n');
}

static void put_guillotine(pk_output *out, const pk_constraints *constraints)
{
	pk_put(out, "guillotine");
	if (constraints->stages) {
		pk_put(out, " stages=");
		pk_put_whole(out, constraints->stages);
	}
	if (constraints->first_cut)
		put_word(out, " first=", pk_first_cut_words[constraints->first_cut]);
	pk_put_char(out, '\n');
}

static void put_settings(pk_output *out, const pk_record *record)
{
	if (record->name)
		put_setting(out, "name ", record->name);
	if (record->unit)
		put_setting(out, "unit ", pk_unit_words[record->unit]);
	put_goal(out, record);
	if (record->gap)
		put_setting(out, "gap ", pk_show_length(record->gap).text);
	if (record->margin)
		put_setting(out, "margin ", pk_show_length(record->margin).text);
	if (record->rotate)
		put_setting(out, "rotate ", pk_rotation_words[record->rotate]);
	if (record->mirror)
		put_setting(out, "mirror ", pk_mirroring_words[record->mirror]);
	if (record->constraints.align)
		put_setting(out, "align ", pk_show_length(record->constraints.align).text);
	if (pk_is_guillotine(&record->constraints))
		put_guillotine(out, &record->constraints);
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_put(out, "keepout");
		put_box(out, record->keepouts.at[i].box);
		put_sheet(out, record, record->keepouts.at[i].on);
		pk_put_char(out, '\n');
	}
}

static void put_curve(pk_output *out, const pk_curve *curve)
{
	put_word(out, "curve ", curve->name);
	for (uint32_t i = 0; i < curve->count; i++) {
		put_length(out, " ", curve->points[i].x);
		if (curve->points[i].y == PK_FORBIDDEN)
			pk_put(out, ":inf");
		else
			put_length(out, ":", curve->points[i].y);
	}
	if (curve->left)
		put_length(out, " left=", curve->left);
	if (curve->right)
		put_length(out, " right=", curve->right);
	pk_put_char(out, '\n');
}

static void put_mode(pk_output *out, const pk_record *record, pk_mode mode)
{
	put_pair(out, mode.w, mode.h);
	if (mode.cost)
		put_length(out, " cost=", mode.cost);
	if (mode.xcost != PK_NONE)
		put_word(out, " xcost=", record->curves.at[mode.xcost].name);
	if (mode.ycost != PK_NONE)
		put_word(out, " ycost=", record->curves.at[mode.ycost].name);
}

static void put_item(pk_output *out, const pk_record *record, const pk_item *item)
{
	pk_put(out, pk_form_words[item->form]);
	put_word(out, " ", item->name);
	if (item->form == PK_RECT)
		put_mode(out, record, pk_item_mode(item, 0));
	for (uint32_t i = 0; item->form != PK_RECT && i < item->extra->corner_count; i++) {
		put_length(out, item->form == PK_BLOCK && i % 2 ? "," : " ",
		           item->extra->corners[i].x);
		put_length(out, ",", item->extra->corners[i].y);
	}
	if (item->count != 1)
		put_whole(out, " count=", item->count);
	if (item->optional)
		put_length(out, " profit=", item->profit);
	if (item->rotate)
		put_word(out, " rotate=", pk_rotation_words[item->rotate]);
	if (item->mirror == PK_MIRROR_YES || (item->mirror && record->mirror))
		put_word(out, " mirror=", pk_mirroring_words[item->mirror]);
	if (item->group != PK_NONE)
		put_whole(out, " group=", item->group);
	pk_put_char(out, '\n');

	for (uint32_t mode = 1; mode < pk_item_mode_count(item); mode++) {
		put_word(out, "mode ", item->name);
		put_mode(out, record, pk_item_mode(item, mode));
		pk_put_char(out, '\n');
	}
	for (size_t i = 0; pk_item_note(item, i); i++) {
		put_word(out, "note ", item->name);
		put_setting(out, " ", pk_item_note(item, i));
	}
}

static void put_placement(pk_output *out, const pk_record *record, const char *keyword,
                          const pk_placement *placement)
{
	put_word(out, keyword, record->items.at[placement->item].name);
	put_pair(out, placement->x, placement->y);
	put_turn(out, placement->turn, placement->mode);
	put_sheet(out, record, placement->on);
	if (placement->fixed)
		pk_put(out, " fixed=yes");
	pk_put_char(out, '\n');
}

static void put_rank(pk_output *out, const pk_record *record, const pk_rank *rank)
{
	put_word(out, "seq ", record->items.at[rank->item].name);
	put_whole(out, " ", rank->plus + 1);
	put_whole(out, " ", rank->minus + 1);
	put_turn(out, rank->turn, rank->mode);
	pk_put_char(out, '\n');
}

static void put_cuts(pk_output *out, const pk_record *record)
{
	for (size_t i = 0; i < record->cuts.count; i++) {
		const pk_saw_cut *cut = &record->cuts.at[i];

		put_length(out, cut->along == PK_X ? "cut x " : "cut y ", cut->position);
		put_pair(out, cut->from, cut->to);
		put_whole(out, " stage=", cut->stage);
		put_sheet(out, record, cut->on);
		pk_put_char(out, '\n');
	}
	for (size_t i = 0; i < record->offcuts.count; i++) {
		pk_put(out, "offcut");
		put_box(out, record->offcuts.at[i].box);
		put_sheet(out, record, record->offcuts.at[i].on);
		pk_put_char(out, '\n');
	}
}

void pk_put_record_head(pk_output *out, const pk_record *record)
{
	pk_put(out, "pk 1\n");
	put_settings(out, record);
	for (size_t i = 0; i < record->curves.count; i++)
		put_curve(out, &record->curves.at[i]);
	for (size_t i = 0; i < record->items.count; i++)
		put_item(out, record, &record->items.at[i]);
	for (size_t i = 0; i < record->placements.count; i++)
		put_placement(out, record, "at ", &record->placements.at[i]);
	for (size_t i = 0; i < record->ranks.count; i++)
		put_rank(out, record, &record->ranks.at[i]);
	put_cuts(out, record);
}

void pk_put_position(pk_output *out, const pk_record *record, const pk_placement *position)
{
	put_placement(out, record, "pos ", position);
}

void pk_put_zone(pk_output *out, const pk_record *record, const pk_zone *zone)
{
	put_word(out, "nfp ", record->items.at[zone->moving].name);
	put_word(out, " ", record->items.at[zone->fixed].name);
	put_box(out, zone->box);
	put_turn(out, zone->turn, 0);
	pk_put_char(out, '\n');
}

static void put_shard(pk_output *out, const pk_shard *shard)
{
	pk_put_format(out,
	              " shard=%" PRIu32 "/%" PRIu32 " split=%" PRIu64 " part-bound=%s finished=%s",
	              shard->index, shard->count, shard->split,
	              shard->bound == PK_INFINITE ? "inf" : pk_show_value(shard->bound).text,
	              shard->finished ? "yes" : "no");
}

static void put_result(pk_output *out, pk_result result)
{
	put_word(out, "result status=", pk_verdict_words[result.status]);
	for (size_t i = 0; i < PK_RESULT_NUMBERS; i++) {
		pk_wide number = *pk_result_number(&result, i);
		if (number >= 0)
			pk_put_format(out, " %s=%s", pk_result_keys[i], pk_show_value(number).text);
	}
	if (result.by)
		put_word(out, " by=", result.by);
	if (result.shard.count)
		put_shard(out, &result.shard);
	pk_put_char(out, '\n');
}

void pk_put_record_tail(pk_output *out, const pk_record *record)
{
	if (record->result.present)
		put_result(out, record->result);
	pk_put(out, "end\n");
}

void pk_put_record(pk_output *out, const pk_record *record)
{
	pk_put_record_head(out, record);
	for (size_t i = 0; i < record->zones.count; i++)
		pk_put_zone(out, record, &record->zones.at[i]);
	for (size_t i = 0; i < record->positions.count; i++)
		pk_put_position(out, record, &record->positions.at[i]);
	pk_put_record_tail(out, record);
}
