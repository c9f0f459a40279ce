/* The search for good layouts: passes of the beam, on the whole box and on parts of a layout. */
#ifndef PK_GUILLOTINE_KNAPSACK_IMPROVER_H
#define PK_GUILLOTINE_KNAPSACK_IMPROVER_H

#include "guillotine/knapsack/top-down.h"
#include "solve/search.h"

/* Starts as {0}. */
typedef struct {
	const pk_capacity_table *table;
	pk_builds catalogue;
	uint32_t catalogue_size; /* that was asked for; 0 if it must be made again */

	pk_slicing_tree tree; /* the layout of which parts are searched */
	int64_t worth;        /* its own */
	int64_t best_seen;    /* that of the worker's layout, when the last pass began */
	pk_layout layout;

	pk_top_down beam;
	pk_partial_layout start;
	PK_ARRAY(double) bonuses;
	bool in_pass, whole;
	double whole_width;
	int64_t spent[2]; /* ticks, by `whole` */
} pk_knapsack_improver;

/* To be called first, and whenever the table has changed; but not `in_pass`. */
void pk_improver_use(pk_knapsack_improver *improver, const pk_capacity_table *table);

/* Runs one pass, or until the meter pauses. It offers what it finds. */
void pk_improver_run(pk_knapsack_improver *improver, pk_worker *worker);

void pk_improver_free(pk_knapsack_improver *improver);

#endif
