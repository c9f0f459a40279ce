/*
 * The lengths that a row of rectangles can have, as a list, so that large numbers cost nothing.
 * side-sums.h has the same as a bitset, whose cost grows with the lengths instead of their number.
 */
#ifndef PK_BOUND_NORMAL_PATTERNS_H
#define PK_BOUND_NORMAL_PATTERNS_H

#include "model/problem.h"

typedef PK_ARRAY(pk_len) pk_sum_list;

/* Starts as {0}. Where the sums are too many to list, every length counts as one. */
typedef struct {
	pk_sum_list list, spare, former;
	bool listed, out_of_memory;
	int64_t effort; /* entries written so far */
} pk_normal_patterns;

/* The sums up to `limit` of the sides of all copies, from 0 and from each obstacle's far edge. */
void pk_normal_patterns_find(pk_normal_patterns *sums, const pk_problem *problem, pk_axis axis,
                             pk_len limit);

/* The greatest of them, leaving out one copy of the kind `without`, which may be PK_NONE. */
pk_len pk_normal_patterns_greatest(pk_normal_patterns *sums, const pk_problem *problem,
                                   pk_axis axis, pk_len limit, uint32_t without);

/* The least sum that is at least `length`; if there is none, INT64_MAX. */
pk_len pk_normal_patterns_ceiling(const pk_normal_patterns *sums, pk_len length);
void pk_normal_patterns_free(pk_normal_patterns *sums);

#endif
