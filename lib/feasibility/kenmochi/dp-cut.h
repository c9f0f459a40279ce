/* The state of the searches of Kenmochi et al. 2009: the outline of what is placed, and the rest.
 */
#ifndef PK_FEASIBILITY_KENMOCHI_DP_CUT_H
#define PK_FEASIBILITY_KENMOCHI_DP_CUT_H

#include "feasibility/engine.h"

enum { PK_MOST_STAIRCASE_PIECES = 20000, PK_MOST_UNIT_SQUARES = 100000 };

typedef enum { PK_AT_BOTTOM_LEFT, PK_AT_STAIRS, PK_AT_GENERAL_STAIRS } pk_branching;

/* A kind, an obstacle, or the unit squares that fill the slack. */
typedef struct {
	pk_point sizes[2]; /* equal if it has one shape */
	uint32_t orientation_count;
	uint32_t first_orientation; /* PK_NONE unless it is a kind */
	const pk_box *place;        /* of an obstacle */
	uint32_t left;
	pk_key key;
} pk_piece;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_branching branching;
	pk_piece *pieces;     /* kinds by falling area, obstacles, and last the unit squares */
	uint32_t piece_count; /* without the unit squares, which are pieces[piece_count] */
	uint32_t origin;      /* the piece at (0, 0), or PK_NONE */
	size_t pieces_left;   /* copies of all of them */

	/* The left end of each level stretch, and after them one at x = width. */
	const pk_point *stairs;
	uint32_t stair_count;

	uint64_t *widths, *heights; /* subset sums, if the DP cut is on */
	pk_point *reach;            /* scratch, by stair */
	pk_wide *corners;           /* scratch, by stair */
	uint32_t dp_depth, dp_misses;
} pk_outline;

/* False means out of memory. */
bool pk_outline_open(pk_outline *outline, pk_task *task, pk_branching branching);

/* Applies the cuts that the task asks for, but for the linear programme. */
bool pk_outline_promising(pk_outline *outline, uint32_t depth, pk_meter *meter);

#endif
