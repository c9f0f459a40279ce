/* Making a function from a curve, and finding places on it. */
#include "seqpair/ramp.h"

static size_t ramp_at(pk_piecewise f, pk_len x)
{
	size_t low = 0, high = f.count;

	while (high - low > 1) {
		size_t middle = (low + high) / 2;
		if (f.at[middle].from <= x)
			low = middle;
		else
			high = middle;
	}
	return low;
}

pk_wide pk_piecewise_value(pk_piecewise f, pk_len x)
{
	return pk_ramp_value(&f.at[ramp_at(f, x)], x);
}

/* Of the points where a sloping ramp is at most `level`, the one next to where it exceeds it. */
static pk_len crossing(const pk_ramp *ramp, pk_wide level)
{
	pk_wide climb = (level - ramp->base) * ramp->run;
	pk_len steepness = pk_max(ramp->rise, -ramp->rise);

	if (steepness > 1)
		climb = climb < 0 ? -pk_divide_up(-climb, steepness) : climb / steepness;
	return ramp->origin + (pk_len)(ramp->rise > 0 ? climb : -climb);
}

pk_len pk_piecewise_next(pk_piecewise f, pk_wide level, pk_len x)
{
	for (size_t i = ramp_at(f, x); i < f.count; i++) {
		const pk_ramp *ramp = &f.at[i];
		pk_len from = pk_max(x, ramp->from);
		if (pk_ramp_value(ramp, from) <= level)
			return from;
		if (ramp->rise < 0 && pk_ramp_value(ramp, pk_ramp_end(f, i)) <= level)
			return crossing(ramp, level);
	}
	return PK_FAR;
}

pk_len pk_piecewise_previous(pk_piecewise f, pk_wide level, pk_len x)
{
	for (size_t i = ramp_at(f, x); i > 0; i--) {
		const pk_ramp *ramp = &f.at[i];
		pk_len to = pk_min(x, pk_ramp_end(f, i));
		if (pk_ramp_value(ramp, to) <= level)
			return to;
		if (ramp->rise > 0 && pk_ramp_value(ramp, ramp->from) <= level)
			return crossing(ramp, level);
	}
	return -PK_FAR;
}

pk_len pk_piecewise_lowest(pk_piecewise f, pk_len from, pk_len to)
{
	pk_wide least = PK_INFINITE;

	for (size_t i = ramp_at(f, from); i < f.count && f.at[i].from <= to; i++) {
		const pk_ramp *ramp = &f.at[i];
		pk_len x =
			ramp->rise < 0 ? pk_min(to, pk_ramp_end(f, i)) : pk_max(from, ramp->from);
		least = pk_wide_min(least, pk_ramp_value(ramp, x));
	}
	return least == PK_INFINITE ? to : pk_piecewise_previous(f, least, to);
}

/* The values at the ends of the ramps, two to each, in order. */
static pk_wide corner_value(pk_piecewise f, size_t corner)
{
	size_t i = corner / 2;

	return pk_ramp_value(&f.at[i], corner % 2 ? pk_ramp_end(f, i) : f.at[i].from);
}

pk_wide pk_piecewise_top(pk_piecewise f)
{
	pk_wide top = 0;

	for (size_t corner = 0; corner < 2 * f.count; corner++)
		if (f.at[corner / 2].base != PK_INFINITE)
			top = pk_wide_max(top, corner_value(f, corner));
	return top;
}

bool pk_piecewise_is_multimodal(pk_piecewise f)
{
	bool risen = false;

	for (size_t corner = 1; corner < 2 * f.count; corner++) {
		int change = pk_compare(corner_value(f, corner), corner_value(f, corner - 1));
		if (change < 0 && risen)
			return true;
		risen |= change > 0;
	}
	return false;
}

static pk_ramp ramp_through(pk_len from, pk_point point, pk_len rise, pk_len run)
{
	pk_len common = pk_gcd(pk_max(rise, -rise), run);

	return (pk_ramp){point.y, from, point.x, rise / common, run / common};
}

/* The ramp beyond the first or last point of a curve, where a slope of 0 means forbidden. */
static pk_ramp outer_ramp(pk_len from, pk_point end, pk_len slope)
{
	if (slope == 0 || end.y == PK_FORBIDDEN)
		return pk_flat_ramp(from, PK_INFINITE);
	return ramp_through(from, end, slope, PK_UNIT);
}

static pk_ramp ramp_between(pk_point a, pk_point b)
{
	if (a.y == PK_FORBIDDEN || b.y == PK_FORBIDDEN)
		return pk_flat_ramp(a.x + 1, PK_INFINITE);
	return ramp_through(a.x + 1, a, b.y - a.y, b.x - a.x);
}

/* Drops ramps that have become empty, and lets one ramp take in a neighbour of a single point. */
static void append(pk_ramps *out, pk_ramp ramp)
{
	if (out->count > 0 && out->at[out->count - 1].from == ramp.from)
		out->count--;
	if (out->count > 1) {
		const pk_ramp *last = &out->at[out->count - 1];
		if (last->from == ramp.from - 1 &&
		    pk_ramp_value(&ramp, last->from) == pk_ramp_value(last, last->from))
			ramp.from = out->at[--out->count].from;
	}
	out->at[out->count++] = ramp;
}

bool pk_curve_ramps(const pk_curve *curve, pk_ramps *out)
{
	const pk_point *points = curve->points;

	out->count = 0;
	if (!PK_RESERVE(*out, 2 * (size_t)curve->count + 3))
		return false;
	append(out, pk_flat_ramp(-PK_FAR, PK_INFINITE));
	append(out, outer_ramp(-PK_MOST_COORDINATE, points[0], -curve->left));
	for (uint32_t i = 0; i < curve->count; i++) {
		pk_len x = points[i].x;
		bool last = i + 1 == curve->count;
		if (!last && points[i + 1].x == x)
			continue;
		pk_wide value = pk_curve_cost(curve, x);
		const pk_ramp *before = &out->at[out->count - 1];
		if (pk_ramp_value(before, x) != value)
			append(out, pk_flat_ramp(x, value));
		append(out, last ? outer_ramp(x + 1, points[i], curve->right)
		                 : ramp_between(points[i], points[i + 1]));
	}
	append(out, pk_flat_ramp(PK_MOST_COORDINATE + 1, PK_INFINITE));
	return true;
}
