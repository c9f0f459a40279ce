/* What the packers that cut from edge to edge need to know about boxes. */
#ifndef PK_GEOMETRY_SLICING_H
#define PK_GEOMETRY_SLICING_H

#include "geometry/box-tree.h"
#include "model/constraints.h"

/* The packers recurse by stage, so they use no more than these, whatever the job allows. */
enum { PK_MOST_SEARCHED_STAGES = 500 };

static inline uint32_t pk_searched_stages(const pk_constraints *constraints)
{
	uint32_t stages = constraints->stages;

	return stages > 0 && stages < PK_MOST_SEARCHED_STAGES ? stages : PK_MOST_SEARCHED_STAGES;
}

/* The stage of the cuts that part a whole container along the axis. Stage 1 may have no cuts. */
static inline uint32_t pk_top_stage(const pk_constraints *constraints, pk_axis axis)
{
	return pk_may_part_first(constraints, axis) ? 1 : 2;
}

/* Sorts disjoint boxes by where they start along the axis. */
void pk_sort_along(pk_box_entry *boxes, size_t count, pk_axis axis);

/* Of boxes so sorted, how many come before the first cut. It sets *end to how far they reach. */
size_t pk_first_slice(const pk_box_entry *boxes, size_t count, pk_axis axis, pk_len *end);

/*
 * Whether so many stages part the boxes, if the first parts them along the axis. It reorders them,
 * and takes O(n log n) time for each stage.
 */
bool pk_stages_suffice(pk_box_entry *boxes, size_t count, pk_axis axis, uint32_t stages);

/*
 * Moves a box within a window to the free place that is first along the axis, and then first
 * across it; or is false. The obstacles that it tests are added to *work.
 */
bool pk_find_free_place(pk_box *box, pk_box window, pk_axis axis, const pk_box *obstacles,
                        size_t count, int64_t *work);

#endif
