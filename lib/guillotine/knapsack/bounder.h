/* The search for a low bound on worth: better weights, and then complete searches below it. */
#ifndef PK_GUILLOTINE_KNAPSACK_BOUNDER_H
#define PK_GUILLOTINE_KNAPSACK_BOUNDER_H

#include "guillotine/knapsack/bottom-up.h"
#include "guillotine/knapsack/subgradient.h"
#include "solve/search.h"

typedef enum { PK_WEIGHING, PK_FILLING_OUTER, PK_JOINING, PK_BOUNDED } pk_bounder_phase;

/* It must not move while it is open. */
typedef struct {
	pk_capacity_table table; /* the best so far. It changes only when `tables` does */
	unsigned tables;
	int64_t table_bound, bound;

	pk_bounder_phase phase;
	int64_t spent, phase_end; /* in ticks */
	pk_table_sweep sweep;

	pk_capacity_table trial;
	int64_t most_area; /* for the next table */
	pk_subgradient subgradient;
	bool converged;

	size_t most_bytes; /* for the builds; with none there is no complete search */
	pk_outer_table outer;
	bool outer_is_filled;
	pk_bottom_up joining;
	int64_t step;                /* from the bound down to the next target */
	int64_t effort, last_effort; /* of the search in hand, and of the one before */
	int64_t too_low;             /* targets up to this are taken to need too much memory */
	pk_layout layout;
} pk_knapsack_bounder;

/* False means out of memory. To be closed either way. */
bool pk_bounder_open(pk_knapsack_bounder *bounder, const pk_knapsack *knapsack, const pk_grid *grid,
                     size_t most_bytes, pk_pool *pool);
void pk_bounder_close(pk_knapsack_bounder *bounder);

/* Whether it can do anything, if the best layout has this worth. */
bool pk_bounder_has_work(const pk_knapsack_bounder *bounder, int64_t worth);

/* Works for a while, or until the meter pauses. It offers the layouts that it finds. */
void pk_bounder_run(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker);

#endif
