#ifndef PK_PACK_UPRIGHT_H
#define PK_PACK_UPRIGHT_H

#include "solve/search.h"

/* Whether some copies may turn, and all fit as they were drawn. */
bool pk_has_upright_version(const pk_problem *problem);

/* With the two after it, makes a pk_method that runs another on the copies as they were drawn. */
void *pk_upright_start(const pk_problem *problem, const pk_method *inner);
bool pk_upright_run(void *state, pk_worker *worker);
void pk_upright_finish(void *state);

#endif
