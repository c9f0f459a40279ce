/* One engine at work on one part of one box. Different attempts may run side by side. */
#ifndef PK_FEASIBILITY_ATTEMPT_H
#define PK_FEASIBILITY_ATTEMPT_H

#include "feasibility/engine.h"

typedef struct {
	const pk_engine *engine;
	pk_task task;
	void *state; /* NULL until it first runs */
	pk_fit_answer answer;
	int64_t used;         /* ticks; where it stops does not depend on how it was paused */
	int64_t limit;        /* it stops when it has used so many */
	uint64_t enough_seen; /* or has seen so many nodes at the depth of its part */
	bool taken;           /* by a worker, for this round */
} pk_attempt;

/* Of the whole tree, with no limit and so many bytes for remembered states. */
pk_attempt pk_attempt_by(const pk_engine *engine, const pk_problem *box, size_t memory);

/* Whether it has neither an answer nor reached a limit. */
bool pk_attempt_live(const pk_attempt *attempt);
void pk_attempt_run(pk_attempt *attempt, pk_meter *meter);

/* Adds its nodes to `counts`. */
void pk_attempt_close(pk_attempt *attempt, pk_node_counts *counts);

#endif
