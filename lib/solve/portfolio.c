#include "solve/portfolio.h"

#include "base/ablation.h"

/* A turn lasts this and a quarter of the effort so far: all start soon, and few are short. */
enum { SHORTEST_TURN = 10000 };

typedef struct {
	pk_runner runner;
	double share;
	int64_t spent;
} running_member;

typedef struct {
	size_t count;
	running_member members[];
} portfolio;

void *pk_portfolio_start(const pk_problem *problem, const pk_member *members, size_t count)
{
	portfolio *all = calloc(1, sizeof *all + count * sizeof *all->members);

	for (size_t i = 0; all && i < count; i++)
		if (members[i].share > 0 && members[i].method->suits(problem) &&
		    pk_is_switched_on(members[i].method->name))
			all->members[all->count++] = (running_member){
				{.method = members[i].method}, members[i].share, 0};
	return all;
}

static running_member *furthest_behind(portfolio *all)
{
	running_member *next = all->members;

	for (running_member *other = next + 1; other < all->members + all->count; other++)
		if ((double)other->spent * next->share < (double)next->spent * other->share)
			next = other;
	return next;
}

static bool take_turn(running_member *running, pk_worker *worker, int64_t ticks)
{
	pk_meter whole = worker->meter;
	bool was_settled = pk_worker_settled(worker);

	worker->meter = pk_meter_share(&whole, ticks);
	bool more = pk_runner_run(&running->runner, worker);
	int64_t used = pk_max(worker->meter.used, 1);

	worker->meter = whole;
	worker->meter.used += used;
	worker->meter.paused |= !was_settled && pk_worker_settled(worker);
	pk_meter_look(&worker->meter);
	running->spent += used;
	return more;
}

bool pk_portfolio_run(void *state, pk_worker *worker)
{
	portfolio *all = state;

	while (all->count > 0 && !worker->out_of_memory) {
		running_member *next = furthest_behind(all);
		if (!take_turn(next, worker,
		               all->count == 1 ? INT64_MAX : SHORTEST_TURN + next->spent / 4)) {
			pk_runner_finish(&next->runner);
			*next = all->members[--all->count];
		}
		if (worker->meter.paused)
			break;
	}
	return all->count > 0 && !worker->out_of_memory;
}

void pk_portfolio_finish(void *state)
{
	portfolio *all = state;

	for (size_t i = 0; i < all->count; i++)
		pk_runner_finish(&all->members[i].runner);
	free(all);
}
