/*
 * An engine decides one question: do all copies fit this box? It can pause. Unless it is
 * auxiliary it draws on no clock and no seed, so that its tree is the same on every machine.
 */
#ifndef PK_FEASIBILITY_ENGINE_H
#define PK_FEASIBILITY_ENGINE_H

#include "base/meter.h"
#include "feasibility/memo.h"
#include "model/layout.h"

typedef enum { PK_UNDECIDED, PK_FITS, PK_REFUTED, PK_GAVE_UP, PK_NO_MEMORY } pk_answer;

/* Those before PK_CUT_WASTE can be chosen for the methods of the paper. */
typedef enum {
	PK_CUT_DP,
	PK_CUT_CORNERS,
	PK_CUT_FIT,
	PK_CUT_SYMMETRY,
	PK_CUT_LP,
	PK_CUT_STAIRS,
	PK_CUT_REDUNDANCY,
	PK_CUT_WASTE,
	PK_CUT_SCALE,
	PK_CUT_STACKING,
	PK_CUT_KINDS
} pk_cut;

#define PK_CUT(cut) (1U << (cut))
#define PK_PAPER_CUTS (PK_CUT(PK_CUT_WASTE) - 1)

typedef struct {
	uint64_t nodes, cuts[PK_CUT_KINDS];
} pk_tally;

/*
 * A share of an engine's tree. Each node with `depth` copies placed belongs to one of `count`
 * parts, by a hash that depends on nothing but the node. Depth 0 means the whole tree.
 */
typedef struct {
	uint32_t depth;
	uint64_t index, count;
	uint64_t met; /* the nodes seen at that depth, whoever owns them */
} pk_part;

typedef struct {
	const pk_problem *box; /* every kind has a shape, and every shape fits */
	pk_part part;          /* PK_REFUTED speaks of this part only */
	unsigned cuts;         /* PK_CUT() bits */
	pk_memo memo;
	uint64_t seed; /* for auxiliary engines */
	pk_tally tally;
	pk_layout layout; /* after PK_FITS; it has room for every copy from the start */
	pk_pool pool;     /* the engine's state */
} pk_task;

typedef struct pk_engine {
	const char *name;
	bool (*suits)(const pk_problem *box);
	void *(*start)(pk_task *task); /* NULL if out of memory */
	pk_answer (*run)(void *state, pk_meter *meter);
	void (*finish)(void *state);       /* frees what is not in the pool; may be NULL */
	const struct pk_engine *successor; /* takes over if this one gives up */
	bool auxiliary;                    /* it may never answer, and has no tree to divide */
} pk_engine;

static inline bool pk_part_owns(pk_part *part, uint64_t hash)
{
	part->met++;
	return hash % part->count == part->index;
}

/* For `return pk_cut_off(...)` where false means that the node is dead. */
static inline bool pk_cut_off(pk_task *task, pk_cut cut)
{
	task->tally.cuts[cut]++;
	return false;
}

/* Below the depth of its part, a node that fails does so for all parts. */
static inline bool pk_task_may_remember(const pk_task *task)
{
	return task->layout.count >= task->part.depth;
}

static inline void pk_task_put(pk_task *task, uint32_t orientation, pk_len x, pk_len y)
{
	task->layout.at[task->layout.count++] =
		(pk_spot){.x = x, .y = y, .orientation = orientation};
}

extern const pk_engine pk_relaxed_sweep_engine, pk_sweep_engine, pk_cells_engine,
	pk_relations_engine, pk_columns_engine, pk_joins_engine, pk_valleys_engine, pk_cores_engine;

/* Those of Kenmochi et al. 2009. */
extern const pk_engine pk_bottom_left_engine, pk_staircase_engine, pk_general_staircase_engine,
	pk_sequence_pair_engine;

#endif
