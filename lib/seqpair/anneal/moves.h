/*
 * The annealer's moves on the pair. Each makes one change that raises the energy by no more than
 * the allowance, or none.
 */
#ifndef PK_SEQPAIR_ANNEAL_MOVES_H
#define PK_SEQPAIR_ANNEAL_MOVES_H

#include "seqpair/anneal/annealer.h"

/* Exchanges the rectangle, in both sequences, with any other. */
void pk_try_swap(pk_annealer *annealer, uint32_t rect, double allowance);

/* The same, with one that follows it closely in a sequence. */
void pk_try_neighbour_swap(pk_annealer *annealer, uint32_t rect, double allowance);

/* Moves it to another rank in one sequence, or in both. */
void pk_try_shift(pk_annealer *annealer, uint32_t rect, bool both_sequences, double allowance);

/* Replaces it by a copy that is not in the pair. */
void pk_try_unused(pk_annealer *annealer, uint32_t rect, double allowance);

/* Turns it, or changes its mode. */
void pk_try_orientation(pk_annealer *annealer, uint32_t rect, double allowance);

#endif
