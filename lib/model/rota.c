#include "model/rota.h"

/* A turn lasts for this and a quarter of the effort so far: all start soon, and few turns are
 * short. */
enum { SHORTEST_TURN = 10000 };

typedef struct {
	pk_share share;
	void *state;
	int64_t spent;
} seat;

typedef struct {
	seat seats[PK_MOST_SHARES];
	size_t count;
} rota;

void *pk_rota_start(const pk_share *shares)
{
	rota *r = calloc(1, sizeof *r);

	for (; r && shares->method && r->count < PK_MOST_SHARES; shares++)
		if (shares->weight > 0)
			r->seats[r->count++].share = *shares;
	return r;
}

static seat *furthest_behind(rota *r)
{
	seat *next = r->seats;

	for (seat *other = next + 1; other < r->seats + r->count; other++)
		if ((double)other->spent * next->share.weight <
		    (double)next->spent * other->share.weight)
			next = other;
	return next;
}

static bool take_turn(seat *taken, pk_worker *worker, int64_t ticks)
{
	const pk_method *method = taken->share.method;
	pk_meter whole = worker->meter;
	bool was_settled = pk_worker_settled(worker);

	if (!taken->state && !(taken->state = method->start(worker->problem))) {
		worker->out_of_memory = true;
		return false;
	}
	worker->meter = pk_meter_share(&whole, ticks);
	bool more = method->run(taken->state, worker);
	int64_t used = pk_max(worker->meter.used, 1);

	worker->meter = whole;
	worker->meter.used += used;
	worker->meter.paused |= !was_settled && pk_worker_settled(worker);
	pk_meter_look(&worker->meter);
	taken->spent += used;
	return more;
}

static void vacate(seat *taken)
{
	if (taken->state)
		taken->share.method->finish(taken->state);
}

bool pk_rota_run(void *state, pk_worker *worker)
{
	rota *r = state;

	while (r->count > 0 && !worker->out_of_memory) {
		seat *next = furthest_behind(r);
		if (!take_turn(next, worker,
		               r->count == 1 ? INT64_MAX : SHORTEST_TURN + next->spent / 4)) {
			vacate(next);
			*next = r->seats[--r->count];
		}
		if (worker->meter.paused)
			break;
	}
	return r->count > 0 && !worker->out_of_memory;
}

void pk_rota_finish(void *state)
{
	rota *r = state;

	for (size_t i = 0; i < r->count; i++)
		vacate(&r->seats[i]);
	free(r);
}
