#include "solve/search.h"

#include <math.h>

#include "base/option.h"
#include "base/parallel.h"
#include "base/processors.h"

/* In seconds: when progress is first shown, and how often. */
static const double QUIET_START = 0.3, BETWEEN_REPORTS = 0.1;

static double room_of(const pk_problem *problem)
{
	double room = problem->stock_count ? 0 : (double)problem->width * (double)problem->height;

	for (const pk_folded_stock *s = problem->stocks; s < problem->stocks + problem->stock_count;
	     s++)
		room += (double)s->w * (double)s->h * s->count;
	return room;
}

double pk_parts_with_room(const pk_problem *problem, uint32_t least_parts)
{
	double parts = 0, room = room_of(problem);

	for (uint32_t k = problem->kind_count; k-- > 0;) {
		const pk_kind *kind = &problem->kinds[k];
		uint32_t part_count = problem->orientations[kind->first_orientation].part_count;
		double copies = fmin(kind->count, room / (double)kind->area);
		if (part_count < least_parts)
			continue;
		parts += copies * part_count;
		room -= copies * (double)kind->area;
	}
	return parts;
}

/*
 * The seconds to keep back for checking and writing the copies that there is room for. The time
 * that the problem took to set up tells what its items cost on this machine.
 */
static double time_to_deliver(const pk_problem *problem, double started)
{
	const double per_part = 0.8e-6, per_second_of_setup = 1.5;
	double parts = (double)problem->obstacle_count + pk_parts_with_room(problem, 1);

	return per_part * parts + per_second_of_setup * (pk_clock() - started);
}

pk_status pk_search_open(pk_search *search, pk_context *context, const pk_problem *problem,
                         double started, double default_seconds)
{
	bool counted = pk_option_text(context, "steps") != NULL;
	pk_len limit = pk_option_decimal(context, "time", -1);
	double seconds = limit >= 0 ? (double)limit / PK_UNIT
	                 : counted  ? INFINITY
	                            : default_seconds;

	*search = (pk_search){
		.context = context,
		.problem = problem,
		.best.score = PK_NO_SCORE,
		.jobs = (unsigned)pk_option_whole(context, "jobs", pk_processors(context)),
		.seed = pk_option_whole(context, "seed", 1),
		.started = started,
		.deadline = started + seconds - time_to_deliver(problem, started),
		.shown = started + QUIET_START - BETWEEN_REPORTS,
		.ticks_allowed =
			counted ? (int64_t)pk_option_whole(context, "steps", 0) * PK_TICKS_PER_STEP
				: INT64_MAX,
	};
	atomic_init(&search->done, false);
	search->workers = calloc(search->jobs, sizeof *search->workers);
	if (!search->workers)
		return pk_out_of_memory(context);
	for (unsigned i = 0; i < search->jobs; i++)
		search->workers[i] = (pk_worker){.problem = problem,
		                                 .index = i,
		                                 .jobs = search->jobs,
		                                 .random = pk_random_stream(search->seed, i)};
	return PK_OK;
}

void pk_search_close(pk_search *search)
{
	for (unsigned i = 0; search->workers && i < search->jobs; i++)
		free(search->workers[i].found.at);
	free(search->workers);
	free(search->best.layout.at);
}

pk_status pk_search_open_part(pk_search *part, const pk_search *whole, const pk_problem *problem,
                              double share)
{
	double now = pk_clock();
	pk_status status = pk_search_open(part, whole->context, problem, now, 0);

	part->name = whole->name;
	part->true_score = whole->true_score;
	part->true_bound = whole->true_bound;
	part->deadline = now + (whole->deadline - now) * share;
	if (whole->ticks_allowed < INT64_MAX)
		part->ticks_allowed =
			(int64_t)((double)(whole->ticks_allowed - whole->ticks_used) * share);
	part->best.score = pk_layout_score(problem, &part->best.layout);
	part->out_of_memory |= PK_SCORE_LACKED_MEMORY(problem, part->best.score);
	return status;
}

