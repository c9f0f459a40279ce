/* The bottom-left position of one shape, followed upward as a container fills. */
#ifndef PK_GEOMETRY_CURSOR_H
#define PK_GEOMETRY_CURSOR_H

#include "base/meter.h"
#include "geometry/box-tree.h"
#include "geometry/skyline.h"
#include "model/problem.h"

/* Starts as {0}. The shape fits nowhere before `at`. */
typedef struct {
	pk_point at;
	const pk_orientation *orientation;
	pk_len most_y;
	pk_skyline ruled_out;
	uint32_t first_part; /* to test */
} pk_cursor;

typedef enum { PK_CURSOR_FITS, PK_CURSOR_MOVED, PK_CURSOR_ENDED, PK_CURSOR_FAILED } pk_cursor_state;

/* Moves it to (0, 0), or ends it if the shape is too large. It fails if memory runs out. */
pk_cursor_state pk_cursor_start(pk_cursor *cursor, const pk_orientation *orientation, pk_len width,
                                pk_len height);

/* Moves it on, unless the shape fits there. No box may leave `taken` between steps. */
pk_cursor_state pk_cursor_step(pk_cursor *cursor, const pk_box_tree *taken, pk_meter *meter);
void pk_cursor_free(pk_cursor *cursor);

#endif
