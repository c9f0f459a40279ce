/* The knapsack of one axis: the heaviest stacks of copies, one above another, that fit a box. */
#ifndef PK_BOUND_STACKS_H
#define PK_BOUND_STACKS_H

#include "base/meter.h"
#include "model/problem.h"

/* A copy on top of an earlier stack. Stack 0 is empty. */
typedef struct {
	pk_len height, weight;
	uint32_t below, orientation;
} pk_stack;

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(pk_stack) all;
	PK_ARRAY(uint32_t) undominated; /* indices, by rising height and weight */
	PK_ARRAY(uint32_t) before_copy, merged;
	bool out_of_memory;
} pk_stacks;

/* The weights are by orientation. False if there are too many stacks, or no memory. */
bool pk_stacks_find(pk_stacks *stacks, const pk_problem *box, const pk_len *weights,
                    pk_meter *meter);

/* After that, the heaviest that is no higher than this, which is at least 0. */
const pk_stack *pk_heaviest_stack(const pk_stacks *stacks, pk_len height);
void pk_stacks_free(pk_stacks *stacks);

#endif
