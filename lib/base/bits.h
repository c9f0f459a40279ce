/* Sets of small numbers, as bits in 64-bit words. */
#ifndef PK_BASE_BITS_H
#define PK_BASE_BITS_H

#include "base/number.h"

/* The places of the lowest and the highest bit of a word that is not 0. */
static inline uint32_t pk_lowest_bit(uint64_t word)
{
	return (uint32_t)__builtin_ctzll(word);
}

static inline uint32_t pk_highest_bit(uint64_t word)
{
	return 63 - (uint32_t)__builtin_clzll(word);
}

static inline bool pk_has_bit(const uint64_t *bits, size_t index)
{
	return bits[index / 64] >> index % 64 & 1;
}

static inline void pk_set_bit(uint64_t *bits, size_t index)
{
	bits[index / 64] |= UINT64_C(1) << index % 64;
}

static inline void pk_clear_bit(uint64_t *bits, size_t index)
{
	bits[index / 64] &= ~(UINT64_C(1) << index % 64);
}

#endif
