/* Shapes and boxes as they look to a search that fills the container from one of its four sides. */
#ifndef PK_BEAM_BLOCK_PIECE_H
#define PK_BEAM_BLOCK_PIECE_H

#include "beam/block/terrain.h"
#include "model/problem.h"

/* A shape of more parts is replaced by a coarser one that covers it. */
enum { PK_MOST_PARTS = 64 };

/* The side that becomes the floor: x and y are exchanged (2), and then y is reversed (1). */
typedef enum { PK_FROM_BOTTOM, PK_FROM_TOP, PK_FROM_LEFT, PK_FROM_RIGHT, PK_SIDES } pk_side;

typedef struct {
	pk_box box;
	unsigned corners; /* those of the piece, as pk_shared_corners() numbers them */
} pk_block_part;

typedef struct {
	pk_len w, h;
	const pk_block_part *parts; /* by (y0, x0), so that the feet come first */
	uint32_t part_count, foot_count;
	pk_clearance needs; /* its narrower outer foot, and its shortest vertical chord */
	double outline;
	int32_t corners;
} pk_block;

/* Its parts are kept in the pool. False means out of memory. */
bool pk_block_make(pk_block *piece, const pk_orientation *orientation, pk_side side, pk_pool *pool);

/* A box of the window as seen from that side, with the window's corner as the origin; and back. */
pk_box pk_box_seen(pk_box box, pk_box window, pk_side side);
pk_box pk_box_unseen(pk_box box, pk_box window, pk_side side);

#endif
