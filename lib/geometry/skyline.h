/* A step function over [0, width) that only rises, and knows its lowest, leftmost step. */
#ifndef PK_GEOMETRY_SKYLINE_H
#define PK_GEOMETRY_SKYLINE_H

#include "geometry/queue.h"

/* A step reaches to the x of the next, which has another y. Each end has a step at PK_WALL. */
typedef struct {
	pk_len x, y;
	uint32_t previous, next;
} pk_skyline_step;

#define PK_WALL INT64_MAX

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(pk_skyline_step) steps;
	PK_ARRAY(uint32_t) slots; /* by step: its place in the queue */
	pk_queue queue;
	uint32_t spare; /* the head of the list of unused steps, or PK_NONE */
} pk_skyline;

/* Makes it level at 0. The width must be above 0. False means out of memory. */
bool pk_skyline_reset(pk_skyline *skyline, pk_len width);

static inline const pk_skyline_step *pk_skyline_lowest(const pk_skyline *skyline)
{
	return &skyline->steps.at[skyline->queue.at[0].id];
}

/*
 * Lifts to y whatever is lower in [x0, x1). That range must hold the left end of the lowest step,
 * and may pass the walls. False means out of memory.
 */
bool pk_skyline_raise(pk_skyline *skyline, pk_len x0, pk_len x1, pk_len y);
void pk_skyline_free(pk_skyline *skyline);

#endif
