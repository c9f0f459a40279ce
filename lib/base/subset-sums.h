/* Subset sums as bitsets: bit n is set if some of the lengths add up to n. */
#ifndef PK_BASE_SUBSET_SUMS_H
#define PK_BASE_SUBSET_SUMS_H

#include "base/bits.h"

static inline size_t pk_bits_words(pk_len limit)
{
	return (size_t)limit / 64 + 1;
}

static inline void pk_bits_start(uint64_t *bits, size_t words)
{
	bits[0] = 1;
	for (size_t i = 1; i < words; i++)
		bits[i] = 0;
}

static inline uint64_t pk_bits_shifted(const uint64_t *bits, size_t word, pk_len length)
{
	size_t whole = (size_t)length / 64;
	unsigned rest = (unsigned)length % 64;

	if (whole > word)
		return 0;
	uint64_t below = whole < word ? bits[word - whole - 1] : 0;
	return bits[word - whole] << rest | below >> 1 >> (63 - rest);
}

/* Adds an item that counts as either of two lengths, which may be equal. */
static inline void pk_bits_add(uint64_t *bits, size_t words, pk_len one, pk_len other)
{
	if (words == 1)
		bits[0] |= (one < 64 ? bits[0] << one : 0) | (other < 64 ? bits[0] << other : 0);
	else if (one == other)
		for (size_t i = words; i-- > (size_t)one / 64;)
			bits[i] |= pk_bits_shifted(bits, i, one);
	else
		for (size_t i = words; i-- > 0;)
			bits[i] |= pk_bits_shifted(bits, i, one) | pk_bits_shifted(bits, i, other);
}

/* The greatest sum that is at most `limit`. */
static inline pk_len pk_bits_floor(const uint64_t *bits, pk_len limit)
{
	size_t word = (size_t)limit / 64;
	uint64_t found = bits[word] & UINT64_MAX >> (63 - limit % 64);

	while (!found)
		found = bits[--word];
	return (pk_len)word * 64 + pk_highest_bit(found);
}

#endif
