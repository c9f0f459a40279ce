/* One method on all the workers of a search. */
#include "solve/search.h"

/* The first rounds are short, so that the workers soon hear of each other's finds. */
enum { FIRST_ROUND_TICKS = 20000 };

/* Each worker holds a few layouts, so with very many copies not all take part. */
enum { MOST_COPIES_IN_HAND = 2000000 };

typedef struct {
	void *state;
	bool exhausted;
} hand;

typedef struct {
	const pk_method *method;
	hand *hands;
	unsigned count;
} crew;

static void work(pk_worker *worker, void *shared)
{
	const crew *c = shared;
	hand *own = &c->hands[worker->index];

	worker->jobs = c->count;
	if (worker->index >= c->count || own->exhausted)
		return;
	if (!own->state && !(own->state = c->method->start(worker->problem)))
		worker->out_of_memory = true;
	else
		own->exhausted = !c->method->run(own->state, worker);
}

static bool has_work(const crew *c)
{
	for (unsigned i = 0; i < c->count; i++)
		if (!c->hands[i].exhausted)
			return true;
	return false;
}

void pk_search_with(pk_search *search, const pk_method *method)
{
	pk_len affordable = pk_max(1, MOST_COPIES_IN_HAND / (pk_len)search->problem->copies);
	crew c = {method, calloc(search->jobs, sizeof *c.hands),
	          (unsigned)pk_min(search->jobs, affordable)};

	if (!c.hands) {
		search->out_of_memory = true;
		return;
	}
	for (int64_t ticks = FIRST_ROUND_TICKS; pk_search_going(search) && has_work(&c);
	     ticks = pk_min(ticks + ticks / 2, PK_ROUND_TICKS))
		pk_search_round(search, ticks, work, &c);
	for (unsigned i = 0; i < c.count; i++)
		if (c.hands[i].state)
			method->finish(c.hands[i].state);
	free(c.hands);
}
