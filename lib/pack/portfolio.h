/* Several methods taking turns on every worker of a search. */
#ifndef PK_PACK_PORTFOLIO_H
#define PK_PACK_PORTFOLIO_H

#include "model/search.h"

enum { PK_MOST_SHARES = 4 };

typedef struct {
	const pk_method *method;
	double weight; /* its part of the effort; with 0 it is never started */
} pk_share;

/* Returns when the search is no longer going, or no method has anything left to try. */
void pk_run_portfolio(pk_search *search, const pk_share *shares, size_t count);

#endif
