/* The workers of pk-exact, shared between the prover and the heuristics that give it layouts. */
#ifndef PK_EXACT_WORKERS_H
#define PK_EXACT_WORKERS_H

#include "exact/prover.h"

/*
 * Runs until the prover has nothing left to do or the search is over. The heuristic may be NULL.
 * Where no engine suits the job, the heuristic gets the rest of the limit, or a little if there is
 * no limit.
 */
void pk_exact_search(pk_search *search, pk_prover *prover, const pk_method *heuristic);

#endif
