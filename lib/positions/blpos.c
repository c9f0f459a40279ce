/* pk_blpos(): the stable points among the no-fit polygons of a layout, written as they are found.
 */
#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"
#include "positions/mover.h"
#include "positions/sweep.h"
#include "text/write.h"

typedef struct {
	pk_mover mover;
	pk_boxes nfp;
	bool first_only;
	uint64_t found;
	pk_output out;
} listing;

/* Where the reference point may lie, edges included. */
static pk_box window(const pk_record *record, uint32_t item, pk_turn turn)
{
	pk_box size = pk_placement_box(record, &(pk_placement){.item = item, .turn = turn});
	pk_len width = record->width ? record->width : PK_MOST_COORDINATE;
	pk_len height = record->height ? record->height : PK_MOST_COORDINATE;
	pk_len margin = record->margin;

	return (pk_box){margin, margin, width - margin - size.x1, height - margin - size.y1};
}

static bool gather_obstacles(pk_mover *mover, pk_boxes *nfp)
{
	const pk_record *record = mover->record;

	nfp->count = 0;
	if (!PK_RESERVE(*nfp, record->placements.count + record->keepouts.count + PK_SWEEP_WALLS))
		return false;
	for (size_t i = 0; i < record->placements.count; i++)
		if (!pk_mover_against(mover, &record->placements.at[i], nfp))
			return false;
	for (size_t i = 0; i < record->keepouts.count; i++) {
		pk_box keepout = pk_box_grown(record->keepouts.at[i].box, record->gap);

		if (!pk_nfp_append(nfp, &keepout, 1, mover->parts.at, mover->parts.count))
			return false;
	}
	return true;
}

static bool put_point(void *user, pk_point point)
{
	listing *list = user;
	pk_placement position = {
		.x = point.x, .y = point.y, .item = list->mover.item, .turn = list->mover.turn};

	pk_put_position(&list->out, list->mover.record, &position);
	list->found++;
	return !list->first_only && !list->out.error;
}

static bool list_item(listing *list, uint32_t item)
{
	const pk_record *record = list->mover.record;
	pk_turn turns[PK_MOST_TURNS];
	size_t count = pk_item_turns(record, &record->items.at[item], 0, turns);

	for (size_t i = 0; i < count; i++)
		if (!pk_mover_take(&list->mover, item, turns[i]) ||
		    !gather_obstacles(&list->mover, &list->nfp) ||
		    !pk_sweep_stable_points(&list->nfp, window(record, item, turns[i]), put_point,
		                            list))
			return false;
	return count > 0;
}

static pk_status list_items(pk_context *context, listing *list, const pk_item_list *items)
{
	const pk_record *record = list->mover.record;

	if (items->count == 0)
		pk_notice(context, pk_line_of(record, record->line),
		          "no item has a copy left to place");
	for (size_t i = 0; i < items->count && !list->out.error; i++) {
		const pk_item *item = &record->items.at[items->at[i]];
		uint64_t before = list->found;

		if (!list_item(list, items->at[i]))
			return pk_out_of_memory(context);
		if (list->found == before)
			pk_notice(context, pk_line_of(record, item->line), "'%s' has no position",
			          item->name);
	}
	return list->found ? PK_OK : PK_NO;
}

static pk_status write_listing(pk_context *context, listing *list, const pk_item_list *items)
{
	const pk_record *record = list->mover.record;
	bool whole = !pk_option_on(context, "bare");

	if (whole) {
		pk_put_record_head(&list->out, record);
		for (size_t i = 0; i < record->zones.count; i++)
			pk_put_zone(&list->out, record, &record->zones.at[i]);
	}

	pk_status status = list_items(context, list, items);

	if (status == PK_ERROR)
		return status;
	if (whole)
		pk_put_record_tail(&list->out, record);
	return pk_output_flush(context, &list->out) == PK_OK ? status : PK_ERROR;
}

pk_status pk_blpos(pk_context *context, const pk_record *record, FILE *file)
{
	listing list = {.mover = {.record = record}, .first_only = pk_option_on(context, "first")};
	pk_item_list items = {0};
	pk_status status = pk_require_plane(context, record);

	pk_output_start(&list.out, file);
	if (status == PK_OK)
		status = pk_choose_moving(context, record, &items);
	if (status == PK_OK)
		status = write_listing(context, &list, &items);
	pk_mover_free(&list.mover);
	free(list.nfp.at);
	free(items.at);
	return status;
}
