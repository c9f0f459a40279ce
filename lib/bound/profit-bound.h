/* Upper bounds on the profit that a box can hold. */
#ifndef PK_BOUND_PROFIT_BOUND_H
#define PK_BOUND_PROFIT_BOUND_H

#include "model/problem.h"

/*
 * No layout with every required copy gains more, in the problem's units; -1 if there is no such
 * layout. It looks at an orientation about `work` times, or at each once if that is more.
 */
pk_wide pk_profit_bound(const pk_problem *problem, int64_t work);

#endif
