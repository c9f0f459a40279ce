/*
 * Section 4.3.2 of Kenmochi et al. 2009. A node is pruned if (I) it has more corner points than
 * rectangles left, (II) some rectangle fits at no corner point, or (III) its layouts were met
 * before, turned half round. A general staircase may leave a corner empty, so there rule (I) is
 * part of the extended DP cut. A node costs the types times the stairs.
 *
 * Departure: rule (III) is off where there are obstacles, which do not turn with the layout.
 */
#include "feasibility/kenmochi/bounding.h"

static bool has_a_corner(const pk_partial_placement *partial, const pk_rect_type *type)
{
	for (const pk_point *stair = partial->stairs;
	     stair < partial->stairs + partial->stair_count; stair++)
		for (uint32_t i = 0; i < type->orientation_count; i++)
			if (stair->x + type->sizes[i].x <= partial->box->width &&
			    stair->y + type->sizes[i].y <= partial->box->height)
				return true;
	return false;
}

static bool all_have_corners(const pk_partial_placement *partial, pk_meter *meter)
{
	meter->used += partial->type_count / 4;
	for (uint32_t t = 0; t < partial->type_count; t++)
		if (partial->types[t].left && !has_a_corner(partial, &partial->types[t]))
			return false;
	return true;
}

/*
 * Of a layout and its half turn, only the one whose type at the origin is no later than its type at
 * the top right is needed. So some type from that at the origin on must remain.
 */
static bool is_new_when_turned(const pk_partial_placement *partial)
{
	if (partial->box->obstacle_count)
		return true;
	for (uint32_t t = partial->origin; t <= partial->type_count; t++)
		if (partial->types[t].left)
			return true;
	return false;
}

bool pk_staircase_rules_pass(const pk_partial_placement *partial, pk_meter *meter)
{
	pk_task *task = partial->task;
	unsigned rules = task->pruning.rules;

	if (partial->branching == PK_AT_BOTTOM_LEFT)
		return true;
	if (rules & PK_RULE_BIT(PK_PRUNE_CORNERS) && partial->branching == PK_AT_STAIRS &&
	    partial->rects_left < partial->stair_count)
		return pk_prune(task, PK_PRUNE_CORNERS);
	if (rules & PK_RULE_BIT(PK_PRUNE_SYMMETRY) && !is_new_when_turned(partial))
		return pk_prune(task, PK_PRUNE_SYMMETRY);
	if (rules & PK_RULE_BIT(PK_PRUNE_FIT) && !all_have_corners(partial, meter))
		return pk_prune(task, PK_PRUNE_FIT);
	return true;
}
