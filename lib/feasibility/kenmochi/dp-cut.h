/* The DP cut: can the sides of the remaining rectangles add up to the gaps? */
#ifndef PK_FEASIBILITY_KENMOCHI_DP_CUT_H
#define PK_FEASIBILITY_KENMOCHI_DP_CUT_H

#include "feasibility/kenmochi/placement.h"

/* The sums take a bit for each length, so larger boxes go without the cut. */
enum { PK_MOST_DP_SIDE = 1 << 16 };

typedef struct {
	const pk_partial_placement *partial;
	uint64_t *widths, *heights; /* subset sums */
	pk_point *reach;            /* by stair: the longest sums that fit its two gaps */
	pk_wide *corners;           /* by stair: the area that only a rectangle there can cover */
	uint32_t least_depth;       /* of a node at which the cut is tried: the paper's beta */
	uint32_t misses;            /* tries in a row that pruned nothing */
} pk_dp_cut;

/* The caller tests the pool. */
void pk_dp_cut_allocate(pk_dp_cut *dp, const pk_partial_placement *partial, pk_pool *pool);

/* False if the placement cannot be completed. */
bool pk_dp_cut_passes(pk_dp_cut *dp, uint32_t depth, pk_meter *meter);

#endif
