/* Several methods that take turns on one worker, each with its share of the effort. */
#ifndef PK_MODEL_ROTA_H
#define PK_MODEL_ROTA_H

#include "model/search.h"

enum { PK_MOST_SHARES = 6 };

/* A list of these ends with a NULL method. One of weight 0 is never started. */
typedef struct {
	const pk_method *method;
	double weight;
} pk_share;

/* With the two after it, makes a pk_method. Methods start when their first turn comes. */
void *pk_rota_start(const pk_share *shares);
bool pk_rota_run(void *state, pk_worker *worker);
void pk_rota_finish(void *state);

#endif
