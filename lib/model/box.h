/* Rectangles by their edges, and regions made of them. */
#ifndef PK_MODEL_BOX_H
#define PK_MODEL_BOX_H

#include "base/memory.h"
#include "base/number.h"

typedef enum { PK_X, PK_Y } pk_axis;

typedef struct {
	pk_len x, y;
} pk_point;

typedef struct {
	pk_len x0, y0, x1, y1;
} pk_box;

typedef PK_ARRAY(pk_box) pk_boxes;

static inline pk_axis pk_other_axis(pk_axis axis)
{
	return axis == PK_X ? PK_Y : PK_X;
}

static inline pk_len pk_box_low(pk_box box, pk_axis axis)
{
	return axis == PK_X ? box.x0 : box.y0;
}

static inline pk_len pk_box_high(pk_box box, pk_axis axis)
{
	return axis == PK_X ? box.x1 : box.y1;
}

static inline pk_len pk_box_side(pk_box box, pk_axis axis)
{
	return pk_box_high(box, axis) - pk_box_low(box, axis);
}

/* The box with other edges along one axis. */
static inline pk_box pk_box_between(pk_box box, pk_axis axis, pk_len low, pk_len high)
{
	return axis == PK_X ? (pk_box){low, box.y0, high, box.y1}
	                    : (pk_box){box.x0, low, box.x1, high};
}

static inline bool pk_box_is_empty(pk_box box)
{
	return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static inline pk_wide pk_box_area(pk_box box)
{
	return (pk_wide)(box.x1 - box.x0) * (box.y1 - box.y0);
}

static inline pk_box pk_box_moved(pk_box box, pk_len x, pk_len y)
{
	return (pk_box){box.x0 + x, box.y0 + y, box.x1 + x, box.y1 + y};
}

/* Two boxes keep a gap between them just when they do not overlap once both are grown by it. */
static inline pk_box pk_box_grown(pk_box box, pk_len gap)
{
	return (pk_box){box.x0, box.y0, box.x1 + gap, box.y1 + gap};
}

static inline bool pk_box_overlaps(pk_box a, pk_box b)
{
	return a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;
}

static inline bool pk_box_contains(pk_box outer, pk_box inner)
{
	return outer.x0 <= inner.x0 && outer.y0 <= inner.y0 && inner.x1 <= outer.x1 &&
	       inner.y1 <= outer.y1;
}

static inline pk_box pk_box_common(pk_box a, pk_box b)
{
	return (pk_box){pk_max(a.x0, b.x0), pk_max(a.y0, b.y0), pk_min(a.x1, b.x1),
	                pk_min(a.y1, b.y1)};
}

static inline pk_box pk_box_around(pk_box a, pk_box b)
{
	return (pk_box){pk_min(a.x0, b.x0), pk_min(a.y0, b.y0), pk_max(a.x1, b.x1),
	                pk_max(a.y1, b.y1)};
}

pk_wide pk_boxes_area(const pk_box *boxes, size_t count);

/* By (y0, x0), and then by (y1, x1). */
void pk_boxes_sort(pk_box *boxes, size_t count);

/*
 * Cuts the union of the boxes into disjoint ones, each as wide as it can be and then as tall, in
 * order of (y0, x0). Equal regions give equal lists. False means out of memory.
 */
bool pk_boxes_unite(pk_boxes *boxes);

/* What uniting may still make and do. Boxes that cross like a lattice need n * n / 4 of each. */
typedef struct {
	int64_t boxes, steps;
} pk_unite_allowance;

static inline bool pk_is_overdrawn(pk_unite_allowance allowance)
{
	return allowance.boxes < 0 || allowance.steps < 0;
}

/* Charges the allowance. If that is overdrawn it stops early, and the list is of no use. */
bool pk_boxes_unite_within(pk_boxes *boxes, pk_unite_allowance *allowance);

/* The same list for the inside of a polygon. Returns NULL, or what is wrong with the polygon. */
const char *pk_polygon_boxes(const pk_point *corners, size_t count, pk_boxes *boxes);

#endif
