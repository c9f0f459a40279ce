/* The cuts of one sheet, in an order to work by. */
#ifndef PK_CUTS_PLAN_H
#define PK_CUTS_PLAN_H

#include "check/stages.h"
#include "model/record.h"

/* Starts as {0}, and may be made again and again. */
typedef struct {
	PK_ARRAY(pk_saw_cut) cuts; /* with no sheet or line */
	pk_boxes offcuts;
	pk_wide largest_offcut; /* its area */
	size_t turns;           /* how often a cut runs across the one before it */
	uint32_t last_stage;
} pk_saw_plan;

/*
 * Plans the cuts that free the copies of the tree, which must keep to the record's limit on stages.
 * Pieces with no side below `least_offcut` are offcuts. False means out of memory.
 */
bool pk_plan_cuts(pk_saw_plan *plan, const pk_record *record, const pk_stage_tree *tree,
                  pk_box sheet, pk_len least_offcut);
void pk_saw_plan_free(pk_saw_plan *plan);

#endif
