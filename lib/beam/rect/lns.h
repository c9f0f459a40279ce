/*
 * A step of large neighbourhood search on rectangles: it removes the copies from a part of a box,
 * or from all of it, and packs that part again by a beam search.
 */
#ifndef PK_BEAM_RECT_LNS_H
#define PK_BEAM_RECT_LNS_H

#include "base/sort.h"
#include "beam/rect/beam.h"
#include "beam/rect/weights.h"
#include "beam/view.h"
#include "model/layout.h"

/* Some of a problem's copies in a box. */
typedef struct {
	pk_placed_rects rects;
	pk_wide area; /* by their kinds, whatever their modes */
} pk_rect_packing;

/* To and from a layout; reading adds the copies that lie below a height. False: out of memory. */
bool pk_rect_packing_read(pk_rect_packing *packing, const pk_problem *problem,
                          const pk_layout *layout, pk_len height);
bool pk_rect_packing_write(const pk_rect_packing *packing, const pk_problem *problem,
                           pk_layout *layout);

typedef struct {
	const pk_problem *problem;
	pk_point sides;
	const uint32_t *wanted;  /* by kind: how many copies to place */
	const double *surcharge; /* added to the price, as a share of the area */
	const double *values;    /* what a copy is worth, in units of area; NULL for its area */
	double regret; /* with `values`: the share of its area that a copy loses if it fits nowhere
	                */
	pk_rect_weights weights;
	double share;     /* roughly how much of the box to clear */
	int64_t ticks;    /* roughly how many to spend */
	double most_left; /* these two are as in a pk_rect_beam_plan */
	bool by_count;
} pk_rect_lns_plan;

/* Starts as {0}. */
typedef struct {
	pk_rect_packing packing; /* the result */
	pk_rect_beam *beam;      /* NULL unless a step is under way */
	const pk_kind *kinds;    /* the problem's */
	pk_box_view view;
	pk_point sides;       /* as seen in the view */
	pk_placed_rects seen; /* the copies in the box, as seen in the view */
	PK_ARRAY(pk_keyed) order;
	PK_ARRAY(pk_point) steps;
	PK_ARRAY(pk_rect_demand) demands;
} pk_rect_lns;

/*
 * A step is pk_rect_lns_start(), pk_rect_beam_run() on `beam` until that is over, and
 * pk_rect_lns_finish(). False means out of memory.
 */
bool pk_rect_lns_start(pk_rect_lns *lns, const pk_rect_packing *from, const pk_rect_lns_plan *plan,
                       pk_random *random, pk_meter *meter);
bool pk_rect_lns_finish(pk_rect_lns *lns);

/* Pushes the result down and to the left, where a user expects it. False means out of memory. */
bool pk_rect_lns_compact(pk_rect_lns *lns, pk_point sides);
void pk_rect_lns_free(pk_rect_lns *lns);

#endif
