/* The state of the annealer, which its files share. anneal.c has the outline. */
#ifndef PK_SEQPAIR_ANNEAL_ANNEALER_H
#define PK_SEQPAIR_ANNEAL_ANNEALER_H

#include "seqpair/anneal/violation.h"
#include "seqpair/workspace.h"

typedef struct {
	pk_pair_workspace workspace;
	pk_violation violation;
	pk_packing packing;

	/* The value of the two levels and the mode cost together is at most the target. */
	pk_wide target, mode_cost;

	pk_worker *worker;   /* the one that it is running on */
	pk_len height;       /* of the problem, when it was read */
	pk_pair_slot *slots; /* scratch, for pk_list_slots() */
	uint32_t *alternate; /* by orientation: another of its kind and mode cost, or itself */
	uint32_t *saved_orientations; /* scratch, to undo a change of modes */

	double temperature;
	double cooling;                 /* the factor by which it falls from stage to stage */
	int64_t run_ticks, stage_ticks; /* the length of the run, and what is left of this stage */
	int64_t ticks_left;             /* of the whole search; INT64_MAX if unknown */
	unsigned runs, stages_left;
	bool random_start, last_run;
	bool trades_levels;     /* this run may lower one level to raise the other */
	bool mode_costs_differ; /* some kind has orientations that differ in mode cost */
	bool needs_proportions; /* the run has yet to be given random proportions */
} pk_annealer;

/* Whether every copy is in the pair. */
static inline bool pk_holds_all(const pk_annealer *annealer)
{
	const pk_cost_table *table = &annealer->workspace.table;

	return annealer->violation.pair.count == table->obstacle_count + table->problem->copies;
}

#endif