void pk_search_close_part(pk_search *part, pk_search *whole)
{
	whole->ticks_used += part->ticks_used;
	whole->out_of_memory |= part->out_of_memory;
	pk_search_close(part);
}

int64_t pk_search_ticks_in(const pk_search *search, double share, int64_t most)
{
	double ticks = share * (search->ticks_allowed < INT64_MAX
	                                ? (double)search->ticks_allowed / search->jobs
	                                : (search->deadline - search->started) *
	                                          (double)PK_TICKS_PER_SECOND);

	return ticks < (double)most ? (int64_t)(ticks > 1 ? ticks : 1) : most;
}

static bool is_settled(const pk_problem *problem, pk_score score, pk_wide bound, bool keep_filling)
{
	bool box = pk_counts_left_out(problem);

	if (!keep_filling && (box ? bound > 0 : bound == PK_INFINITE))
		return true;
	return (box || score.missing == 0) && score.value <= bound;
}

bool pk_search_settled(const pk_search *search)
{
	return is_settled(search->problem, search->best.score, search->best.bound,
	                  search->keep_filling);
}

bool pk_worker_settled(const pk_worker *worker)
{
	return is_settled(worker->problem, worker->score, worker->bound, worker->keep_filling);
}

static bool is_counted(const pk_search *search)
{
	return search->ticks_allowed < INT64_MAX;
}

double pk_search_spent(const pk_search *search)
{
	double used =
		is_counted(search) ? (double)search->ticks_used : pk_clock() - search->started;
	double allowed = is_counted(search) ? (double)search->ticks_allowed
	                                    : search->deadline - search->started;

	return used < allowed ? used / allowed : 1;
}

pk_worker pk_search_lone_worker(const pk_search *search, double share)
{
	pk_worker worker = search->workers[0];

	worker.meter = pk_meter_of(INT64_MAX);
	worker.meter.stop = &search->context->stopped;
	worker.meter.deadline =
		fmin(search->deadline, pk_clock() + share * (search->deadline - search->started));
	return worker;
}

bool pk_search_in_time(const pk_search *search)
{
	return !search->out_of_memory && !atomic_load(&search->context->stopped) &&
	       search->ticks_used < search->ticks_allowed && pk_clock() < search->deadline;
}

bool pk_search_going(const pk_search *search)
{
	return !pk_search_settled(search) && pk_search_in_time(search);
}

static void show_progress(pk_search *search)
{
	const pk_incumbent *best = &search->best;
	pk_score score = search->true_score ? *search->true_score : best->score;
	pk_wide bound = search->true_bound ? *search->true_bound : best->bound;
	const char *name = search->name ? search->name : "";
	double now = pk_clock();

	if (now < search->shown + BETWEEN_REPORTS)
		return;
	search->shown = now;
	if (score.missing > 0)
		pk_progress(search->context, "%.1f s  %zu left out  %s", now - search->started,
		            pk_has_profits(search->problem) || search->true_score
		                    ? score.missing
		                    : search->problem->copies - best->layout.count,
		            name);
	else
		pk_progress(search->context, "%.1f s  best %s  bound %s  %s", now - search->started,
		            pk_show_value(score.value).text, pk_show_value(bound).text, name);
}

static void prepare_worker(pk_search *search, pk_worker *worker, int64_t ticks, double now)
{
	int64_t share = (search->ticks_allowed - search->ticks_used) / search->jobs + 1;

	worker->meter = pk_meter_of(is_counted(search) ? pk_min(ticks, share) : INT64_MAX);
	worker->meter.deadline = search->deadline;
	worker->meter.stop = &search->context->stopped;
	if (!is_counted(search)) {
		worker->meter.pause_at = now + (double)ticks / (double)PK_TICKS_PER_SECOND;
		worker->meter.done = worker->done = &search->done;
	}
	worker->score = search->best.score;
	worker->bound = search->best.bound;
	worker->layout = &search->best.layout;
	worker->keep_filling = search->keep_filling;
}

