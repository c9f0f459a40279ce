/* The methods of pk-exact: which engines they use, and how they choose their boxes. */
#ifndef PK_EXACT_STRATEGY_H
#define PK_EXACT_STRATEGY_H

#include "feasibility/engine.h"

#define PK_EXACT_METHODS "auto|bl|staircase|g-staircase|seqpair"

/* In the order of pk_pruning_rule. */
#define PK_EXACT_RULES "dp|corners|fit|symmetry|lp|stairs|redundancy|none"

typedef enum {
	PK_EXACT_AUTO,
	PK_EXACT_BOTTOM_LEFT,
	PK_EXACT_STAIRCASE,
	PK_EXACT_GENERAL_STAIRCASE,
	PK_EXACT_SEQUENCE_PAIR
} pk_exact_choice;

/* An engine, on the box as it is or with x and y exchanged. */
typedef struct {
	const pk_engine *engine;
	bool (*worthwhile)(const pk_problem *box); /* NULL if it always is */
	uint32_t usual_copies; /* with more it seldom answers; 0 for no such limit */
	bool transposed;
} pk_engine_use;

typedef struct {
	const pk_engine_use *uses;      /* closed by a NULL engine */
	const pk_engine_use *preferred; /* gets more of the effort; may be NULL */
	pk_pruning pruning;             /* if it is bare, so is the choice of boxes */
	bool tighten;                   /* each box by preprocessing, and the bound by a scale */
	bool aim_low, aim_high;         /* a shard has an aim of its own */
	unsigned jobs;
	int64_t whole_tree_ticks; /* spent on a tree before it is divided */
	size_t memory;            /* for the failed states of one box */
	uint64_t seed;
	uint32_t shard, shards; /* from 0; no shards unless there are 2 or more */
} pk_strategy;

/* For one worker, with little memory. */
pk_strategy pk_strategy_of(pk_exact_choice choice);

#endif
