/* Several methods that take turns on one worker, each with its share of the effort. */
#ifndef PK_SOLVE_PORTFOLIO_H
#define PK_SOLVE_PORTFOLIO_H

#include "solve/search.h"

typedef struct {
	const pk_method *method;
	double share; /* relative to the other members' */
} pk_member;

/*
 * With the two after it, makes a pk_method. It leaves out the members that have no share or do not
 * suit the problem. The others start when their first turn comes.
 */
void *pk_portfolio_start(const pk_problem *problem, const pk_member *members, size_t count);
bool pk_portfolio_run(void *state, pk_worker *worker);
void pk_portfolio_finish(void *state);

#endif
