/* Upper bounds on the profit that a box can hold. */
#ifndef PK_BOUND_PROFIT_BOUND_H
#define PK_BOUND_PROFIT_BOUND_H

#include "bound/dual-feasible.h"

/* The knapsack problem of one way to resize areas. */
typedef struct {
	pk_dual across, up;
	pk_wide room;
	pk_wide profit; /* of its linear relaxation; -1 if the required copies have no room */
} pk_relaxation;

/*
 * No layout with every required copy gains more, in the problem's units; -1 if there is no such
 * layout. It looks at an orientation about `work` times, or at each once if that is more.
 */
pk_wide pk_profit_bound(const pk_problem *problem, int64_t work);

/*
 * Lists up to `most` (at least 1), by rising profit, and returns how many; 0 if out of memory. If
 * there is room for two, that of the plain areas is among them.
 */
size_t pk_tightest_relaxations(const pk_problem *problem, int64_t work, pk_relaxation *tightest,
                               size_t most);

#endif
