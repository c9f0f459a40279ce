#include "base/random.h"

#include <math.h>

pk_random pk_random_stream(uint64_t seed, uint64_t stream)
{
	return (pk_random){pk_mix(pk_mix(seed + 1) + stream)};
}

pk_len pk_random_between(pk_random *random, pk_len least, pk_len most)
{
	return least + (pk_len)(pk_random_bits(random) % ((uint64_t)(most - least) + 1));
}

void pk_random_shuffle(pk_random *random, uint32_t *values, size_t count)
{
	for (; count > 1; count--) {
		uint32_t other = pk_random_below(random, (uint32_t)count), value = values[other];
		values[other] = values[count - 1];
		values[count - 1] = value;
	}
}

double pk_random_exponential(pk_random *random)
{
	return -pk_logarithm(1 - pk_random_fraction(random));
}

double pk_logarithm(double x)
{
	const double log_2 = 0.6931471805599453, root_2 = 1.4142135623730951;
	int exponent;
	double mantissa = frexp(x, &exponent) * root_2;
	double t = (mantissa - 1) / (mantissa + 1), s = t * t;
	double artanh = t * (1 + s * (1. / 3 + s * (1. / 5 + s * (1. / 7 + s * (1. / 9)))));

	return 2 * artanh + (exponent - 0.5) * log_2;
}

double pk_random_log_uniform(pk_random *random, double least, double most)
{
	double doublings =
		pk_random_fraction(random) * pk_logarithm(most / least) / pk_logarithm(2);
	double whole = floor(doublings);

	return fmin(most, least * ldexp(1 + doublings - whole, (int)whole));
}
