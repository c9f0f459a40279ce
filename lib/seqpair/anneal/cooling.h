/* The annealer's schedule: a search is a series of runs, and a run a series of stages. */
#ifndef PK_SEQPAIR_ANNEAL_COOLING_H
#define PK_SEQPAIR_ANNEAL_COOLING_H

#include "seqpair/anneal/annealer.h"

/*
 * Loads a pair, and sets the run's length and temperatures. False if there is nothing more to try.
 */
bool pk_begin_run(pk_annealer *annealer);

/* Lowers the temperature, and grants the stage its ticks. */
void pk_next_stage(pk_annealer *annealer);

#endif
