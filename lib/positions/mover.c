#include "positions/mover.h"

#include <string.h>

#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"

pk_status pk_require_plane(pk_context *context, const pk_record *record)
{
	if (!record->goal->has_stock && !record->goal->has_costs)
		return PK_OK;
	return pk_fail(context, pk_line_of(record, record->goal_line),
	               "positions are found in a box, a strip or a free box; "
	               "for the goal %s use pk-pack",
	               record->goal->word);
}

pk_status pk_choose_moving(pk_context *context, const pk_record *record, pk_item_list *items)
{
	const char *name = pk_option_text(context, "item");

	if (name) {
		uint32_t item = pk_names_find(&record->item_names, name, strlen(name));

		if (item == PK_NONE)
			return pk_fail(context, pk_line_of(record, record->line),
			               "there is no item named '%s'", name);
		return PK_PUSH(*items, item) ? PK_OK : pk_out_of_memory(context);
	}

	uint32_t *placed = pk_record_placed_counts(record);
	bool fine = placed != NULL;

	for (uint32_t item = 0; fine && item < record->items.count; item++)
		if (placed[item] < record->items.at[item].count)
			fine = PK_PUSH(*items, item);
	free(placed);
	return fine ? PK_OK : pk_out_of_memory(context);
}

bool pk_mover_take(pk_mover *mover, uint32_t item, pk_turn turn)
{
	const pk_record *record = mover->record;

	mover->item = item;
	mover->turn = turn;
	mover->known.count = mover->known_ends.count = 0;
	free(mover->known_index);
	mover->known_index = NULL;
	return pk_item_parts(&record->items.at[item], 0, turn, record->gap, &mover->parts);
}

/* The number of the polygon against such a copy, from 1, or 0 if out of memory. */
static uint32_t know(pk_mover *mover, const pk_placement *copy)
{
	const pk_record *record = mover->record;
	size_t slot = (size_t)copy->item * PK_MOST_TURNS + copy->turn.quarters +
	              (copy->turn.mirrored ? 4 : 0);

	if (!mover->known_index)
		mover->known_index = calloc(record->items.count * PK_MOST_TURNS, sizeof(uint32_t));
	if (!mover->known_index)
		return 0;
	if (!mover->known_index[slot] &&
	    pk_item_parts(&record->items.at[copy->item], 0, copy->turn, record->gap,
	                  &mover->fixed_parts) &&
	    pk_nfp_append(&mover->known, mover->fixed_parts.at, mover->fixed_parts.count,
	                  mover->parts.at, mover->parts.count) &&
	    PK_PUSH(mover->known_ends, mover->known.count))
		mover->known_index[slot] = (uint32_t)mover->known_ends.count;
	return mover->known_index[slot];
}

bool pk_mover_against(pk_mover *mover, const pk_placement *copy, pk_boxes *nfp)
{
	const pk_record *record = mover->record;

	if (mover->parts.count == 1 && pk_item_is_rectangle(&record->items.at[copy->item])) {
		pk_box fixed = pk_box_grown(pk_placement_box(record, copy), record->gap);

		return PK_PUSH(*nfp, pk_nfp_box(fixed, mover->parts.at[0]));
	}

	uint32_t number = know(mover, copy);

	if (!number)
		return false;

	size_t first = number > 1 ? mover->known_ends.at[number - 2] : 0;

	for (size_t i = first; i < mover->known_ends.at[number - 1]; i++)
		if (!PK_PUSH(*nfp, pk_box_moved(mover->known.at[i], copy->x, copy->y)))
			return false;
	return true;
}

void pk_mover_free(pk_mover *mover)
{
	free(mover->parts.at);
	free(mover->fixed_parts.at);
	free(mover->known.at);
	free(mover->known_ends.at);
	free(mover->known_index);
}
