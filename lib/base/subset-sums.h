/*
 * Subset sums by dynamic programming on a bitset, a "sumset": bit n is set if some of the lengths
 * add up to n. Adding a length costs a shift of each word. The caller owns the words, so that a
 * search can refill them at every node. For lengths too large for a bit each,
 * bound/normal-patterns.h keeps the sums as a list.
 */
#ifndef PK_BASE_SUBSET_SUMS_H
#define PK_BASE_SUBSET_SUMS_H

#include "base/bits.h"

/* The words needed for the sums from 0 to `limit`. */
static inline size_t pk_sumset_words(pk_len limit)
{
	return (size_t)limit / 64 + 1;
}

/* Leaves only the empty sum, 0. */
static inline void pk_sumset_start(uint64_t *bits, size_t words)
{
	bits[0] = 1;
	for (size_t i = 1; i < words; i++)
		bits[i] = 0;
}

/* One word of the set with `length` added to every sum. */
static inline uint64_t pk_sumset_shifted(const uint64_t *bits, size_t word, pk_len length)
{
	size_t whole = (size_t)length / 64;
	unsigned rest = (unsigned)length % 64;

	if (whole > word)
		return 0;
	uint64_t below = whole < word ? bits[word - whole - 1] : 0;
	return bits[word - whole] << rest | below >> 1 >> (63 - rest);
}

/* Adds an item that counts as either of two lengths, which may be equal. False if no sum is new. */
static inline bool pk_sumset_add(uint64_t *bits, size_t words, pk_len one, pk_len other)
{
	uint64_t gained = 0;

	if (words == 1) {
		uint64_t sums =
			(one < 64 ? bits[0] << one : 0) | (other < 64 ? bits[0] << other : 0);

		gained = sums & ~bits[0];
		bits[0] |= sums;
	} else if (one == other) {
		for (size_t i = words; i-- > (size_t)one / 64;) {
			uint64_t sums = pk_sumset_shifted(bits, i, one);

			gained |= sums & ~bits[i];
			bits[i] |= sums;
		}
	} else {
		for (size_t i = words; i-- > 0;) {
			uint64_t sums =
				pk_sumset_shifted(bits, i, one) | pk_sumset_shifted(bits, i, other);

			gained |= sums & ~bits[i];
			bits[i] |= sums;
		}
	}
	return gained != 0;
}

/*
 * The same for an item that counts as any of `count` lengths. The first is at `lengths`, and they
 * lie `stride` bytes apart, as one field of an array of structures does.
 */
static inline bool pk_sumset_add_any(uint64_t *bits, size_t words, const void *lengths,
                                     size_t stride, size_t count)
{
	uint64_t gained = 0;

	for (size_t i = words; i-- > 0;) {
		uint64_t sums = 0;

		for (size_t at = 0; at < count * stride; at += stride) {
			const void *length = (const char *)lengths + at;
			sums |= pk_sumset_shifted(bits, i, *(const pk_len *)length);
		}
		gained |= sums & ~bits[i];
		bits[i] |= sums;
	}
	return gained != 0;
}

/* The greatest sum that is at most `limit`. */
static inline pk_len pk_sumset_floor(const uint64_t *bits, pk_len limit)
{
	size_t word = (size_t)limit / 64;
	uint64_t found = bits[word] & UINT64_MAX >> (63 - limit % 64);

	while (!found)
		found = bits[--word];
	return (pk_len)word * 64 + pk_highest_bit(found);
}

#endif
