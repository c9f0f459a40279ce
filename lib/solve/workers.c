/* Running a method: on one worker, and on all the workers of a search. */
#include "solve/search.h"

/* The first rounds are short, so that the workers soon hear of each other's finds. */
enum { FIRST_ROUND_TICKS = 20000 };

/* Each worker holds a few layouts, so with very many copies not all take part. */
enum { MOST_COPIES_HELD = 2000000 };

bool pk_runner_run(pk_runner *runner, pk_worker *worker)
{
	const pk_method *method = runner->method;

	if (runner->exhausted)
		return false;
	if (!runner->state && method->suits(worker->problem)) {
		runner->state = method->start(worker->problem);
		worker->out_of_memory |= !runner->state;
	}
	runner->exhausted = !runner->state || !method->run(runner->state, worker);
	return !runner->exhausted;
}

void pk_runner_finish(pk_runner *runner)
{
	if (runner->state)
		runner->method->finish(runner->state);
	runner->state = NULL;
}

typedef struct {
	pk_runner *at; /* by worker */
	unsigned count;
} runner_list;

static void work(pk_worker *worker, void *shared)
{
	const runner_list *runners = shared;

	worker->jobs = runners->count;
	if (worker->index < runners->count)
		pk_runner_run(&runners->at[worker->index], worker);
}

static bool has_work(const runner_list *runners)
{
	for (unsigned i = 0; i < runners->count; i++)
		if (!runners->at[i].exhausted)
			return true;
	return false;
}

void pk_search_with(pk_search *search, const pk_method *method)
{
	pk_len affordable = pk_max(1, MOST_COPIES_HELD / (pk_len)search->problem->copies);
	runner_list runners = {calloc(search->jobs, sizeof *runners.at),
	                       (unsigned)pk_min(search->jobs, affordable)};

	if (!runners.at) {
		search->out_of_memory = true;
		return;
	}
	for (unsigned i = 0; i < runners.count; i++)
		runners.at[i].method = method;
	for (int64_t ticks = FIRST_ROUND_TICKS; pk_search_going(search) && has_work(&runners);
	     ticks = pk_min(ticks + ticks / 2, PK_ROUND_TICKS))
		pk_search_round(search, ticks, work, &runners);
	for (unsigned i = 0; i < runners.count; i++)
		pk_runner_finish(&runners.at[i]);
	free(runners.at);
}
