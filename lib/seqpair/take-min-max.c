/*
 * The two halves of Take-Min-Max (Imahori, Yagiura and Ibaraki 2003): the upper envelope of two
 * functions, and a running minimum. Each takes time linear in the number of ramps. The paper works
 * on real numbers; here two ramps cross between neighbouring whole numbers, so nothing is rounded
 * twice.
 */
#include "seqpair/ramp.h"

static bool is_same_line(const pk_ramp *a, const pk_ramp *b)
{
	return a->base == b->base && a->rise == b->rise && a->run == b->run &&
	       (a->rise == 0 || a->origin == b->origin);
}

static void extend(pk_ramps *out, pk_ramp ramp, pk_len from)
{
	ramp.from = from;
	if (out->count == 0 || !is_same_line(&out->at[out->count - 1], &ramp))
		out->at[out->count++] = ramp;
}

/* How much rounding added to the ramp's value at x, in units of 1 / run. */
static pk_wide rounding(const pk_ramp *ramp, pk_len x, pk_wide value)
{
	return (value - ramp->base) * ramp->run - (pk_wide)ramp->rise * (x - ramp->origin);
}

/* Roughly a(x) - b(x) before rounding, and exactly its sign. Both are finite. */
static double difference(const pk_ramp *a, const pk_ramp *b, pk_len x)
{
	pk_wide a_value = pk_ramp_value(a, x), b_value = pk_ramp_value(b, x);
	pk_wide ahead = a_value - b_value;

	if (ahead != 0)
		return ahead == (pk_len)ahead ? (double)(pk_len)ahead : (double)ahead;
	pk_wide parts = rounding(b, x, b_value) * a->run - rounding(a, x, a_value) * b->run;
	return parts == 0 ? 0 : (double)parts / (double)a->run / (double)b->run;
}

/* The first point where b is above a, given that it is at `high` and is not at `low`. */
static pk_len first_above(const pk_ramp *a, const pk_ramp *b, pk_len low, pk_len high)
{
	double at_low = difference(a, b, low), at_high = difference(a, b, high);

	/* Interpolation mostly lands at once; halving bounds the worst case. */
	for (unsigned round = 1; high - low > 1; round++) {
		double share = round % 3 ? at_low / (at_low - at_high) : 0.5;
		pk_len step = (pk_len)(share * (double)(high - low));
		pk_len middle = pk_min(low + pk_max(step, 1), high - 1);
		double at_middle = difference(a, b, middle);
		if (at_middle >= 0) {
			low = middle;
			at_low = at_middle;
		} else {
			high = middle;
			at_high = at_middle;
		}
	}
	return high;
}

static void extend_by_max(pk_ramps *out, const pk_ramp *a, const pk_ramp *b, pk_len from, pk_len to)
{
	if (a->base == PK_INFINITE || b->base == PK_INFINITE || (a->rise | b->rise) == 0) {
		extend(out, a->base >= b->base ? *a : *b, from);
		return;
	}
	double first = difference(a, b, from), last = difference(a, b, to);
	bool a_starts = first != 0 ? first > 0 : last >= 0;
	const pk_ramp *early = a_starts ? a : b, *late = a_starts ? b : a;

	extend(out, *early, from);
	if (a_starts ? last < 0 : last > 0)
		extend(out, *late, first_above(early, late, from, to));
}

bool pk_take_max(pk_piecewise f, pk_piecewise g, pk_ramps *out)
{
	size_t i = 0, j = 0;

	out->count = 0;
	if (!PK_RESERVE(*out, 2 * (f.count + g.count)))
		return false;
	for (pk_len from = -PK_FAR; from <= PK_FAR;) {
		pk_len f_end = pk_ramp_end(f, i), g_end = pk_ramp_end(g, j);
		pk_len to = pk_min(f_end, g_end);
		extend_by_max(out, &f.at[i], &g.at[j], from, to);
		i += f_end == to;
		j += g_end == to;
		from = to + 1;
	}
	return true;
}

bool pk_take_min(pk_piecewise f, pk_len shift, pk_ramps *out)
{
	pk_wide least = PK_INFINITE;

	out->count = 0;
	if (!PK_RESERVE(*out, 2 * f.count))
		return false;
	extend(out, f.at[0], -PK_FAR);
	for (size_t i = 1; i < f.count; i++) {
		pk_ramp ramp = f.at[i];
		pk_len from = ramp.from, to = ramp.rise < 0 ? pk_ramp_end(f, i) : from;
		pk_wide lowest = pk_ramp_value(&ramp, to);
		if (lowest >= least)
			continue;
		if (ramp.rise < 0)
			from = pk_piecewise_next(f, least - 1, from);
		/* The flat that followed the last fall is empty if this one starts at once. */
		if (out->at[out->count - 1].from == from + shift)
			out->count--;
		if (from < to) {
			ramp.origin += shift;
			extend(out, ramp, from + shift);
			to++;
		}
		least = lowest;
		extend(out, pk_flat_ramp(0, least), to + shift);
	}
	return true;
}
