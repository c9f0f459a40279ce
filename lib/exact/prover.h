/* Closes the gap between the bound and the best layout, by deciding one box after another. */
#ifndef PK_EXACT_PROVER_H
#define PK_EXACT_PROVER_H

#include "exact/box-sizes.h"
#include "exact/race.h"
#include "exact/strip-scale.h"
#include "solve/search.h"

/* Holds one race after another, for one aim. */
typedef struct {
	pk_race race;
	bool open;
	int64_t used;           /* ticks, on this race */
	int64_t weighted_ticks; /* over all its races: the slot with fewer goes next */
} pk_race_slot;

/* It must not move while it is open. */
typedef struct {
	const pk_problem *problem;
	pk_strategy strategy;
	pk_box_sizes sizes;
	pk_race_slot slots[2]; /* by PK_AIM_LOW and PK_AIM_HIGH */
	pk_node_counts counts;
	uint64_t boxes; /* decided */

	pk_strip_scale scale; /* a caller that finds the scale itself sets this one `finished` */
	int64_t used;         /* ticks, on races */

	pk_wide best; /* the value of the best complete layout, or PK_INFINITE */
	bool partial; /* it began as a shard */
	bool out_of_memory;
} pk_prover;

/* Shards must agree on `best`, since the boxes that they decide depend on it. */
void pk_prover_open(pk_prover *prover, const pk_problem *problem, const pk_strategy *strategy,
                    pk_wide best);
void pk_prover_close(pk_prover *prover);

/* Spares a strip the boxes below a bound that was proved elsewhere. Not for a shard. */
void pk_prover_adopt_bound(pk_prover *prover, pk_wide bound);

/* Works alone until the worker's meter pauses, and offers it the layouts that it finds. */
void pk_prover_run(pk_prover *prover, pk_worker *worker);

/*
 * Several workers can share it instead, while pk_prover_slice() is long enough to pay for a round:
 * each takes an attempt, or gets NULL, and they run them side by side. pk_prover_review() follows.
 */
int64_t pk_prover_slice(const pk_prover *prover);
pk_attempt *pk_prover_take(pk_prover *prover, int64_t ticks);
void pk_prover_review(pk_prover *prover, pk_worker *worker);

/*
 * No complete layout has a smaller value. For a shard that holds only as the least over all shards,
 * so a shard tells its workers of no bound.
 */
pk_wide pk_prover_bound(const pk_prover *prover);

/* False when all is proved, or no engine can decide the boxes that are left. */
bool pk_prover_going(const pk_prover *prover);

/* The value of a score, or PK_INFINITE if copies are missing. */
pk_wide pk_complete_value(pk_score score);

#endif
