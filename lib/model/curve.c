#include "model/curve.h"

#include "pk.h"

static pk_wide value_of(pk_point point)
{
	return point.y == PK_FORBIDDEN ? PK_INFINITE : point.y;
}

static pk_wide beyond(pk_point end, pk_len slope, pk_wide distance)
{
	if (slope == 0 || end.y == PK_FORBIDDEN)
		return PK_INFINITE;
	return end.y + pk_divide_up(slope * distance, PK_UNIT);
}

static pk_wide between(pk_point a, pk_point b, pk_len x)
{
	if (a.y == PK_FORBIDDEN || b.y == PK_FORBIDDEN)
		return PK_INFINITE;
	return pk_divide_up((pk_wide)a.y * (b.x - x) + (pk_wide)b.y * (x - a.x), b.x - a.x);
}

pk_wide pk_curve_cost(const pk_curve *curve, pk_len x)
{
	const pk_point *points = curve->points;
	uint32_t low = 0, high = curve->count;

	while (low < high) {
		uint32_t middle = (low + high) / 2;
		if (points[middle].x < x)
			low = middle + 1;
		else
			high = middle;
	}
	if (low == curve->count)
		return beyond(points[low - 1], curve->right, (pk_wide)x - points[low - 1].x);
	if (points[low].x > x && low == 0)
		return beyond(points[0], curve->left, (pk_wide)points[0].x - x);
	if (points[low].x > x)
		return between(points[low - 1], points[low], x);

	pk_wide least = PK_INFINITE;
	for (; low < curve->count && points[low].x == x; low++)
		least = pk_wide_min(least, value_of(points[low]));
	return least;
}

pk_wide pk_curve_least(const pk_curve *curve)
{
	pk_wide least = PK_INFINITE;

	for (uint32_t i = 0; i < curve->count; i++)
		least = pk_wide_min(least, value_of(curve->points[i]));
	return least;
}

pk_wide pk_axis_cost(const pk_curve *curve, pk_len x, pk_len length)
{
	if (curve)
		return pk_curve_cost(curve, x);
	return x < 0 ? PK_INFINITE : (pk_wide)x + length;
}

pk_wide pk_total_cost(pk_combination combination, pk_wide x_cost, pk_wide y_cost, pk_wide modes)
{
	if (x_cost == PK_INFINITE || y_cost == PK_INFINITE)
		return PK_INFINITE;
	if (combination != PK_PRODUCT)
		return (pk_combine(combination, x_cost, y_cost) + modes) * PK_UNIT;
	if (x_cost > 0 && y_cost > PK_WIDE_MAX / 2 / x_cost)
		return PK_INFINITE;
	return x_cost * y_cost + modes * PK_UNIT;
}
