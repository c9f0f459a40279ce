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

/* The copies that stacks are made from. */
typedef struct {
	const pk_problem *problem;
	uint32_t *left;             /* by kind: the copies not taken */
	pk_layout taken;            /* the others, in the order in which they were taken */
	pk_length_index indexes[2]; /* by axis */
} pk_inventory;

/* Starts with no copy taken. All its memory is the pool's. False means out of memory. */
bool pk_inventory_open(pk_inventory *inventory, const pk_problem *problem, pk_pool *pool);

/* Lists just the orientations that have copies left. One put back later may be missed. */
void pk_inventory_relist(pk_inventory *inventory);

static inline size_t pk_inventory_copies_left(const pk_inventory *inventory)
{
	return inventory->problem->copies - inventory->taken.count;
}

/* Takes a copy, which must be left. */
void pk_inventory_take(pk_inventory *inventory, pk_spot spot);

/* Puts back all copies but the first `kept`. */
void pk_inventory_put_back(pk_inventory *inventory, size_t kept);

/* The rectangle that a stack is to fill, which has its corner at the origin. */
typedef struct {
	pk_axis axis;
	uint32_t first; /* the orientation that sets its length; it must fit, and be left */
	pk_len depth;
	size_t most_copies;
} pk_stack_plan;

/* Takes the copies of such a stack, or none if it finds no stack. */
bool pk_take_stack(pk_inventory *inventory, pk_stack_plan plan, pk_meter *meter);

#endif
