/* An engine is always run in quanta of one size, so that it behaves alike under any schedule. */
#include "feasibility/attempt.h"

/* About 10 microseconds: the most by which an attempt usually overruns its meter. */
enum { QUANTUM_TICKS = 1000 };

pk_attempt pk_attempt_by(const pk_engine *engine, const pk_problem *box, size_t memory)
{
	return (pk_attempt){.engine = engine,
	                    .task = {.box = box, .memo.most_bytes = memory},
	                    .limit = INT64_MAX,
	                    .enough_seen = UINT64_MAX};
}

bool pk_attempt_live(const pk_attempt *attempt)
{
	return attempt->answer == PK_UNDECIDED && attempt->used < attempt->limit &&
	       attempt->task.part.seen < attempt->enough_seen;
}

static bool start(pk_attempt *attempt)
{
	if (!attempt->state && PK_RESERVE(attempt->task.layout, attempt->task.box->copies))
		attempt->state = attempt->engine->start(&attempt->task);
	return attempt->state;
}

void pk_attempt_run(pk_attempt *attempt, pk_meter *meter)
{
	bool going = true;

	if (!start(attempt))
		attempt->answer = PK_NO_MEMORY;
	while (going && pk_attempt_live(attempt)) {
		pk_meter quantum = pk_meter_of(QUANTUM_TICKS);

		attempt->answer = attempt->engine->run(attempt->state, &quantum);
		attempt->used += quantum.used;
		going = pk_spend(meter, quantum.used);
	}
	if (attempt->task.memo.out_of_memory)
		attempt->answer = PK_NO_MEMORY;
}

void pk_attempt_close(pk_attempt *attempt, pk_node_counts *counts)
{
	counts->nodes += attempt->task.counts.nodes;
	for (size_t rule = 0; rule < PK_PRUNING_RULES; rule++)
		counts->pruned[rule] += attempt->task.counts.pruned[rule];
	if (attempt->state && attempt->engine->finish)
		attempt->engine->finish(attempt->state);
	free(attempt->task.memo.slots);
	free(attempt->task.layout.at);
	pk_pool_free(&attempt->task.pool);
}
