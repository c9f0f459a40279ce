/* A node of BB-PP: the boundary of the rectangles placed so far, and those that remain. */
#ifndef PK_FEASIBILITY_KENMOCHI_PLACEMENT_H
#define PK_FEASIBILITY_KENMOCHI_PLACEMENT_H

#include "feasibility/engine.h"

/* Sections 4.2.1, 4.2.2 and 5.2 of the paper. */
typedef enum { PK_AT_BOTTOM_LEFT, PK_AT_STAIRS, PK_AT_GENERAL_STAIRS } pk_branching;

/* Equal rectangles to be placed: a kind, an obstacle, or the unit squares that fill the slack. */
typedef struct {
	pk_point sizes[2]; /* by orientation; equal if it has only one */
	uint32_t orientation_count;
	uint32_t first_orientation; /* PK_NONE unless it is a kind */
	const pk_box *place;        /* of an obstacle; otherwise NULL */
	uint32_t left;              /* the rectangles that remain */
	pk_state_key key;
} pk_rect_type;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_branching branching;
	pk_rect_type *types; /* kinds by falling area, obstacles, and last the unit squares */
	uint32_t type_count; /* without the unit squares, which are types[type_count] */
	uint32_t origin;     /* the type placed first */
	size_t rects_left;   /* of all types */

	/* The corner points from left to right, and after them one at x = width. */
	const pk_point *stairs;
	uint32_t stair_count;
	uint32_t stair_limit; /* the paper's kappa, or PK_NONE */
} pk_partial_placement;

/* Lists the rectangles, all unplaced, and leaves the stairs to the caller. False: no memory. */
bool pk_partial_open(pk_partial_placement *partial, pk_task *task, pk_branching branching);

#endif
