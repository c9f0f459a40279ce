/* FindBL: the bottom-left position of one shape, followed upward as a container fills. */
#ifndef PK_GEOMETRY_FIND_BL_H
#define PK_GEOMETRY_FIND_BL_H

#include "base/meter.h"
#include "geometry/box-tree.h"
#include "geometry/skyline.h"
#include "model/problem.h"

/* Starts as {0}. The shape fits nowhere below `at`, nor to its left at the same height. */
typedef struct {
	pk_point at;
	const pk_orientation *orientation;
	pk_len most_y;        /* at which the shape is still inside the container */
	pk_skyline ruled_out; /* the shape fits at no position under it */
	uint32_t first_part;  /* the largest, which is likeliest to be blocked */
} pk_find_bl;

typedef enum {
	PK_BL_FITS,    /* `at` is the bottom-left position */
	PK_BL_MOVED,   /* `at` is the next position to test */
	PK_BL_NOWHERE, /* the shape has no position in this container */
	PK_BL_NO_MEMORY
} pk_find_bl_state;

/* Moves the sweep to (0, 0) in a container of this size. */
pk_find_bl_state pk_find_bl_start(pk_find_bl *sweep, const pk_orientation *orientation,
                                  pk_len width, pk_len height);

/* Tests `at`, and moves on if it is blocked. No box may leave `taken` between steps. */
pk_find_bl_state pk_find_bl_step(pk_find_bl *sweep, const pk_box_tree *taken, pk_meter *meter);
void pk_find_bl_free(pk_find_bl *sweep);

#endif
