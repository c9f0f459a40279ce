/* Simulated annealing on sequence pairs. The method itself is pk_seqpair_method. */
#ifndef PK_SEQPAIR_ANNEAL_ANNEAL_H
#define PK_SEQPAIR_ANNEAL_ANNEAL_H

#include <stdbool.h>

/* A state for pk_seqpair_method. NULL means out of memory. */
void *pk_annealer_start(bool random_start);

#endif
