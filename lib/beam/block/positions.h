/* The positions that a block can take in a valley of a skyline, and the cost of each. */
#ifndef PK_BEAM_BLOCK_POSITIONS_H
#define PK_BEAM_BLOCK_POSITIONS_H

#include "beam/block/oriented-block.h"

enum { PK_MOST_VALLEY_POSITIONS = 8 };

/* The waste predicted for each unit of the free space's outline, and for each of its corners. */
typedef struct {
	double outline, corner;
} pk_roughness;

static inline double pk_space_cost(pk_space_totals totals, pk_roughness roughness)
{
	return totals.waste + roughness.outline * totals.outline +
	       roughness.corner * totals.corners;
}

typedef struct {
	pk_len x, y;
	double cost; /* an estimate of the change in pk_space_cost() */
} pk_block_position;

enum { PK_LANES = 4 };

/* Four boxes in floats, laid out so that a compiler can vectorise a loop over them. */
typedef struct {
	float x0[PK_LANES], y0[PK_LANES], x1[PK_LANES], y1[PK_LANES];
} pk_box_lanes;

/* A valley and what surrounds it. Starts as {0}; the caller sets the fields down to `clearance`. */
typedef struct {
	pk_point size;  /* of the container */
	pk_point reach; /* no block is wider or taller */
	pk_roughness roughness;
	pk_clearance clearance;

	pk_box floor;                 /* the step */
	pk_boxes near;                /* the steps and overhangs that a block here can touch */
	PK_ARRAY(pk_box_lanes) lanes; /* the same */
	int64_t tests; /* of a part against a box, for the caller to charge and clear */
} pk_block_valley;

/*
 * Gathers what surrounds a step. The skyline must have admitted the obstacles within reach. False
 * means out of memory.
 */
bool pk_block_valley_survey(pk_block_valley *valley, const pk_overhang_skyline *skyline,
                            size_t step);
void pk_block_valley_free(pk_block_valley *valley);

/*
 * Finds the leftmost and the rightmost free position with a foot on the floor, and a few that are
 * nearer to the walls but a little higher. Returns their number.
 */
size_t pk_block_valley_positions(pk_block_valley *valley, const pk_oriented_block *block,
                                 pk_block_position positions[PK_MOST_VALLEY_POSITIONS]);

#endif
