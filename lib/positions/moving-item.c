#include "positions/moving-item.h"

#include <string.h>

#include "base/option.h"
#include "geometry/nfp.h"
#include "model/item.h"

pk_status pk_require_one_container(pk_context *context, const pk_record *record)
{
	if (record->goal->feature & PK_ONE_CONTAINER)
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

bool pk_moving_item_set(pk_moving_item *moving, uint32_t item, uint32_t mode, pk_turn turn)
{
	const pk_record *record = moving->record;

	moving->item = item;
	moving->mode = mode;
	moving->turn = turn;
	moving->cached.count = moving->cached_ends.count = 0;
	free(moving->cached_index);
	moving->cached_index = NULL;
	return pk_item_parts(&record->items.at[item], mode, turn, record->gap, &moving->parts);
}

/*
 * The number, from 1, of the cached polygon against such a copy, which is computed if need be. 0
 * means out of memory.
 */
static uint32_t cached_polygon(pk_moving_item *moving, const pk_placement *copy)
{
	const pk_record *record = moving->record;
	size_t slot = (size_t)copy->item * PK_MOST_TURNS + copy->turn.quarters +
	              (copy->turn.mirrored ? 4 : 0);

	if (!moving->cached_index)
		moving->cached_index =
			calloc(record->items.count * PK_MOST_TURNS, sizeof(uint32_t));
	if (!moving->cached_index)
		return 0;
	if (!moving->cached_index[slot] &&
	    pk_item_parts(&record->items.at[copy->item], 0, copy->turn, record->gap,
	                  &moving->fixed_parts) &&
	    pk_nfp_append(&moving->cached, moving->fixed_parts.at, moving->fixed_parts.count,
	                  moving->parts.at, moving->parts.count) &&
	    PK_PUSH(moving->cached_ends, moving->cached.count))
		moving->cached_index[slot] = (uint32_t)moving->cached_ends.count;
	return moving->cached_index[slot];
}

bool pk_moving_item_nfp(pk_moving_item *moving, const pk_placement *copy, pk_boxes *nfp)
{
	const pk_record *record = moving->record;

	if (moving->parts.count == 1 && pk_item_is_rectangle(&record->items.at[copy->item])) {
		pk_box fixed = pk_box_grown(pk_placement_box(record, copy), record->gap);

		return PK_PUSH(*nfp, pk_nfp_box(fixed, moving->parts.at[0]));
	}
	if (copy->mode > 0) { /* the cache is of first modes */
		pk_box fixed = pk_box_grown(pk_placement_box(record, copy), record->gap);

		return pk_nfp_append(nfp, &fixed, 1, moving->parts.at, moving->parts.count);
	}

	uint32_t number = cached_polygon(moving, copy);

	if (!number)
		return false;

	size_t first = number > 1 ? moving->cached_ends.at[number - 2] : 0;

	for (size_t i = first; i < moving->cached_ends.at[number - 1]; i++)
		if (!PK_PUSH(*nfp, pk_box_moved(moving->cached.at[i], copy->x, copy->y)))
			return false;
	return true;
}

void pk_moving_item_free(pk_moving_item *moving)
{
	free(moving->parts.at);
	free(moving->fixed_parts.at);
	free(moving->cached.at);
	free(moving->cached_ends.at);
	free(moving->cached_index);
}
