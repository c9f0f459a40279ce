/*
 * An engine is a search that decides a feasibility problem: do all copies fit this box? It can
 * pause. Unless it is auxiliary it draws on no clock and no seed, so that its tree is the same on
 * every machine.
 */
#ifndef PK_FEASIBILITY_ENGINE_H
#define PK_FEASIBILITY_ENGINE_H

#include "base/meter.h"
#include "feasibility/memo.h"
#include "model/layout.h"

typedef enum { PK_UNDECIDED, PK_FITS, PK_REFUTED, PK_GAVE_UP, PK_NO_MEMORY } pk_fit_answer;

/* Why a node is pruned. Those before PK_PRUNE_WASTE are what --cuts chooses from. */
typedef enum {
	PK_PRUNE_DP,
	PK_PRUNE_CORNERS,
	PK_PRUNE_FIT,
	PK_PRUNE_SYMMETRY,
	PK_PRUNE_LP,
	PK_PRUNE_STAIRS,
	PK_PRUNE_REDUNDANCY,
	PK_PRUNE_WASTE,
	PK_PRUNE_SCALE,
	PK_PRUNE_Y_CHECK,
	PK_PRUNING_RULES
} pk_pruning_rule;

#define PK_RULE_BIT(rule) (1U << (rule))
#define PK_PAPER_RULES (PK_RULE_BIT(PK_PRUNE_WASTE) - 1)

/* How BB-PP is to search. The other engines apply all their own rules, and ignore this. */
typedef struct {
	unsigned rules; /* PK_RULE_BIT() bits */
	bool always_dp; /* the DP cut is tried at every node, without adaptive control */
	bool bare;      /* it remembers only the failed placements that the paper does */
} pk_pruning;

typedef struct {
	uint64_t nodes, pruned[PK_PRUNING_RULES];
} pk_node_counts;

/*
 * A part of an engine's tree, for one thread or shard. Each node with `depth` copies placed belongs
 * to one of `count` parts, by a hash that depends on nothing but the node. Depth 0 means the whole
 * tree.
 */
typedef struct {
	uint32_t depth;
	uint64_t index, count;
	uint64_t seen; /* nodes at that depth so far, whichever part owns them */
} pk_tree_part;

/* What an engine is given, and where it leaves its results. */
typedef struct {
	const pk_problem *box; /* every kind has an orientation, and each of them fits */
	pk_tree_part part;     /* PK_REFUTED speaks of this part only */
	pk_pruning pruning;
	pk_memo memo;
	uint64_t seed; /* for auxiliary engines */
	pk_node_counts counts;
	pk_layout layout; /* after PK_FITS; it has room for every copy from the start */
	pk_pool pool;     /* the engine's state */
} pk_task;

typedef struct pk_engine {
	const char *name;
	pk_features knows; /* beside PK_FIXED_SIDES; it is given no box with any other */
	bool (*within_limits)(const pk_problem *box); /* of size, slack and the like */
	void *(*start)(pk_task *task);                /* NULL if out of memory */
	pk_fit_answer (*run)(void *state, pk_meter *meter);
	void (*finish)(void *state);       /* frees what is not in the pool; may be NULL */
	const struct pk_engine *successor; /* takes over if this one gives up */
	bool auxiliary;                    /* it may never answer, and has no tree to divide */
} pk_engine;

static inline bool pk_engine_suits(const pk_engine *engine, const pk_problem *box)
{
	return pk_asks_only(box, PK_FIXED_SIDES | engine->knows) && engine->within_limits(box);
}

static inline bool pk_tree_part_owns(pk_tree_part *part, uint64_t hash)
{
	part->seen++;
	return hash % part->count == part->index;
}

/* Counts a pruned node. It is false, for `return pk_prune(...)` from a test of the node. */
static inline bool pk_prune(pk_task *task, pk_pruning_rule rule)
{
	task->counts.pruned[rule]++;
	return false;
}

/* Above the depth of its part, a node that fails here may succeed in another part. */
static inline bool pk_task_may_remember(const pk_task *task)
{
	return task->layout.count >= task->part.depth;
}

static inline void pk_task_put(pk_task *task, uint32_t orientation, pk_len x, pk_len y)
{
	task->layout.at[task->layout.count++] =
		(pk_spot){.x = x, .y = y, .orientation = orientation};
}

extern const pk_engine pk_relaxed_sweep_engine, pk_sweep_engine, pk_intervals_engine,
	pk_cells_engine, pk_relations_engine, pk_cores_engine;

extern const pk_engine pk_guillotine_engine, pk_builds_engine;

/* The finders of perfect packings. */
extern const pk_engine pk_joins_engine, pk_valleys_engine;

/* Those of Kenmochi et al. 2009. */
extern const pk_engine pk_bottom_left_engine, pk_staircase_engine, pk_general_staircase_engine,
	pk_sequence_pair_engine;

#endif
