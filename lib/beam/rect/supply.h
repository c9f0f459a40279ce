/* What the copies of a box with profits are worth, and which of them a beam gets to choose from. */
#ifndef PK_BEAM_RECT_SUPPLY_H
#define PK_BEAM_RECT_SUPPLY_H

#include "beam/rect/lns.h"

typedef struct {
	const pk_problem *problem;
	double *worth; /* by kind: the profit, or for a required copy more than any layout's */
	double room;

	/* If the best copies filled the box like a liquid: the last one's worth per area; how many.
	 */
	double critical_rate, capacity;

	uint32_t *counts; /* by kind: the copies drawn */
	pk_keyed *order;  /* scratch */
} pk_rect_supply;

/* False means out of memory. */
bool pk_rect_supply_open(pk_rect_supply *supply, const pk_problem *problem, pk_pool *pool);

/*
 * Draws the copies of a packing, all that are required, and the best others by worth per area with
 * this relative noise. Those fill what is empty, and `surplus` times what is to be cleared, which
 * is about `share` of the box. False means out of memory.
 */
bool pk_rect_supply_draw(pk_rect_supply *supply, const pk_rect_packing *packing, double share,
                         double surplus, double noise, pk_random *random);

double pk_rect_supply_worth(const pk_rect_supply *supply, const pk_rect_packing *packing);

#endif
