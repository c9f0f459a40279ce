/* The lengths that a row of rectangles can have, as a list, so that large numbers cost nothing. */
#ifndef PK_BOUND_NORMAL_PATTERNS_H
#define PK_BOUND_NORMAL_PATTERNS_H

#include "model/problem.h"

typedef PK_ARRAY(pk_len) pk_lengths;

/* Starts as {0}. Where the sums are too many to list, every length counts as one. */
typedef struct {
	pk_lengths list, spare;
	bool listed, out_of_memory;
	int64_t effort; /* entries written so far */
} pk_normals;

/* The sums up to `limit` of the sides of all copies. */
void pk_normals_find(pk_normals *sums, const pk_problem *problem, pk_axis axis, pk_len limit);

/* The greatest of them, leaving out one copy of the kind `without`, which may be PK_NONE. */
pk_len pk_normals_greatest(pk_normals *sums, const pk_problem *problem, pk_axis axis, pk_len limit,
                           uint32_t without);

/* The least sum that is at least `length`; if there is none, INT64_MAX. */
pk_len pk_normals_ceiling(const pk_normals *sums, pk_len length);
void pk_normals_free(pk_normals *sums);

#endif
