/* Piecewise linear costs of a coordinate. All numbers are in millionths. */
#ifndef PK_MODEL_CURVE_H
#define PK_MODEL_CURVE_H

#include "model/box.h"

#define PK_FORBIDDEN INT64_MAX  /* `inf` as the value of a point */
#define PK_INFINITE PK_WIDE_MAX /* a cost or value that is infinite, or too large to hold */

typedef struct {
	const char *name;
	const pk_point *points; /* y is the value */
	uint32_t count, line;
	pk_len left, right; /* the slopes beyond the outer points; 0 if not given */
} pk_curve;

typedef enum { PK_SUM, PK_PRODUCT, PK_LARGEST } pk_combination;

/* By sum or by maximum. */
static inline pk_wide pk_combine(pk_combination combination, pk_wide a, pk_wide b)
{
	return combination == PK_SUM ? a + b : pk_wide_max(a, b);
}

/* The costs of one copy, or of many together. */
typedef struct {
	pk_wide x, y, mode;
} pk_costs;

static inline pk_costs pk_join_costs(pk_combination modes, pk_costs a, pk_costs b)
{
	return (pk_costs){pk_wide_max(a.x, b.x), pk_wide_max(a.y, b.y),
	                  pk_combine(modes, a.mode, b.mode)};
}

/* Rounded up to a millionth. */
pk_wide pk_curve_cost(const pk_curve *curve, pk_len x);
pk_wide pk_curve_least(const pk_curve *curve);

/* The cost of an edge of the given length at x, by the curve, or by its far end if that is NULL. */
pk_wide pk_axis_cost(const pk_curve *curve, pk_len x, pk_len length);

/* The value, to 12 places, of the largest costs in x and in y and the cost of the modes. */
pk_wide pk_total_cost(pk_combination combination, pk_wide x_cost, pk_wide y_cost, pk_wide modes);

#endif
