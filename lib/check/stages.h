/* The groups into which edge-to-edge cuts part a set of boxes, stage by stage. */
#ifndef PK_CHECK_STAGES_H
#define PK_CHECK_STAGES_H

#include "model/box.h"

#define PK_NO_STAGES UINT32_MAX /* no number of stages is enough */

/* Boxes that are still in one piece after `stage` stages. */
typedef struct {
	pk_box bounds;
	uint32_t first, count;             /* in the tree's `order` */
	uint32_t first_child, child_count; /* by rising position; none if no cut parts the group */
	uint32_t stage;
	uint32_t stages_left; /* until each box is alone, or PK_NO_STAGES */
} pk_stage_group;

/*
 * Starts as {0}, and may be built again and again. Group 0 holds all boxes, and is the only one
 * that may have a single child.
 */
typedef struct {
	PK_ARRAY(pk_stage_group) groups;
	PK_ARRAY(uint32_t) order; /* indices of the boxes */
	pk_axis axis;             /* along which the children of group 0 follow one another */
} pk_stage_tree;

/* Every stage makes all the cuts that it can. `count` is above 0. False means out of memory. */
bool pk_stage_tree_build(pk_stage_tree *tree, const pk_box *boxes, size_t count, pk_len gap,
                         pk_axis axis);
void pk_stage_tree_free(pk_stage_tree *tree);

/* The axis along which the children of the group follow one another. */
static inline pk_axis pk_stage_axis(const pk_stage_tree *tree, const pk_stage_group *group)
{
	return group->stage % 2 ? pk_other_axis(tree->axis) : tree->axis;
}

#endif
