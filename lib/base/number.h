/* The two kinds of whole number: lengths, and the 128 bits that areas and values need. */
#ifndef PK_BASE_NUMBER_H
#define PK_BASE_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int64_t pk_len;
__extension__ typedef __int128 pk_wide;
__extension__ typedef unsigned __int128 pk_bits128;

#define PK_WIDE_MAX ((((pk_wide)1 << 126) - 1) * 2 + 1)
#define PK_NONE UINT32_MAX /* an index that refers to nothing */
#define PK_COUNT(array) (sizeof(array) / sizeof(array)[0])

static inline pk_len pk_min(pk_len a, pk_len b)
{
	return a < b ? a : b;
}

static inline pk_len pk_max(pk_len a, pk_len b)
{
	return a > b ? a : b;
}

static inline pk_wide pk_wide_min(pk_wide a, pk_wide b)
{
	return a < b ? a : b;
}

static inline pk_wide pk_wide_max(pk_wide a, pk_wide b)
{
	return a > b ? a : b;
}

/* -1, 0 or 1 as a is below, at or above b. */
static inline int pk_compare(pk_wide a, pk_wide b)
{
	return (a > b) - (a < b);
}

/* For a >= 0 and b > 0. */
static inline pk_wide pk_divide_up(pk_wide a, pk_wide b)
{
	return (a + b - 1) / b;
}

/* To a multiple of `step`, which is above 0. The length may be negative. */
static inline pk_len pk_round_down(pk_len length, pk_len step)
{
	pk_len rest = length % step;

	return length - (rest < 0 ? rest + step : rest);
}

static inline pk_len pk_round_up(pk_len length, pk_len step)
{
	return -pk_round_down(-length, step);
}

pk_len pk_gcd(pk_len a, pk_len b);
pk_len pk_square_root(pk_wide square); /* rounded down */

#endif
