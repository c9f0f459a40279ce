/* The most profitable guillotine layout of a box without obstacles. */
#ifndef PK_GUILLOTINE_KNAPSACK_KNAPSACK_H
#define PK_GUILLOTINE_KNAPSACK_KNAPSACK_H

#include "solve/search.h"

/*
 * It also suits a job without the `guillotine` line, but proves nothing there. The second gives
 * more of its effort and memory to the proof, and ends when that can go no further.
 */
extern const pk_method pk_knapsack_method, pk_knapsack_proof_method;

#endif
