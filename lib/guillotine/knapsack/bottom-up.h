/* The complete search: it makes every build that could be part of a layout of a given worth. */
#ifndef PK_GUILLOTINE_KNAPSACK_BOTTOM_UP_H
#define PK_GUILLOTINE_KNAPSACK_BOTTOM_UP_H

#include "geometry/queue.h"
#include "guillotine/knapsack/builds.h"
#include "guillotine/knapsack/table.h"

typedef enum {
	PK_JOINING_PAUSED,
	PK_JOINING_FOUND, /* `best` has reached the target, which is now above it */
	PK_JOINING_ENDED, /* no layout reaches the target */
	PK_JOINING_FULL,  /* it has used the memory that it may */
	PK_JOINING_FAILED /* there is no more memory */
} pk_joining_outcome;

/* Starts as {0}. */
typedef struct {
	const pk_outer_table *outer;
	pk_builds builds;
	int64_t target, least_total; /* a worth, and the weight that it needs */
	uint32_t best;               /* the build that last reached it */
	bool found;

	pk_queue open;
	struct pk_build_line *lines[2]; /* by the axis of a join, and then its breadth's point */
	size_t listed, most_bytes;
	int64_t work;
} pk_bottom_up;

/* The outer table must hold for the target. False means out of memory. To be ended either way. */
bool pk_bottom_up_begin(pk_bottom_up *search, const pk_outer_table *outer, int64_t target,
                        size_t most_bytes);
void pk_bottom_up_end(pk_bottom_up *search);

/* A lower target is ignored. */
void pk_bottom_up_raise(pk_bottom_up *search, int64_t target);
pk_joining_outcome pk_bottom_up_run(pk_bottom_up *search, pk_meter *meter);

#endif
