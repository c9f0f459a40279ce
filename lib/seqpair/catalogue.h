/*
 * A problem as the sequence pair sees it: rectangles that each take one of several poses, and a
 * cost for each coordinate of each pose. Every goal is put in these terms.
 */
#ifndef PK_SEQPAIR_CATALOGUE_H
#define PK_SEQPAIR_CATALOGUE_H

#include "model/problem.h"
#include "seqpair/ramp.h"

/* A pose along one axis. */
typedef struct {
	pk_len size;
	pk_len first, last; /* the outermost positions of finite cost */
	pk_len cheapest;    /* the last position of the least cost */
	pk_len length;      /* without a curve the cost is position + length; a pin's is 0 */
	pk_function curve;  /* may be empty */
	bool wavy;          /* see pk_function_is_wavy() */
} pk_side;

/* The poses are the problem's shapes, and then a pin for each obstacle. */
typedef struct {
	const pk_problem *problem;
	pk_side *sides[2]; /* by axis and pose */
	uint32_t poses, pins;
	bool curved[2];
	size_t ramps;             /* in all sides together, as a measure of work */
	pk_wide floor[2], top[2]; /* no complete layout costs less; no finite cost is more */
	pk_pool pool;
} pk_catalogue;

/* To be closed even if this is false, which means out of memory. */
bool pk_catalogue_open(pk_catalogue *catalogue, const pk_problem *problem);
void pk_catalogue_close(pk_catalogue *catalogue);

static inline bool pk_has_curves(const pk_catalogue *catalogue)
{
	return catalogue->curved[PK_X] || catalogue->curved[PK_Y];
}

static inline bool pk_is_pin(const pk_catalogue *catalogue, uint32_t pose)
{
	return pose >= catalogue->problem->orientation_count;
}

/* Not for a pin. */
static inline const pk_kind *pk_pose_kind(const pk_catalogue *catalogue, uint32_t pose)
{
	return &catalogue->problem->kinds[catalogue->problem->orientations[pose].kind];
}

static inline pk_len pk_pose_price(const pk_catalogue *catalogue, uint32_t pose)
{
	const pk_orientation_cost *costs = catalogue->problem->costs;

	return costs && !pk_is_pin(catalogue, pose) ? costs[pose].mode : 0;
}

pk_wide pk_side_cost(const pk_side *side, pk_len x);

static inline pk_wide pk_side_least(const pk_side *side)
{
	return pk_side_cost(side, side->cheapest);
}

/* The side's cost as a function, which may lie in `spare`. */
pk_function pk_side_function(const pk_side *side, pk_ramp spare[3]);

/* The value of a complete layout with these largest costs, and this price for its poses. */
pk_wide pk_catalogue_value(const pk_catalogue *catalogue, const pk_wide peak[2], pk_wide price);

#endif
