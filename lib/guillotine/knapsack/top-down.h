/* A beam search that fills the empty pieces of a partial layout with builds from a catalogue. */
#ifndef PK_GUILLOTINE_KNAPSACK_TOP_DOWN_H
#define PK_GUILLOTINE_KNAPSACK_TOP_DOWN_H

#include "beam/candidates.h"
#include "beam/duplicates.h"
#include "guillotine/knapsack/catalogue.h"

/* No argument may change or move while a pass lasts. */
typedef struct {
	const pk_capacity_table *table;
	const pk_builds *catalogue; /* made with that table */
	const pk_partial_layout *start;
	const double *bonuses; /* by kind: what placing a copy gains, in units of weight */
	double loss_rate; /* what filling a unit of capacity is expected to lose, less bonuses */
	uint32_t width, levels;
	int64_t target; /* the least worth that is of interest */
} pk_top_down_pass;

/* Starts as {0}. */
typedef struct {
	pk_top_down_pass pass;
	pk_offered_builds offered;
	PK_ARRAY(struct pk_top_down_node) nodes;
	PK_ARRAY(struct pk_stacked_piece) pieces;
	PK_ARRAY(uint64_t) tallies; /* by node, and one to spare */
	PK_ARRAY(pk_candidates)
	ring; /* the candidates of the next levels; its count is a power of 2 */
	PK_ARRAY(pk_candidate) candidates;
	pk_node_hashes seen;

	uint32_t level, last_level; /* the one in hand, and the last that has candidates */
	size_t next_node;           /* to be expanded */
	double levels_per_capacity;
	pk_candidate
		best; /* the move that last reached the target; its parent is PK_NONE if none */
	int64_t work;
	bool out_of_memory;
} pk_top_down;

/* Here and below, false may mean `out_of_memory`. */
bool pk_top_down_begin(pk_top_down *beam, pk_top_down_pass pass);

/* True once the pass has ended. */
bool pk_top_down_run(pk_top_down *beam, pk_meter *meter);

/* Replaces the layout with the best of the pass, if any reached the target. */
bool pk_top_down_write(pk_top_down *beam, pk_layout *layout);

void pk_top_down_free(pk_top_down *beam);

#endif
