/* The ways in which a piece can stand in a valley of a terrain, and how well each fits. */
#ifndef PK_BEAM_BLOCK_FOOTING_H
#define PK_BEAM_BLOCK_FOOTING_H

#include "beam/block/piece.h"

enum { PK_MOST_FOOTINGS = 8 };

/* The waste that a unit of the free space's outline, and one of its corners, will lead to. */
typedef struct {
	double outline, corner;
} pk_roughness;

static inline double pk_ledger_cost(pk_ledger ledger, pk_roughness roughness)
{
	return ledger.waste + roughness.outline * ledger.outline +
	       roughness.corner * ledger.corners;
}

typedef struct {
	pk_len x, y;
	double cost; /* an estimate of the change in pk_ledger_cost() */
} pk_footing;

enum { PK_LANES = 4 };

/* Boxes, rounded and laid out so that a compiler can take them all in one instruction. */
typedef struct {
	float x0[PK_LANES], y0[PK_LANES], x1[PK_LANES], y1[PK_LANES];
} pk_box_lanes;

/* Starts as {0}. The caller sets the fields down to `clearance`. */
typedef struct {
	pk_point size;  /* of the container */
	pk_point reach; /* no piece is wider or taller */
	pk_roughness roughness;
	pk_clearance clearance;

	pk_box floor;
	pk_boxes near; /* the steps and ledges that a piece in the valley can touch */
	PK_ARRAY(pk_box_lanes) lanes; /* the same */
	int64_t tests; /* of a part against a box, for the caller to charge and clear */
} pk_valley;

/* The terrain must have admitted the obstacles within reach. False means out of memory. */
bool pk_valley_survey(pk_valley *valley, const pk_terrain *terrain, size_t step);
void pk_valley_free(pk_valley *valley);

/*
 * Finds the leftmost and the rightmost free position with a foot on the floor, and a few that are
 * nearer to the walls but a little higher. Returns their number.
 */
size_t pk_valley_footings(pk_valley *valley, const pk_block *piece,
                          pk_footing footings[PK_MOST_FOOTINGS]);

#endif
