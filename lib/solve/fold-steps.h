/* The steps of pk_fold_record(). Each is false when memory runs out. */
#ifndef PK_SOLVE_FOLD_STEPS_H
#define PK_SOLVE_FOLD_STEPS_H

#include "model/item.h"
#include "solve/fold.h"

static inline bool pk_stays(const pk_fold *fold, const pk_placement *placement)
{
	return placement->fixed || fold->purpose == PK_FOLD_TO_ADD;
}

/* Which of an item's entries in `mode_places` stands for this mode and turn. */
static inline uint32_t pk_mode_entry(const pk_item *item, pk_mode_turn mode_turn)
{
	pk_mode mode = pk_item_mode(item, mode_turn.mode);

	return 2 * mode_turn.mode + (mode_turn.turn.quarters & 1 && mode.w != mode.h);
}

/* Replaces `parts` by those of an item as the problem has it, grown by the gap. */
bool pk_folded_parts(const pk_record *record, const pk_item *item, pk_mode_turn mode_turn,
                     pk_boxes *parts);

/* A kind for each item with copies to place, still in millionths. */
bool pk_fold_items(pk_fold *fold, const pk_record *record);

/* Also notes how far the copies that stay reach, and what they cost. */
bool pk_choose_scale(pk_fold *fold, const pk_record *record);

/* Lists the obstacles, divided by the scale. The container must still be in millionths. */
bool pk_fold_obstacles(pk_fold *fold, const pk_record *record);

/* Divides all other lengths. */
void pk_divide_by_scale(pk_problem *problem);

/* Replaces `parts` by those of a copy that stays, folded but still in millionths. */
bool pk_fold_copy(const pk_fold *fold, const pk_record *record, pk_placement copy, pk_boxes *parts);

/* Such a part, or a keepout, rounded and clipped to the container. It may come out empty. */
pk_box pk_as_obstacle(pk_fold *fold, pk_box box);
pk_box pk_fold_keepout(pk_fold *fold, const pk_record *record, const pk_keepout *keepout);

static inline pk_box pk_box_divided(pk_box box, pk_len scale)
{
	return (pk_box){box.x0 / scale, box.y0 / scale, box.x1 / scale, box.y1 / scale};
}

/* Divides the profits by their common factor, and caps the optional counts. */
void pk_fold_profits(pk_fold *fold);

/* So many copies of the kind, or if it is optional no more than could fit. */
uint32_t pk_capped_count(const pk_problem *problem, const pk_kind *kind, size_t count);

/* Makes one kind of equal ones, in an order that does not depend on the input's. */
bool pk_merge_kinds(pk_fold *fold, const pk_record *record);

/* Rounding. Lengths are folded, but still in millionths. */
void pk_start_rounding(pk_fold *fold, const pk_record *record, pk_fold_direction direction);
pk_point pk_round_container(const pk_fold_rounding *rounding, pk_point sides);
void pk_round_orientation(const pk_fold *fold, pk_orientation *orientation);
pk_box pk_round_obstacle(pk_fold_rounding *rounding, pk_box box);
bool pk_round_uncut(pk_fold_rounding *rounding, pk_box *box); /* false if it is to be left out */
pk_point pk_round_reach(pk_fold_rounding *rounding, pk_box copy, pk_box obstacle);

/* A total order on orientations, in which only those of the same form and costs are equal. */
int pk_compare_orientations(const pk_problem *problem, uint32_t a, uint32_t b);

#endif
