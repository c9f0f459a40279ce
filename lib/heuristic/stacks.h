/* Stacks: a few copies that fill a rectangle exactly, one of them as long as it is. */
#ifndef PK_HEURISTIC_STACKS_H
#define PK_HEURISTIC_STACKS_H

#include "base/meter.h"
#include "model/layout.h"

/* An orientation, with its sides along an axis and across it. */
typedef struct {
	pk_len length, depth;
	uint32_t orientation, kind;
} pk_stackable;

/* The orientations of one length, by falling depth. Some with no copy left may be among them. */
typedef struct {
	pk_len length;
	pk_stackable *first, *end;
} pk_length_class;

typedef struct {
	pk_stackable *all, *listed; /* both by rising length, and then by falling depth */
	pk_length_class *classes;   /* of those listed, by rising length */
	uint32_t class_count;
} pk_length_index;

typedef struct {
	const pk_problem *problem;
	uint32_t *left;             /* by kind: the copies not taken */
	pk_layout taken;            /* the others, in the order in which they were taken */
	pk_length_index indexes[2]; /* by axis */
} pk_stacker;

/* Starts with no copy taken. All its memory is the pool's. False means out of memory. */
bool pk_stacker_open(pk_stacker *stacker, const pk_problem *problem, pk_pool *pool);

/* Lists just the orientations that have copies left. A copy that is put back later may be missed.
 */
void pk_stacker_relist(pk_stacker *stacker);

static inline size_t pk_stacker_copies_left(const pk_stacker *stacker)
{
	return stacker->problem->copies - stacker->taken.count;
}

/* Takes a copy, which must be left. */
void pk_stacker_take(pk_stacker *stacker, pk_spot spot);

/* Puts back all copies but the first `kept`. */
void pk_stacker_put_back(pk_stacker *stacker, size_t kept);

/* The rectangle that a stack is to fill, which has its corner at the origin. */
typedef struct {
	pk_axis axis;
	uint32_t first; /* the orientation that sets its length: one that has a copy left, and fits
	                 */
	pk_len depth;
	size_t most_copies;
} pk_stack_plan;

/* Takes the copies of such a stack, or none if it finds no stack. */
bool pk_take_stack(pk_stacker *stacker, pk_stack_plan plan, pk_meter *meter);

#endif
