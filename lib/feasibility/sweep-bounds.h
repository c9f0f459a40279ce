/* The state of a sweep from left to right, and whether the copies that are left can still fit. */
#ifndef PK_FEASIBILITY_SWEEP_BOUNDS_H
#define PK_FEASIBILITY_SWEEP_BOUNDS_H

#include "bound/conservative-scale.h"
#include "feasibility/engine.h"

/* An orientation, with what the sweep needs of it at hand. */
typedef struct {
	pk_len w, h;
	uint32_t kind;
	uint32_t index; /* among the orientations of the box */
} pk_sweep_orientation;

/* At x, the free height changes: a copy ends, or an obstacle begins or ends. */
typedef struct {
	pk_len x, change;
	uint32_t orientation; /* PK_NONE for an obstacle */
} pk_height_event;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_sweep_orientation *by_height; /* tallest first */
	uint32_t *left;                  /* by kind: the copies without an x */
	pk_height_event *events; /* by rising x, and closed by one at the box's right edge */
	pk_conservative_scale scale;
	uint32_t mirrored; /* a kind with a copy in the left half, or PK_NONE */
	pk_wide reserve;   /* of weighted area: so much must stay empty in the right half */

	/* Scratch. */
	uint64_t *widths, *heights; /* subset sums; NULL where the numbers are too large */
	struct pk_viable_orientations *viable; /* by kind */
	pk_wide *admitted_area; /* by event: of the kinds that first fit just before it */
} pk_sweep_state;

/* Where the sweep stands, and the height that is free there. Nothing more starts left of x. */
typedef struct {
	pk_len x, free;
	uint32_t first_event; /* the first one beyond x */
} pk_sweep_line;

/* The caller tests the pool. */
void pk_sweep_allocate(pk_sweep_state *sweep, pk_pool *pool);

/*
 * Sets `mirrored` or `reserve`, once the scale is finished. The two rules exclude each other, and
 * all parts of a tree must follow the same one, so until then there is none.
 */
void pk_sweep_break_symmetry(pk_sweep_state *sweep);

/* The weighted area that must stay empty right of x. */
static inline pk_wide pk_sweep_reserve(const pk_sweep_state *sweep, pk_len x)
{
	return 2 * x <= sweep->box->width ? sweep->reserve : 0;
}

/* False, and counted, if the copies that are left cannot fit right of the line. */
bool pk_sweep_promising(pk_sweep_state *sweep, pk_sweep_line line, pk_meter *meter);

#endif
