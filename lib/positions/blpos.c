/* pk-blpos: the stable points among the no-fit polygons of a layout, written as they are found. */
#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"
#include "positions/enumerate-bl.h"
#include "positions/moving-item.h"
#include "text/write.h"

typedef struct {
	pk_moving_item moving;
	pk_boxes nfp;
	bool first_only;
	uint64_t found;
	pk_output out;
} position_writer;

/* Where the reference point may lie, edges included. */
static pk_box window(const pk_moving_item *moving)
{
	const pk_record *record = moving->record;
	pk_box size = pk_placement_box(
		record,
		&(pk_placement){.item = moving->item, .mode = moving->mode, .turn = moving->turn});
	pk_point limits = pk_record_limits(record);
	pk_len width = limits.x ? limits.x : PK_MOST_COORDINATE;
	pk_len height = limits.y ? limits.y : PK_MOST_COORDINATE;
	pk_len origin = pk_record_origin(record), margin = record->margin;

	return (pk_box){origin, origin, width - margin - size.x1, height - margin - size.y1};
}

/* An open box rounded out to the step holds the same aligned points, and has aligned edges. */
static void align_polygons(pk_boxes *nfp, pk_len step)
{
	for (size_t i = 0; step && i < nfp->count; i++) {
		pk_box box = nfp->at[i];
		nfp->at[i] = (pk_box){pk_round_down(box.x0, step), pk_round_down(box.y0, step),
		                      pk_round_up(box.x1, step), pk_round_up(box.y1, step)};
	}
}

/* Replaces `nfp` by the no-fit polygons against all placed copies and keepouts. */
static bool gather_obstacles(pk_moving_item *moving, pk_boxes *nfp)
{
	const pk_record *record = moving->record;

	nfp->count = 0;
	if (!PK_RESERVE(*nfp, record->placements.count + record->keepouts.count + PK_BL_WALLS))
		return false;
	for (size_t i = 0; i < record->placements.count; i++)
		if (!pk_moving_item_nfp(moving, &record->placements.at[i], nfp))
			return false;
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_box keepout = pk_box_grown(record->keepouts.at[i].box, record->gap);

		if (!pk_nfp_append(nfp, &keepout, 1, moving->parts.at, moving->parts.count))
			return false;
	}
	align_polygons(nfp, record->constraints.align);
	return true;
}

static bool put_point(void *user, pk_point point)
{
	position_writer *writer = user;
	pk_placement position = {.x = point.x,
	                         .y = point.y,
	                         .item = writer->moving.item,
	                         .mode = writer->moving.mode,
	                         .turn = writer->moving.turn};

	pk_put_position(&writer->out, writer->moving.record, &position);
	writer->found++;
	return !writer->first_only && !writer->out.error;
}

static bool list_mode(position_writer *writer, uint32_t item, uint32_t mode)
{
	const pk_record *record = writer->moving.record;
	pk_turn turns[PK_MOST_TURNS];
	size_t count = pk_item_turns(record, &record->items.at[item], mode, turns);

	for (size_t i = 0; i < count; i++)
		if (!pk_moving_item_set(&writer->moving, item, mode, turns[i]) ||
		    !gather_obstacles(&writer->moving, &writer->nfp) ||
		    !pk_enumerate_bl(&writer->nfp, window(&writer->moving), put_point, writer))
			return false;
	return count > 0;
}

static pk_status list_items(pk_context *context, position_writer *writer, const pk_item_list *items)
{
	const pk_record *record = writer->moving.record;

	if (items->count == 0)
		pk_notice(context, pk_line_of(record, record->line),
		          "no item has a copy left to place");
	for (size_t i = 0; i < items->count && !writer->out.error; i++) {
		const pk_item *item = &record->items.at[items->at[i]];
		uint64_t before = writer->found;

		for (uint32_t mode = 0; mode < pk_item_mode_count(item); mode++)
			if (!list_mode(writer, items->at[i], mode))
				return pk_out_of_memory(context);
		if (writer->found == before)
			pk_notice(context, pk_line_of(record, item->line), "'%s' has no position",
			          item->name);
	}
	return writer->found ? PK_OK : PK_NO;
}

static pk_status write_all(pk_context *context, position_writer *writer, const pk_item_list *items)
{
	const pk_record *record = writer->moving.record;
	bool whole = !pk_option_on(context, "bare");

	if (whole) {
		pk_put_record_head(&writer->out, record);
		for (size_t i = 0; i < record->zones.count; i++)
			pk_put_zone(&writer->out, record, &record->zones.at[i]);
	}

	pk_status status = list_items(context, writer, items);

	if (status == PK_ERROR)
		return status;
	if (whole)
		pk_put_record_tail(&writer->out, record);
	return pk_output_flush(context, &writer->out) == PK_OK ? status : PK_ERROR;
}

pk_status pk_blpos(pk_context *context, const pk_record *record, FILE *file)
{
	position_writer writer = {.moving = {.record = record},
	                          .first_only = pk_option_on(context, "first")};
	pk_item_list items = {0};
	pk_features unknown = record->constraints.features & ~(pk_features)PK_ALIGN;
	pk_status status = pk_require_one_container(context, record);

	pk_output_start(&writer.out, file);
	if (status == PK_OK && unknown)
		status = pk_fail(context, pk_line_of(record, record->line),
		                 "positions take no account of `%s`; use pk-pack",
		                 pk_constraint_word(unknown));
	if (status == PK_OK)
		status = pk_choose_moving(context, record, &items);
	if (status == PK_OK)
		status = write_all(context, &writer, &items);
	pk_moving_item_free(&writer.moving);
	free(writer.nfp.at);
	free(items.at);
	return pk_answer(context, status);
}
