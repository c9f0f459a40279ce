/* The least cost of sheets that together have enough room, by some measure of it. */
#ifndef PK_BOUND_COVERING_H
#define PK_BOUND_COVERING_H

#include "model/problem.h"

typedef struct {
	pk_wide room, cost; /* of one */
	uint32_t count;
} pk_sheet_offer;

/*
 * A lower bound on that cost, which is exact unless it runs out of *work or is at most `known`;
 * PK_INFINITE if all the offers fall short. It reorders them, and takes what it does from *work.
 */
pk_wide pk_cover_cost(pk_sheet_offer *offers, size_t count, pk_wide demand, pk_wide known,
                      int64_t *work);

#endif
