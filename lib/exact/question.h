/* One box, and the engines that race to decide it. */
#ifndef PK_EXACT_QUESTION_H
#define PK_EXACT_QUESTION_H

#include "exact/strategy.h"
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"

enum { PK_MOST_LANES = 24 };

/* A lane goes through these in order, as far as threads or shards need it to. */
typedef enum { PK_WHOLE_TREE, PK_SOUNDING, PK_SAMPLING, PK_DIVIDED, PK_RETIRED } pk_stage;

typedef struct {
	const pk_entrant *entrant;
	const pk_engine *engine; /* the entrant's, or its successor */
	pk_stage stage;
	pk_attempt *attempts;
	unsigned attempt_count;
	uint32_t depth; /* at which its tree is divided */
	uint64_t met;   /* the nodes one level above that */
	int64_t used;   /* by the attempts that it has closed */
	bool scout;     /* it only samples, to pick a favourite */
} pk_lane;

/* It must not move while it is open. */
typedef struct {
	pk_strategy strategy;
	pk_tally *tally;
	pk_point size;
	pk_puzzle puzzle;
	pk_lane lanes[PK_MOST_LANES];
	size_t lane_count;
	bool scouted;
	pk_answer answer;         /* for a shard, PK_REFUTED may speak of its own part only */
	const pk_entrant *winner; /* that refuted it, if that took some effort */
	pk_layout layout;         /* of the problem, after PK_FITS */
} pk_question;

void pk_question_open(pk_question *question, const pk_problem *problem, pk_point size,
                      const pk_strategy *strategy, pk_tally *tally);
void pk_question_close(pk_question *question);

/* Draws the conclusions from what its attempts have done. None of them may be running. */
void pk_question_review(pk_question *question);

/* The attempt that is most due and not yet taken, or NULL. */
pk_attempt *pk_question_take(pk_question *question);

/* Its claim on the effort, beside other questions. */
unsigned pk_question_weight(const pk_question *question);

/* Whether some lane could still refute it. */
bool pk_question_decidable(const pk_question *question);

#endif
