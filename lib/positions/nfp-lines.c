/* pk-nfp: the no-fit polygons of a layout or a pair, as `nfp` lines or as overlap numbers. */
#include <string.h>

#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"
#include "model/lengths.h"
#include "positions/moving-item.h"
#include "text/write.h"

typedef struct {
	pk_item_list items; /* those that move, one after another */
	const pk_placement *fixed;
	size_t fixed_count;
	pk_placement at_origin; /* the fixed copy of a pair */

	pk_moving_item moving;
	pk_boxes nfp;
	pk_output out;
} nfp_writer;

/* A name may hold commas too, so each is tried as the one that divides the pair. */
static pk_status choose_pair(pk_context *context, nfp_writer *writer, const char *pair)
{
	const pk_record *record = writer->moving.record;

	if (pk_option_text(context, "item"))
		return pk_fail(context, PK_NOWHERE, "give an item or a pair, not both");
	for (const char *comma = strchr(pair, ','); comma; comma = strchr(comma + 1, ',')) {
		uint32_t fixed = pk_names_find(&record->item_names, pair, (size_t)(comma - pair));
		uint32_t moving = pk_names_find(&record->item_names, comma + 1, strlen(comma + 1));

		if (fixed == PK_NONE || moving == PK_NONE)
			continue;
		writer->at_origin.item = fixed;
		writer->fixed = &writer->at_origin;
		writer->fixed_count = 1;
		return PK_PUSH(writer->items, moving) ? PK_OK : pk_out_of_memory(context);
	}
	return pk_fail(context, pk_line_of(record, record->line),
	               "the pair '%s' does not name two items, as FIXED,MOVING", pair);
}

static pk_status choose(pk_context *context, nfp_writer *writer)
{
	const pk_record *record = writer->moving.record;
	const char *pair = pk_option_text(context, "pair");

	if (pair)
		return choose_pair(context, writer, pair);
	if (pk_require_one_container(context, record) != PK_OK)
		return PK_ERROR;
	writer->fixed = record->placements.at;
	writer->fixed_count = record->placements.count;
	if (pk_choose_moving(context, record, &writer->items) != PK_OK)
		return PK_ERROR;
	for (size_t i = 0; i < writer->items.count; i++) {
		const pk_item *item = &record->items.at[writer->items.at[i]];

		if (pk_item_mode_count(item) > 1)
			return pk_fail(
				context, pk_line_of(record, item->line),
				"'%s' has modes, which an `nfp` line cannot name; use pk-blpos",
				item->name);
	}
	return PK_OK;
}

static bool find_polygon(nfp_writer *writer, size_t fixed)
{
	writer->nfp.count = 0;
	return pk_moving_item_nfp(&writer->moving, &writer->fixed[fixed], &writer->nfp);
}

static bool put_overlap_number(nfp_writer *writer, uint32_t item, pk_len x, pk_len y)
{
	uint64_t overlaps = 0;

	if (!pk_moving_item_set(&writer->moving, item, 0, (pk_turn){0}))
		return false;
	for (size_t fixed = 0; fixed < writer->fixed_count; fixed++) {
		bool inside = false;

		if (!find_polygon(writer, fixed))
			return false;
		for (size_t i = 0; i < writer->nfp.count && !inside; i++)
			inside = pk_nfp_holds(writer->nfp.at[i], x, y);
		overlaps += inside;
	}
	pk_put_name(&writer->out, writer->moving.record->items.at[item].name);
	pk_put_char(&writer->out, ' ');
	pk_put_whole(&writer->out, overlaps);
	pk_put_char(&writer->out, '\n');
	return true;
}

static bool put_polygons(nfp_writer *writer, uint32_t item, pk_turn turn)
{
	if (!pk_moving_item_set(&writer->moving, item, 0, turn))
		return false;
	for (size_t fixed = 0; fixed < writer->fixed_count && !writer->out.error; fixed++) {
		if (!find_polygon(writer, fixed))
			return false;
		for (size_t i = 0; i < writer->nfp.count; i++)
			pk_put_zone(&writer->out, writer->moving.record,
			            &(pk_zone){writer->nfp.at[i], item, writer->fixed[fixed].item,
			                       turn});
	}
	return true;
}

static bool put_item(nfp_writer *writer, uint32_t item)
{
	const pk_record *record = writer->moving.record;
	pk_turn turns[PK_MOST_TURNS];
	size_t count = pk_item_turns(record, &record->items.at[item], 0, turns);

	for (size_t i = 0; i < count; i++)
		if (!put_polygons(writer, item, turns[i]))
			return false;
	return count > 0;
}

static pk_status write_all(pk_context *context, nfp_writer *writer)
{
	const pk_record *record = writer->moving.record;
	pk_len point[2] = {0};
	bool counting = pk_option_text(context, "at");
	bool whole = !counting && !pk_option_on(context, "bare");

	if (pk_option_lengths(context, "at", PK_POINT, record->unit, point))
		return PK_ERROR;
	if (whole)
		pk_put_record_head(&writer->out, record);
	for (size_t i = 0; i < writer->items.count && !writer->out.error; i++) {
		uint32_t item = writer->items.at[i];

		if (counting ? !put_overlap_number(writer, item, point[0], point[1])
		             : !put_item(writer, item))
			return pk_out_of_memory(context);
	}
	if (whole) {
		for (size_t i = 0; i < record->positions.count; i++)
			pk_put_position(&writer->out, record, &record->positions.at[i]);
		pk_put_record_tail(&writer->out, record);
	}
	return pk_output_flush(context, &writer->out);
}

pk_status pk_nfp(pk_context *context, const pk_record *record, FILE *file)
{
	nfp_writer writer = {.moving = {.record = record}};
	pk_status status = choose(context, &writer);

	pk_output_start(&writer.out, file);
	if (status == PK_OK)
		status = write_all(context, &writer);
	pk_moving_item_free(&writer.moving);
	free(writer.nfp.at);
	free(writer.items.at);
	return status;
}
