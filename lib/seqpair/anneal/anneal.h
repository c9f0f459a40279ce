/* Simulated annealing on sequence pairs. */
#ifndef PK_SEQPAIR_ANNEAL_ANNEAL_H
#define PK_SEQPAIR_ANNEAL_ANNEAL_H

#include "solve/search.h"

/* It starts from the worker's layout if that is complete. */
extern const pk_method pk_seqpair_method;

/* A state for pk_seqpair_method. NULL means out of memory. */
void *pk_annealer_start(bool random_start);

#endif
