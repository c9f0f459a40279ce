/* One move of the rectangle search: clear a part of a box, or all of it, and fill it by a beam. */
#ifndef PK_BEAM_RECT_REFILL_H
#define PK_BEAM_RECT_REFILL_H

#include "base/sort.h"
#include "beam/rect/beam.h"
#include "beam/rect/weights.h"
#include "model/problem.h"

/* Some of a problem's copies in a box. */
typedef struct {
	pk_pieces pieces;
	pk_wide area;
} pk_filling;

/* One of the eight ways to look at a box: mirrored in x, in y, and then with the axes swapped. */
typedef struct {
	bool mirror_x, mirror_y, swap;
} pk_view;

typedef struct {
	const pk_problem *problem;
	pk_point sides;
	const uint32_t *wanted; /* by kind: how many copies to place */
	const double *urgency;  /* by kind: added to the price, as a share of the area */
	pk_taste taste;
	double share;     /* of the box, roughly, to clear */
	int64_t ticks;    /* roughly, to spend */
	double most_left; /* as in a pk_beam_task */
	bool by_count;
} pk_refill_plan;

/* Starts as {0}. */
typedef struct {
	pk_filling filling; /* the result */
	pk_beam *beam;      /* NULL unless a move is under way */
	pk_view view;
	pk_point sides; /* as seen in the view */
	pk_pieces seen;
	PK_ARRAY(pk_keyed) order;
	PK_ARRAY(pk_point) ledges;
	PK_ARRAY(pk_lot) lots;
} pk_refill;

/* These are false when memory runs out. Between them, run pk_beam_advance() to its end. */
bool pk_refill_start(pk_refill *refill, const pk_filling *from, const pk_refill_plan *plan,
                     pk_random *random, pk_meter *meter);
bool pk_refill_finish(pk_refill *refill);

/* Pushes the result down and to the left, where a user expects it. */
bool pk_refill_compact(pk_refill *refill, pk_point sides);
void pk_refill_free(pk_refill *refill);

#endif
