/* The children of a node of BB-PP: which rectangle may go where, and the stairs that result. */
#ifndef PK_FEASIBILITY_KENMOCHI_BRANCHING_H
#define PK_FEASIBILITY_KENMOCHI_BRANCHING_H

#include "feasibility/kenmochi/placement.h"

typedef struct {
	uint32_t type, orientation, stair;
} pk_branch;

/* The branches of a node that are yet to be tried. */
typedef struct {
	pk_branch next;
	uint64_t width_marks, height_marks; /* a filter on sides: see pk_branches_of() */
} pk_branches;

pk_branches pk_branches_of(const pk_partial_placement *partial);

/* Gives the next branch and the place of its rectangle. False if none is left. */
bool pk_next_branch(const pk_partial_placement *partial, pk_branches *branches, pk_branch *branch,
                    pk_box *place, pk_meter *meter);

/*
 * Moves the placement on to the stairs that cover `place` too, and returns the area that they
 * abandon. They are written to `stairs`, which needs room for stair_count + 2 points.
 */
pk_wide pk_cover_place(pk_partial_placement *partial, pk_box place, pk_point *stairs);

#endif
