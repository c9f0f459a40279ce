/* The knapsack of one axis: the heaviest piles of copies, one above another, that fit a box. */
#ifndef PK_BOUND_PILES_H
#define PK_BOUND_PILES_H

#include "base/meter.h"
#include "model/problem.h"

/* A copy on top of an earlier pile. Pile 0 is empty. */
typedef struct {
	pk_len height, weight;
	uint32_t below, orientation;
} pk_pile;

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(pk_pile) all;
	PK_ARRAY(uint32_t) undominated; /* indices, by rising height and weight */
	PK_ARRAY(uint32_t) before_copy, merged;
	bool out_of_memory;
} pk_piles;

/* The weights are by orientation. False if there are too many piles, or no memory. */
bool pk_piles_find(pk_piles *piles, const pk_problem *box, const pk_len *weights, pk_meter *meter);

/* After that, the heaviest that is no higher than this, which is at least 0. */
const pk_pile *pk_heaviest_pile(const pk_piles *piles, pk_len height);
void pk_piles_free(pk_piles *piles);

#endif
