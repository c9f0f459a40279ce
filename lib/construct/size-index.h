/* Of a changing set of orientations, the longest along an axis that fits a piece, in O(log n). */
#ifndef PK_CONSTRUCT_SIZE_INDEX_H
#define PK_CONSTRUCT_SIZE_INDEX_H

#include "model/problem.h"

typedef struct {
	const pk_problem *problem;
	pk_axis axis;
	uint32_t *sorted; /* the orientations, by falling length and then falling breadth */
	uint32_t *place;  /* its inverse */
	pk_len *least;    /* a complete binary tree over `sorted`: the least breadth in the set */
	size_t leaves;
} pk_size_index;

/* The set starts with every orientation. False means out of memory. */
bool pk_size_index_open(pk_size_index *index, const pk_problem *problem, pk_axis axis,
                        pk_pool *pool);

void pk_size_index_set(pk_size_index *index, uint32_t orientation, bool present);

/* PK_NONE if none fits. */
uint32_t pk_longest_within(const pk_size_index *index, pk_box piece);

#endif
