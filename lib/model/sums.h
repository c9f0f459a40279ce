/* The lengths that rectangles can make side by side. */
#ifndef PK_MODEL_SUMS_H
#define PK_MODEL_SUMS_H

#include "model/problem.h"

/* A bit for each length from 0 to `limit`. */
typedef struct {
	uint64_t *bits;
	pk_len limit;
} pk_sums;

static inline bool pk_sums_has(const pk_sums *sums, pk_len length)
{
	return sums->bits[length / 64] >> length % 64 & 1;
}

/*
 * The sums of widths, or of heights. A layout pushed down and left has all its edges at such sums.
 * False, with nothing to free, if there are blocks or obstacles or if it would take long.
 */
bool pk_sums_of(const pk_problem *problem, bool heights, pk_len limit, pk_sums *sums);

/* The greatest sum up to a length, and the least from it on; the length itself if unknown. */
pk_len pk_sum_at_most(const pk_problem *problem, bool heights, pk_len length);
pk_len pk_sum_at_least(const pk_problem *problem, bool heights, pk_len length);

#endif
