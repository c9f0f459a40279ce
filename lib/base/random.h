/* Seeded random numbers (SplitMix64) that are the same on every machine. */
#ifndef PK_BASE_RANDOM_H
#define PK_BASE_RANDOM_H

#include "base/number.h"

typedef struct {
	uint64_t state;
} pk_random;

/* Spreads every bit of the input over the output; serves as a hash too. */
static inline uint64_t pk_mix(uint64_t bits)
{
	bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
	return bits ^ bits >> 31;
}

static inline uint64_t pk_random_bits(pk_random *random)
{
	return pk_mix(random->state += UINT64_C(0x9e3779b97f4a7c15));
}

/* From 0 to limit - 1. */
static inline uint32_t pk_random_below(pk_random *random, uint32_t limit)
{
	return (uint32_t)((pk_random_bits(random) >> 32) * limit >> 32);
}

/* In [0, 1). */
static inline double pk_random_fraction(pk_random *random)
{
	return (double)(pk_random_bits(random) >> 11) * 0x1p-53;
}

/* One of the many unrelated streams that a seed gives. */
pk_random pk_random_stream(uint64_t seed, uint64_t stream);
pk_len pk_random_between(pk_random *random, pk_len least, pk_len most);
void pk_random_shuffle(pk_random *random, uint32_t *values, size_t count);

/* Between the two, with each factor of 2 about as likely as the next. */
double pk_random_log_uniform(pk_random *random, double least, double most);

/* Exponential with mean 1: annealing accepts a loss below the temperature times this. */
double pk_random_exponential(pk_random *random);

/* The natural logarithm to about 9 digits. The last bits of libm's differ between systems. */
double pk_logarithm(double x);

#endif
