/* One pass of a beam search that packs rectangles above a skyline in a box. */
#ifndef PK_BEAM_RECT_BEAM_H
#define PK_BEAM_RECT_BEAM_H

#include "base/meter.h"
#include "beam/rect/lookahead.h"

typedef struct {
	pk_box box;
	uint32_t kind;
} pk_placed_rect;

typedef PK_ARRAY(pk_placed_rect) pk_placed_rects;

typedef struct {
	pk_array_skyline floor;
	const pk_rect_demand *demands;
	uint32_t demand_count;
	uint32_t beam_width;          /* the nodes kept at each level */
	pk_point reach;               /* as for pk_rect_table_make() */
	double per_outline, per_step; /* the cost of a unit of outline, and of a step */
	int valleys_tried;            /* how many valleys that take a copy a node branches on */
	double most_left; /* a packing that leaves out this much value is not returned */
	bool by_count;    /* more copies are better than more area */
} pk_rect_beam_plan;

typedef struct pk_rect_beam pk_rect_beam;

/* The plan is copied. NULL means out of memory. */
pk_rect_beam *pk_rect_beam_start(const pk_rect_beam_plan *plan);

/* True once the search is over; false if the meter paused first. */
bool pk_rect_beam_run(pk_rect_beam *beam, pk_meter *meter);

/*
 * Appends the best packing, or nothing if all left out too much. It may be called only once. False
 * means out of memory.
 */
bool pk_rect_beam_result(pk_rect_beam *beam, pk_placed_rects *rects);
void pk_rect_beam_free(pk_rect_beam *beam);

#endif
