/*
 * The lengths that the rectangles of a problem can make side by side, as a bitset. This is the
 * quicker form where lengths are small and sums are many; normal-patterns.h has the list form.
 */
#ifndef PK_BOUND_SIDE_SUMS_H
#define PK_BOUND_SIDE_SUMS_H

#include "base/subset-sums.h"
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

/* Adds a copy that takes any of these orientations, and says whether that made a new sum. */
static inline bool pk_sums_add(pk_sums *sums, const pk_orientation *first, uint32_t count,
                               bool heights)
{
	const pk_orientation *last = first + count - 1;
	size_t words = pk_sumset_words(sums->limit);

	if (count > 2)
		return pk_sumset_add_any(sums->bits, words, heights ? &first->h : &first->w,
		                         sizeof *first, count);
	return pk_sumset_add(sums->bits, words, heights ? first->h : first->w,
	                     heights ? last->h : last->w);
}

/*
 * The sums of widths, or of heights. A layout pushed down and left has all its edges at such sums.
 * False, with NULL bits, if there are blocks, obstacles or alignment, or if it would take long.
 */
bool pk_sums_of(const pk_problem *problem, bool heights, pk_len limit, pk_sums *sums);

/* The greatest sum up to a length, and the least from it on; the length itself if unknown. */
pk_len pk_sum_at_most(const pk_problem *problem, bool heights, pk_len length);
pk_len pk_sum_at_least(const pk_problem *problem, bool heights, pk_len length);

#endif
