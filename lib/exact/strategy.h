/* The methods of pk-exact: which engines they enter, and how they ask their questions. */
#ifndef PK_EXACT_STRATEGY_H
#define PK_EXACT_STRATEGY_H

#include "feasibility/engine.h"

#define PK_EXACT_METHODS "auto|bl|staircase|g-staircase|seqpair"
#define PK_EXACT_CUTS "dp|corners|fit|symmetry|lp|stairs|redundancy|none" /* as pk_cut */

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
	uint32_t range; /* with more copies than this it seldom answers; 0 for no such limit */
	bool flipped;
} pk_entrant;

typedef struct {
	const pk_entrant *entrants;  /* closed by a NULL engine */
	const pk_entrant *favourite; /* gets more of the effort; may be NULL */
	unsigned cuts;
	bool tighten;           /* the puzzle, and the bound by a scale */
	bool aim_low, aim_high; /* a shard has an aim of its own */
	unsigned jobs;
	int64_t patience; /* ticks spent on a whole tree before it is divided */
	size_t memory;    /* for the remembered states of one question */
	uint64_t seed;
	uint32_t shard, shards; /* from 0; no shards unless there are 2 or more */
} pk_strategy;

/* For one worker, with little memory. */
pk_strategy pk_strategy_of(pk_exact_choice choice);

#endif
