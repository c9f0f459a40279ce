/* The shapes that an item of a record can take. */
#ifndef PK_MODEL_ITEM_H
#define PK_MODEL_ITEM_H

#include "model/record.h"

enum { PK_MOST_TURNS = 8 };

uint32_t pk_item_mode_count(const pk_item *item);
pk_mode pk_item_mode(const pk_item *item, uint32_t mode);
pk_wide pk_item_area(const pk_item *item, uint32_t mode);
bool pk_item_has_costs(const pk_item *item); /* a mode of it has a cost or a curve */
bool pk_item_is_rectangle(const pk_item *item);
bool pk_item_allows(const pk_record *record, const pk_item *item, pk_turn turn);

/*
 * The allowed turns that give the mode different shapes: unmirrored ones first, each by rising
 * angle. Returns how many, or 0 if out of memory.
 */
size_t pk_item_turns(const pk_record *record, const pk_item *item, uint32_t mode,
                     pk_turn turns[PK_MOST_TURNS]);

/*
 * Replaces `parts` by the item, turned, from (0, 0) and grown by `gap`, as pk_boxes_unite()
 * leaves it. False means out of memory.
 */
bool pk_item_parts(const pk_item *item, uint32_t mode, pk_turn turn, pk_len gap, pk_boxes *parts);

/* The bounding box of a placed copy. */
pk_box pk_placement_box(const pk_record *record, const pk_placement *placement);

/* The same as pk_item_parts(), for a copy where it lies. */
bool pk_placement_parts(const pk_record *record, const pk_placement *placement, pk_len gap,
                        pk_boxes *parts);

const pk_curve *pk_record_curve(const pk_record *record, uint32_t curve); /* NULL for PK_NONE */
pk_costs pk_placement_costs(const pk_record *record, const pk_placement *placement);

#endif
