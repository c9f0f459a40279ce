/*
 * Piecewise linear functions of a whole number, with values rounded up as pk_curve_cost() does. A
 * ramp is one linear piece. All arithmetic is exact, so a position never drifts and equal costs
 * compare equal.
 */
#ifndef PK_SEQPAIR_RAMP_H
#define PK_SEQPAIR_RAMP_H

#include "base/decimal.h"
#include "model/curve.h"

/* Beyond every position and far edge, yet safe to add a size to. */
#define PK_FAR (3 * PK_MOST_COORDINATE)

/* base + rise * (x - origin) / run, from `from` until the next ramp. It is flat if infinite. */
typedef struct {
	pk_wide base;
	pk_len from, origin, rise, run;
} pk_ramp;

/* Ramps that cover -PK_FAR to PK_FAR. The first is infinite. */
typedef struct {
	const pk_ramp *at;
	size_t count;
} pk_piecewise;

typedef PK_ARRAY(pk_ramp) pk_ramps;

static inline pk_piecewise pk_piecewise_of(const pk_ramps *ramps)
{
	return (pk_piecewise){ramps->at, ramps->count};
}

static inline pk_ramp pk_flat_ramp(pk_len from, pk_wide value)
{
	return (pk_ramp){.base = value, .from = from, .run = 1};
}

/* The last point of the ramp at this index. */
static inline pk_len pk_ramp_end(pk_piecewise f, size_t index)
{
	return index + 1 < f.count ? f.at[index + 1].from - 1 : PK_FAR;
}

static inline pk_wide pk_ramp_value(const pk_ramp *ramp, pk_len x)
{
	pk_wide climb = (pk_wide)ramp->rise * (x - ramp->origin);

	if (ramp->run > 1)
		climb = climb > 0 ? pk_divide_up(climb, ramp->run) : climb / ramp->run;
	return ramp->base + climb;
}

pk_wide pk_piecewise_value(pk_piecewise f, pk_len x);

/*
 * The first point from x on with a value of at most `level`, or PK_FAR; and the last such point up
 * to x, or -PK_FAR.
 */
pk_len pk_piecewise_next(pk_piecewise f, pk_wide level, pk_len x);
pk_len pk_piecewise_previous(pk_piecewise f, pk_wide level, pk_len x);

/* The last of the points from `from` to `to` that have the least value. */
pk_len pk_piecewise_lowest(pk_piecewise f, pk_len from, pk_len to);

/* The greatest finite value, or 0. */
pk_wide pk_piecewise_top(pk_piecewise f);

/* Whether it falls again after it has risen, so that the points under a level can have gaps. */
bool pk_piecewise_is_multimodal(pk_piecewise f);

/* These three replace `out`, which must not hold an operand. False means out of memory. */
bool pk_curve_ramps(const pk_curve *curve, pk_ramps *out);

/* Take-Max of the paper: out(x) is the greater of f(x) and g(x). */
bool pk_take_max(pk_piecewise f, pk_piecewise g, pk_ramps *out);

/* out(x) is the least f(t) with t + shift <= x. After pk_take_max(), this makes Take-Min-Max. */
bool pk_take_min(pk_piecewise f, pk_len shift, pk_ramps *out);

#endif
