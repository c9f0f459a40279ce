/* The annealer's target value, and the moves that change how it is shared out. */
#ifndef PK_SEQPAIR_ANNEAL_TARGET_H
#define PK_SEQPAIR_ANNEAL_TARGET_H

#include "seqpair/anneal/annealer.h"

/* Asks only for finite costs. */
void pk_aim_at_any(pk_annealer *annealer);

/* Asks for a lower value than these maximum costs give. False if the pair cannot have one. */
bool pk_aim_below(pk_annealer *annealer, const pk_wide max_cost[2]);
bool pk_target_is_met(const pk_annealer *annealer);

/*
 * Lowers one level by a random share of its height above min_level, halved so many times, and
 * raises the other as far as the target allows. Like every move, it is undone if it raises the
 * energy by more than the allowance.
 */
void pk_try_levels(pk_annealer *annealer, unsigned halvings, double allowance);

/* Gives a rectangle an orientation of another mode cost, and fits the rest to the target again. */
void pk_try_mode_cost(pk_annealer *annealer, uint32_t rect, uint32_t orientation, double allowance);

#endif
