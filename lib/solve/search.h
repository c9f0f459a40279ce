/*
 * What all searches share: limits, seeds, threads, progress and the best layout so far.
 *
 * A search runs in rounds. During a round each worker sees the best as it stood at the start, and
 * its own finds; afterwards the finds are merged in the workers' order. Under a step limit rounds
 * end by counted effort, so a run repeats exactly. Otherwise they end by the clock, so that no
 * thread waits for another.
 */
#ifndef PK_SOLVE_SEARCH_H
#define PK_SOLVE_SEARCH_H

#include "base/meter.h"
#include "base/random.h"
#include "model/layout.h"

/* A round this long (20 ms) keeps the progress line moving and costs next to nothing. */
enum { PK_ROUND_TICKS = 2000000 };

typedef struct {
	pk_layout layout;
	pk_score score;
	pk_wide bound; /* as pk_value_bound() means it */
} pk_incumbent;

typedef struct {
	const pk_problem *problem;
	unsigned index, jobs;
	pk_meter meter;
	pk_random random;
	int64_t ticks_left; /* about how many the method will yet get on it, or 0 if unknown */

	pk_score score; /* the best that this worker knows of */
	pk_wide bound;
	const pk_layout *layout; /* which has that score */
	pk_layout found;

	/* For a method to set: the area that its best attempt at the ceiling leaves out. */
	double shortfall;
	bool keep_filling; /* as in the search; a trial starts with it set */
	bool out_of_memory;
	atomic_bool *done;
} pk_worker;

typedef struct {
	pk_context *context;
	const pk_problem *problem;
	const char *name;
	pk_incumbent best;
	pk_shard shard;    /* for the result line */
	bool keep_filling; /* a proof that not all copies fit does not settle the search */

	/* If set, progress shows these: a part's own do not hold for the whole. */
	const pk_score *true_score;
	const pk_wide *true_bound;

	pk_worker *workers;
	unsigned jobs;
	uint64_t seed;
	double started, deadline, shown;
	int64_t ticks_used, ticks_allowed; /* over all workers; INT64_MAX without a step limit */
	atomic_bool done;
	bool out_of_memory;
} pk_search;

/*
 * A search that can pause, so that it can share a worker with others. It draws on the worker's
 * random numbers, reports to it, and returns from run() when its meter pauses.
 */
typedef struct {
	const char *name;
	bool (*suits)(const pk_problem *problem);    /* it is started on no other */
	void *(*start)(const pk_problem *problem);   /* NULL if out of memory */
	bool (*run)(void *state, pk_worker *worker); /* false if it has nothing more to try */
	void (*finish)(void *state);
} pk_method;

/* A method on one worker. It starts when it is first run. Starts as {.method = ...}. */
typedef struct {
	const pk_method *method;
	void *state;
	bool exhausted; /* it has nothing more to try, does not suit, or found no memory */
} pk_runner;

/* Runs it on the worker's problem until the meter pauses. False once it is exhausted. */
bool pk_runner_run(pk_runner *runner, pk_worker *worker);
void pk_runner_finish(pk_runner *runner);

/* Reads the options time, steps, seed and jobs. To be closed whatever the status. */
pk_status pk_search_open(pk_search *search, pk_context *context, const pk_problem *problem,
                         double started, double default_seconds);
void pk_search_close(pk_search *search);

/*
 * A search within another, for a share of what is left of its limits. It starts with an empty
 * layout and a bound of 0, and is to be closed whatever the status; which charges its effort.
 */
pk_status pk_search_open_part(pk_search *part, const pk_search *whole, const pk_problem *problem,
                              double share);
void pk_search_close_part(pk_search *part, pk_search *whole);

/* The ticks of one worker that make up about this share of the limit, from 1 to `most`. */
int64_t pk_search_ticks_in(const pk_search *search, double share, int64_t most);

/* Whether the best layout meets the bound, or it is proved that there is no complete one. */
bool pk_search_settled(const pk_search *search);

/* The share of the time or steps that is spent, from 0 to 1. */
double pk_search_spent(const pk_search *search);

/* A worker for last touches after the rounds, whose meter expires after this share of the time. */
pk_worker pk_search_lone_worker(const pk_search *search, double share);

/* False once the limit is reached, the search is stopped, or memory has run out. */
bool pk_search_in_time(const pk_search *search);

/* In time, and not settled. */
bool pk_search_going(const pk_search *search);

/*
 * Runs work() once on each worker, side by side, with meters of about `ticks`. The pointer that it
 * gets holds only for the call.
 */
void pk_search_round(pk_search *search, int64_t ticks, void (*work)(pk_worker *, void *),
                     void *shared);

/* Runs a method on every worker for as long as the search is going and any has more to try. */
void pk_search_with(pk_search *search, const pk_method *method);

/*
 * The same with a runner for each of the first `count` workers, which the caller may have started
 * and must finish. Rounds grow from `first_ticks` to PK_ROUND_TICKS.
 */
void pk_search_with_runners(pk_search *search, pk_runner *runners, unsigned count,
                            int64_t first_ticks);

/* For use between rounds. */
bool pk_search_offer(pk_search *search, const pk_layout *layout);

/* Copies a valid layout, complete or not, if it is the best yet; and says so. */
bool pk_worker_offer(pk_worker *worker, const pk_layout *layout);

/* About how many parts can be placed, by area, of the copies that have at least so many. */
double pk_parts_with_room(const pk_problem *problem, uint32_t least_parts);

/* The stronger of two bounds. Where copies left out count, PK_INFINITE shows only that one is. */
pk_wide pk_raised_bound(const pk_problem *problem, pk_wide known, pk_wide proved);

/* Reports a proved bound: PK_INFINITE says that not all required copies fit. */
void pk_worker_prove(pk_worker *worker, pk_wide bound);

bool pk_worker_settled(const pk_worker *worker);

/* In a strip or box, the greatest height at which a complete layout would be the best yet. */
pk_len pk_worker_ceiling(const pk_worker *worker);

#endif
