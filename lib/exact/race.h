/* One feasibility problem, and the engines that race to decide it. */
#ifndef PK_EXACT_RACE_H
#define PK_EXACT_RACE_H

#include "exact/strategy.h"
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"

/* The engines of a strategy that suit one box, and a sampler for each that can refute. */
enum { PK_MOST_ENGINE_RUNS = 24 };

/* A run goes through these in order, as far as threads or shards need it to. */
typedef enum { PK_WHOLE_TREE, PK_FINDING_DEPTH, PK_SAMPLING, PK_DIVIDED, PK_CLOSED } pk_run_stage;

/* One engine's work on the box: one attempt, or one for each thread once its tree is divided. */
typedef struct {
	const pk_engine_use *use;
	const pk_engine *engine; /* that of `use`, or its successor */
	pk_run_stage stage;
	pk_attempt *attempts;
	unsigned attempt_count;
	uint32_t depth;         /* at which its tree is divided */
	uint32_t sampled_depth; /* that its sampler found */
	uint64_t seen;          /* the nodes one level above that */
	int64_t used;           /* by the attempts that it has closed */
	int64_t estimate;       /* ticks for its whole tree, by its sampler; 0 until then */
	bool sample_only;       /* it only serves to choose the preferred engine */
} pk_engine_run;

/* It must not move while it is open. */
typedef struct {
	pk_strategy strategy;
	pk_node_counts *counts;
	pk_point size;
	pk_preprocessed preprocessed;
	pk_engine_run runs[PK_MOST_ENGINE_RUNS];
	size_t run_count;
	bool sampling_started;
	pk_fit_answer answer;        /* for a shard, PK_REFUTED may speak of its own part only */
	const pk_engine_use *winner; /* that refuted it, if that took some effort */
	pk_layout layout;            /* of the problem, after PK_FITS */
} pk_race;

void pk_race_open(pk_race *race, const pk_problem *problem, pk_point size,
                  const pk_strategy *strategy, pk_node_counts *counts);
void pk_race_close(pk_race *race);

/* Draws the conclusions from what its attempts have done. None of them may be running. */
void pk_race_review(pk_race *race);

/* The attempt, not yet taken, whose run has had the least effort for its weight; or NULL. */
pk_attempt *pk_race_take(pk_race *race);

/* Its claim on the effort, beside other races. */
unsigned pk_race_weight(const pk_race *race);

/* Whether it has an answer, or some engine could still refute it. */
bool pk_race_decidable(const pk_race *race);

#endif
