#include "pack/portfolio.h"

/* The first rounds are short, so that every method has had a turn within a millisecond or two. */
enum { FIRST_ROUND_TICKS = 20000 };

/* Each worker holds a few layouts, so with very many copies not all take part. */
enum { MOST_COPIES_IN_HAND = 2000000 };

typedef struct {
	void *state;
	int64_t spent;
	bool exhausted;
} seat;

typedef struct {
	const pk_share *shares;
	size_t count;
	seat (*seats)[PK_MOST_SHARES]; /* by worker */
	unsigned workers;
} portfolio;

/* The method that is furthest behind its share, or `count` if none is left. */
static size_t next_turn(const portfolio *p, const seat *seats)
{
	size_t next = p->count;

	for (size_t i = 0; i < p->count; i++) {
		if (seats[i].exhausted || p->shares[i].weight <= 0)
			continue;
		if (next == p->count || (double)seats[i].spent * p->shares[next].weight <
		                                (double)seats[next].spent * p->shares[i].weight)
			next = i;
	}
	return next;
}

static void take_turns(pk_worker *worker, void *shared)
{
	const portfolio *p = shared;

	while (worker->index < p->workers && !worker->out_of_memory &&
	       pk_spend(&worker->meter, 0)) {
		size_t turn = next_turn(p, p->seats[worker->index]);
		if (turn == p->count)
			return;
		const pk_method *method = p->shares[turn].method;
		seat *taken = &p->seats[worker->index][turn];
		int64_t before = worker->meter.used;
		if (!taken->state && !(taken->state = method->start(worker->problem)))
			worker->out_of_memory = true;
		else
			taken->exhausted = !method->run(taken->state, worker);
		taken->spent += worker->meter.used - before + 1;
	}
}

static bool has_work(const portfolio *p)
{
	for (unsigned i = 0; i < p->workers; i++)
		if (next_turn(p, p->seats[i]) < p->count)
			return true;
	return false;
}

void pk_run_portfolio(pk_search *search, const pk_share *shares, size_t count)
{
	pk_len affordable = pk_max(1, MOST_COPIES_IN_HAND / (pk_len)search->problem->copies);
	portfolio p = {shares, count, calloc(search->jobs, sizeof *p.seats),
	               (unsigned)pk_min(search->jobs, affordable)};

	if (!p.seats) {
		search->out_of_memory = true;
		return;
	}
	for (int64_t ticks = FIRST_ROUND_TICKS; pk_search_going(search) && has_work(&p);
	     ticks = pk_min(ticks + ticks / 2, PK_ROUND_TICKS))
		pk_search_round(search, ticks, take_turns, &p);

	for (unsigned worker = 0; worker < p.workers; worker++)
		for (size_t i = 0; i < count; i++)
			if (p.seats[worker][i].state)
				shares[i].method->finish(p.seats[worker][i].state);
	free(p.seats);
}
