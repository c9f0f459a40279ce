/* Running a method: on one worker, and on all the workers of a search. */
#include "solve/search.h"

/* The first rounds are short, so that the workers soon hear of each other's finds. */
enum { FIRST_ROUND_TICKS = 20000 };

/*
 * Each worker holds a few layouts and tables, so in a very large job not all take part. Together
 * they hold about this many copies, an orientation counting as ORIENTATION_WEIGHT.
 */
enum { MOST_COPIES_HELD = 2000000, ORIENTATION_WEIGHT = 2 };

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
	int64_t ticks_left; /* for each */
} runner_list;

static void work(pk_worker *worker, void *shared)
{
	const runner_list *runners = shared;

	worker->jobs = runners->count;
	worker->ticks_left = runners->ticks_left;
	if (worker->index < runners->count)
		pk_runner_run(&runners->at[worker->index], worker);
	worker->ticks_left = 0;
}

static bool has_work(const runner_list *runners)
{
	for (unsigned i = 0; i < runners->count; i++)
		if (!runners->at[i].exhausted)
			return true;
	return false;
}

/* As pk_worker has it. Under a time limit, the rounds so far tell how fast ticks come. */
static int64_t ticks_left(const pk_search *search, unsigned workers, int64_t ticks_before,
                          double time_before)
{
	double left = (double)(search->ticks_allowed - search->ticks_used), now = pk_clock();

	if (search->ticks_allowed == INT64_MAX) {
		double used = (double)(search->ticks_used - ticks_before);
		double rate = used > 0 ? used / (now - time_before)
		                       : (double)PK_TICKS_PER_SECOND * workers;
		left = (search->deadline - now) * rate;
	}
	return left < 0x1p62 ? pk_max((int64_t)left / workers, 1) : 0;
}

void pk_search_with_runners(pk_search *search, pk_runner *runners, unsigned count,
                            int64_t first_ticks)
{
	runner_list list = {.at = runners, .count = count};
	int64_t ticks_before = search->ticks_used;
	double time_before = pk_clock();

	for (int64_t ticks = first_ticks; pk_search_going(search) && has_work(&list);
	     ticks = pk_min(ticks + ticks / 2, PK_ROUND_TICKS)) {
		list.ticks_left = ticks_left(search, count, ticks_before, time_before);
		pk_search_round(search, ticks, work, &list);
	}
}

void pk_search_with(pk_search *search, const pk_method *method)
{
	pk_len held = (pk_len)search->problem->copies +
	              ORIENTATION_WEIGHT * (pk_len)search->problem->orientation_count;
	pk_len affordable = pk_max(1, MOST_COPIES_HELD / held);
	unsigned count = (unsigned)pk_min(search->jobs, affordable);
	pk_runner *runners = calloc(search->jobs, sizeof *runners);

	if (!runners) {
		search->out_of_memory = true;
		return;
	}
	for (unsigned i = 0; i < count; i++)
		runners[i].method = method;
	pk_search_with_runners(search, runners, count, FIRST_ROUND_TICKS);
	for (unsigned i = 0; i < count; i++)
		pk_runner_finish(&runners[i]);
	free(runners);
}
