/* A moving item in one orientation, and its no-fit polygons against the copies of a record. */
#ifndef PK_POSITIONS_MOVER_H
#define PK_POSITIONS_MOVER_H

#include "model/record.h"

/* Starts as {.record = record}. All shapes in it are grown by the record's gap. */
typedef struct {
	const pk_record *record;
	uint32_t item;
	pk_turn turn;
	pk_boxes parts, fixed_parts;

	/* The polygons worked out so far, against copies at the origin. */
	pk_boxes known;
	PK_ARRAY(size_t) known_ends; /* of each polygon in `known` */
	uint32_t *known_index;       /* by item and turn: from 1, or 0 */
} pk_mover;

typedef PK_ARRAY(uint32_t) pk_item_list;

/* Refuses the goals whose copies do not all lie in one plane, each in one shape. */
pk_status pk_require_plane(pk_context *context, const pk_record *record);

/* The item that the option `item` names, or else those with a copy left. */
pk_status pk_choose_moving(pk_context *context, const pk_record *record, pk_item_list *items);

/* False means out of memory, here and below. */
bool pk_mover_take(pk_mover *mover, uint32_t item, pk_turn turn);

/* Appends the open boxes of the positions at which it would meet a placed copy. */
bool pk_mover_against(pk_mover *mover, const pk_placement *copy, pk_boxes *nfp);
void pk_mover_free(pk_mover *mover);

#endif
