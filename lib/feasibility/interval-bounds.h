/* Copies that are held to intervals of x: what that rules out, and whether the rest can fit. */
#ifndef PK_FEASIBILITY_INTERVAL_BOUNDS_H
#define PK_FEASIBILITY_INTERVAL_BOUNDS_H

#include "feasibility/engine.h"

enum {
	PK_INTERVAL_COPIES = 48, /* with the obstacles; a set of copies is one word */
	PK_INTERVAL_WIDTH = 256,
	PK_INTERVAL_HEIGHT = 511
};

/*
 * It is shorter than its copy is wide, so the copy covers the columns from `last` to `first` + w
 * wherever it ends up: its compulsory part. The rest of its area is loose.
 */
typedef struct {
	int16_t first, last; /* the least and the greatest x */
	int16_t w, h;
	uint32_t orientation;
} pk_x_interval;

/* The columns from x to the next step, and their height outside all compulsory parts. */
typedef struct {
	int16_t x, free;
} pk_free_step;

/* Copies are numbered kind by kind. */
typedef struct {
	uint32_t opened; /* the copies before this one have an interval; the others are all loose */
	pk_x_interval intervals[PK_INTERVAL_COPIES];
	pk_free_step
		steps[4 * PK_INTERVAL_COPIES + 3]; /* from 1; closed at both ends by height -1 */
} pk_x_assignment;

typedef struct pk_interval_bounds pk_interval_bounds;

static inline int pk_loose_area(const pk_x_interval *interval)
{
	return (interval->last - interval->first) * interval->h;
}

/* NULL if out of memory. */
pk_interval_bounds *pk_interval_bounds_new(pk_task *task);

/* Shrinks the intervals and sets the steps. False, and counted, if the copies cannot fit. */
bool pk_intervals_promising(pk_interval_bounds *bounds, pk_x_assignment *at, pk_meter *meter);

#endif
