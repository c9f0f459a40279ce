/* The state of a sweep from left to right, and whether the copies that are left can still fit. */
#ifndef PK_FEASIBILITY_FRONTIER_H
#define PK_FEASIBILITY_FRONTIER_H

#include "bound/conservative-scale.h"
#include "feasibility/engine.h"

/* A shape, in the sweep's order: tallest first. */
typedef struct {
	pk_len w, h;
	uint32_t kind, orientation;
} pk_pose;

/* At x, the free height changes: a copy ends, or an obstacle begins or ends. */
typedef struct {
	pk_len x, change;
	uint32_t orientation; /* PK_NONE for an obstacle */
} pk_event;

typedef struct {
	pk_task *task;
	const pk_problem *box;
	pk_pose *poses;
	uint32_t *left;   /* by kind: the copies without an x */
	pk_event *events; /* by rising x, and closed by one at the box's right edge */
	pk_scale scale;
	uint32_t mirrored; /* a kind with a copy in the left half, or PK_NONE */

	/* Scratch. */
	uint64_t *widths, *heights; /* subset sums; NULL where the numbers are too large */
	struct pk_viable *viable;   /* by kind */
	pk_wide *supply;            /* by event */
} pk_frontier;

/* Where the sweep stands. Nothing more starts left of x. */
typedef struct {
	pk_len x, free;
	uint32_t first_event; /* the first one beyond x */
} pk_station;

/* The caller tests the pool. */
void pk_frontier_allocate(pk_frontier *frontier, pk_pool *pool);
bool pk_frontier_promising(pk_frontier *frontier, pk_station station, pk_meter *meter);

#endif
