/* Orientations and boxes as seen by a search that fills a window from one of its four sides. */
#ifndef PK_BEAM_BLOCK_ORIENTED_BLOCK_H
#define PK_BEAM_BLOCK_ORIENTED_BLOCK_H

#include "geometry/overhang-skyline.h"
#include "model/problem.h"

/* An orientation of more parts is replaced by a coarser shape that covers it. */
enum { PK_MOST_PARTS = 64 };

/* The side of the window that becomes the floor. */
typedef enum {
	PK_FROM_BOTTOM,
	PK_FROM_TOP,
	PK_FROM_LEFT,
	PK_FROM_RIGHT,
	PK_FLOOR_SIDES
} pk_floor_side;

typedef struct {
	pk_box box;
	unsigned corners; /* which are corners of the block; see pk_shared_corners() */
} pk_block_part;

/* An orientation as seen from one side. Its feet are the parts that touch its bottom edge. */
typedef struct {
	pk_len w, h;
	const pk_block_part *parts; /* by (y0, x0), so that the feet come first */
	uint32_t part_count, foot_count;
	pk_clearance needs; /* its narrower outer foot; its least vertical thickness */
	double outline;     /* its length */
	int32_t corners;    /* their number */
} pk_oriented_block;

/* Its parts are kept in the pool. False means out of memory. */
bool pk_oriented_block_make(pk_oriented_block *block, const pk_orientation *orientation,
                            pk_floor_side side, pk_pool *pool);

/* A box of the window as seen from that side, with the window's corner as the origin; and back. */
pk_box pk_box_into_side_view(pk_box box, pk_box window, pk_floor_side side);
pk_box pk_box_out_of_side_view(pk_box box, pk_box window, pk_floor_side side);

#endif
