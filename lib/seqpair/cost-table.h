/*
 * A problem in the terms of Imahori, Yagiura and Ibaraki (2003): rectangles that each take one of
 * several orientations (the paper's modes), and for each orientation a spatial cost of its x and
 * one of its y.
 *
 * Every goal is put in these terms. Without a curve the cost is the far edge, and is infinite
 * outside the container. An obstacle is a rectangle with one orientation, whose cost is 0 where it
 * lies and infinite elsewhere.
 */
#ifndef PK_SEQPAIR_COST_TABLE_H
#define PK_SEQPAIR_COST_TABLE_H

#include "model/problem.h"
#include "seqpair/ramp.h"

/* What all code on sequence pairs can honour. */
enum { PK_SEQPAIR_FEATURES = PK_ONE_CONTAINER | PK_SPATIAL_COSTS | PK_OBSTACLES | PK_MODES };

/* An orientation along one axis: its size, and its spatial cost, p(x) or q(y) in the paper. */
typedef struct {
	pk_len size;
	pk_len first, last; /* the outermost positions of finite cost */
	pk_len cheapest;    /* the last position of the least cost */
	pk_len offset;      /* without a curve, the cost is position + offset */
	pk_piecewise curve; /* has no ramps if there is none */
	bool multimodal;    /* see pk_piecewise_is_multimodal() */
} pk_projection;

/* Its orientations are the problem's, and then one for each obstacle. */
typedef struct {
	const pk_problem *problem;
	pk_projection *projections[2]; /* by axis and orientation */
	uint32_t orientation_count, obstacle_count;
	bool curved[2];       /* by axis: some orientation has a curve */
	size_t ramps;         /* in all curves together, as a measure of work */
	pk_wide min_level[2]; /* by axis: no complete layout has a lower maximum cost */
	pk_wide max_level[2]; /* by axis: no finite cost is higher */
	pk_pool pool;
} pk_cost_table;

/* To be closed even if this is false, which means out of memory. */
bool pk_cost_table_open(pk_cost_table *table, const pk_problem *problem);
void pk_cost_table_close(pk_cost_table *table);

static inline bool pk_has_curves(const pk_cost_table *table)
{
	return table->curved[PK_X] || table->curved[PK_Y];
}

static inline bool pk_is_obstacle(const pk_cost_table *table, uint32_t orientation)
{
	return orientation >= table->problem->orientation_count;
}

/* Not for an obstacle. */
static inline const pk_kind *pk_kind_of(const pk_cost_table *table, uint32_t orientation)
{
	return &table->problem->kinds[table->problem->orientations[orientation].kind];
}

static inline pk_len pk_mode_cost_of(const pk_cost_table *table, uint32_t orientation)
{
	const pk_orientation_cost *costs = table->problem->costs;

	return costs && !pk_is_obstacle(table, orientation) ? costs[orientation].mode : 0;
}

pk_wide pk_projection_cost(const pk_projection *projection, pk_len x);

static inline pk_wide pk_projection_least(const pk_projection *projection)
{
	return pk_projection_cost(projection, projection->cheapest);
}

/* The cost as a function. If there is no curve, its ramps are written to `scratch`. */
pk_piecewise pk_projection_function(const pk_projection *projection, pk_ramp scratch[3]);

/* The value of a complete layout with these maximum costs by axis, and this mode cost. */
pk_wide pk_cost_table_value(const pk_cost_table *table, const pk_wide max_cost[2],
                            pk_wide mode_cost);

#endif