static void merge_finds(pk_search *search, pk_worker *worker)
{
	pk_incumbent *best = &search->best;

	search->ticks_used += pk_max(worker->meter.used, 1);
	search->out_of_memory |= worker->out_of_memory;
	best->bound = pk_wide_max(best->bound, worker->bound);
	if (pk_score_better(worker->score, best->score)) {
		pk_layout former = best->layout;
		best->layout = worker->found;
		best->score = worker->score;
		worker->found = former;
	}
	worker->layout = &best->layout;
}

typedef struct {
	pk_worker *workers;
	void (*work)(pk_worker *, void *);
	void *shared;
} round_plan;

/* Each works on a copy on its own stack, so that no two write to one cache line. */
static void perform(void *shared, unsigned index)
{
	const round_plan *plan = shared;
	pk_worker worker = plan->workers[index];

	plan->work(&worker, plan->shared);
	plan->workers[index] = worker;
}

void pk_search_round(pk_search *search, int64_t ticks, void (*work)(pk_worker *, void *),
                     void *shared)
{
	round_plan plan = {search->workers, work, shared};
	double now = pk_clock();

	atomic_store(&search->done, false);
	for (unsigned i = 0; i < search->jobs; i++)
		prepare_worker(search, &search->workers[i], ticks, now);
	pk_parallel(search->jobs, perform, &plan);
	for (unsigned i = 0; i < search->jobs; i++)
		merge_finds(search, &search->workers[i]);
	show_progress(search);
}

bool pk_search_offer(pk_search *search, const pk_layout *layout)
{
	pk_score score = pk_layout_score(search->problem, layout);

	search->out_of_memory |= PK_SCORE_LACKED_MEMORY(search->problem, score);
	if (!pk_score_better(score, search->best.score))
		return false;
	if (!pk_layout_copy(&search->best.layout, layout)) {
		search->out_of_memory = true;
		return false;
	}
	search->best.score = score;
	return true;
}

/* Ends the worker's round, and if rounds go by the clock then everyone's. */
static void end_if_settled(pk_worker *worker, bool was_settled)
{
	if (was_settled || !pk_worker_settled(worker))
		return;
	worker->meter.paused = true;
	if (worker->done)
		atomic_store(worker->done, true);
}

bool pk_worker_offer(pk_worker *worker, const pk_layout *layout)
{
	pk_score score = pk_layout_score(worker->problem, layout);
	bool was_settled = pk_worker_settled(worker);

	pk_spend(&worker->meter, (int64_t)layout->count / 2);
	if (PK_SCORE_LACKED_MEMORY(worker->problem, score))
		worker->out_of_memory = worker->meter.paused = true;
	if (!pk_score_better(score, worker->score))
		return false;
	if (!pk_layout_copy(&worker->found, layout)) {
		worker->out_of_memory = worker->meter.paused = true;
		return false;
	}
	worker->layout = &worker->found;
	worker->score = score;
	end_if_settled(worker, was_settled);
	return true;
}

pk_wide pk_raised_bound(const pk_problem *problem, pk_wide known, pk_wide proved)
{
	return pk_wide_max(known, pk_counts_left_out(problem) && proved == PK_INFINITE
	                                  ? PK_VALUE_UNIT
	                                  : proved);
}

void pk_worker_prove(pk_worker *worker, pk_wide bound)
{
	bool was_settled = pk_worker_settled(worker);

	worker->bound = pk_raised_bound(worker->problem, worker->bound, bound);
	end_if_settled(worker, was_settled);
}

pk_len pk_worker_ceiling(const pk_worker *worker)
{
	const pk_problem *problem = worker->problem;

	if (problem->goal->leaves_out || worker->score.missing > 0)
		return problem->height;
	return pk_height_below(problem, problem->width, worker->score.value);
}
