/* The lengths that rectangles can make side by side. */
#ifndef PK_BOUND_SIDE_SUMS_H
#define PK_BOUND_SIDE_SUMS_H

#include "base/bits.h"
#include "model/problem.h"

/* A bit for each length from 0 to `limit`. */
typedef struct {
	uint64_t *bits;
	pk_len limit;
} pk_sums;

static inline bool pk_sums_has(const pk_sums *sums, pk_len length)
{
	return pk_has_bit(sums->bits, (size_t)length);
}

/* Adds a copy that takes any one of the lengths, and says whether that made a new sum. */
bool pk_sums_add(pk_sums *sums, const pk_len *lengths, size_t count);

/*
 * The sums of widths, or of heights. A layout pushed down and left has all its edges at such sums.
 * False, with NULL bits, if there are blocks or obstacles or if it would take long.
 */
bool pk_sums_of(const pk_problem *problem, bool heights, pk_len limit, pk_sums *sums);

/* The greatest sum up to a length, and the least from it on; the length itself if unknown. */
pk_len pk_sum_at_most(const pk_problem *problem, bool heights, pk_len length);
pk_len pk_sum_at_least(const pk_problem *problem, bool heights, pk_len length);

#endif
