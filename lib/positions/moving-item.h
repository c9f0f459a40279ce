/* A moving item in one orientation, and its no-fit polygons against the copies of a record. */
#ifndef PK_POSITIONS_MOVING_ITEM_H
#define PK_POSITIONS_MOVING_ITEM_H

#include "model/record.h"

/* Starts as {.record = record}. All parts in it are grown by the record's gap. */
typedef struct {
	const pk_record *record;
	uint32_t item, mode;
	pk_turn turn;
	pk_boxes parts;
	pk_boxes fixed_parts; /* scratch, for those of a placed copy */

	/* A cache of the polygons against each item and turn, placed at the origin. */
	pk_boxes cached;
	PK_ARRAY(size_t) cached_ends; /* where each polygon ends in `cached` */
	uint32_t *cached_index;       /* by item and turn: its polygon's number from 1, or 0 */
} pk_moving_item;

typedef PK_ARRAY(uint32_t) pk_item_list;

/* Refuses a goal that does not have exactly one container. */
pk_status pk_require_one_container(pk_context *context, const pk_record *record);

/* The item that the option `item` names, or else those with a copy left. */
pk_status pk_choose_moving(pk_context *context, const pk_record *record, pk_item_list *items);

/* Makes this the moving item, and empties the cache. False means out of memory, here and below. */
bool pk_moving_item_set(pk_moving_item *moving, uint32_t item, uint32_t mode, pk_turn turn);

/* Appends the open boxes of the positions at which it would meet a placed copy. */
bool pk_moving_item_nfp(pk_moving_item *moving, const pk_placement *copy, pk_boxes *nfp);
void pk_moving_item_free(pk_moving_item *moving);

#endif
