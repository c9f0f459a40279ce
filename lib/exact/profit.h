/* The search of pk-exact for a box with profits. */
#ifndef PK_EXACT_PROFIT_H
#define PK_EXACT_PROFIT_H

#include "solve/search.h"

/* False if it ended early, without a proof, since no method can prove the job. */
bool pk_prove_profit(pk_search *search);

#endif
