/*
 * The search for the least box. A trial is a strip of some width, cut off at the height where it
 * would no longer beat the best area. It gets a little effort, and three times as much again for
 * as long as it comes nearer to fitting everything than most trials did with the same effort
 * (successive halving; Li and others 2020). So each order of effort gets a like share of the time.
 */
#include <math.h>

#include "bound/bound.h"
#include "bound/side-sums.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

enum { RUNGS = 24, REMEMBERED = 12, GROWTH = 3, MOST_DRAWS = 24, MOST_COPIES_TO_ROAM = 3000 };

/* The shortfalls of the last trials that had a given effort. */
typedef struct {
	double shortfalls[REMEMBERED];
	unsigned seen;
} rung;

typedef struct {
	const pk_problem *problem;
	pk_len narrowest, widest;
	pk_sums widths, heights; /* bits are NULL where the sums are not known */
	int64_t first_effort;
	unsigned trials;
	rung rungs[RUNGS];

	pk_trial trial; /* its state is NULL between trials */
	unsigned rung;
	int64_t effort;
} search;

static pk_len down_to_sum(const pk_sums *sums, pk_len length)
{
	while (sums->bits && length > 0 && length <= sums->limit && !pk_sums_has(sums, length))
		length--;
	return length;
}

static pk_len height_to_beat(const search *s, pk_len width, pk_wide value)
{
	return down_to_sum(&s->heights, pk_height_below(s->problem, width, value));
}

static pk_wide room_to_spare(const search *s, pk_len width, pk_len height)
{
	return (pk_wide)width * height - s->problem->area;
}

/* The roomiest of a few boxes that would beat the best; or 0 by 0 if none of them is large enough.
 */
static pk_point draw_box(const search *s, pk_worker *worker)
{
	double root = sqrt((double)s->problem->area), low = (double)s->narrowest,
	       high = (double)s->widest + 1;
	pk_point best = {0, 0};

	if (pk_random_below(&worker->random, 2) && low < root && root < high) {
		low = fmax(low, root / 2);
		high = fmin(high, root * 2);
	}
	for (uint32_t draws = 1 + pk_random_below(&worker->random, MOST_DRAWS); draws > 0;
	     draws--) {
		pk_len width = pk_min((pk_len)pk_random_log_uniform(&worker->random, low, high),
		                      s->widest);
		width = pk_max(down_to_sum(&s->widths, width), s->narrowest);
		pk_len height = height_to_beat(s, width, worker->score.value);
		if (room_to_spare(s, width, height) >=
		            pk_wide_max(0, room_to_spare(s, best.x, best.y)) &&
		    height >= pk_largest_sides(s->problem, width).y)
			best = (pk_point){width, height};
		pk_spend(&worker->meter, 100 + s->problem->orientation_count / 4);
	}
	return best;
}

static void open_trial(search *s, pk_worker *worker)
{
	const pk_problem *problem = s->problem;
	bool complete = worker->score.missing == 0;
	bool resumes = !complete || s->trials++ % 16 == 0 || problem->copies > MOST_COPIES_TO_ROAM;
	pk_point box = {problem->width, problem->height};

	if (complete)
		box = resumes ? pk_layout_extent(problem, worker->layout) : draw_box(s, worker);
	else if (box.x > s->widest || box.y > 2 * PK_MOST_SIZE / problem->scale)
		box.x = pk_min(box.x, s->widest);
	if (box.x == 0 || !pk_trial_open(&s->trial, &pk_heuristic_method,
	                                 (complete ? pk_problem_as_strip
	                                           : pk_problem_as_box)(problem, box.x, box.y),
	                                 worker))
		return;
	if (resumes && complete)
		pk_worker_offer(&s->trial.worker, worker->layout);
	s->rung = 0;
	s->effort = s->first_effort;
}

static bool earns_more(search *s, pk_worker *worker)
{
	rung *peers = &s->rungs[s->rung];
	double shortfall = s->trial.worker.shortfall;
	unsigned count = (unsigned)pk_min(peers->seen, REMEMBERED), better = 0;

	if (worker->score.missing > 0 || s->problem->copies > MOST_COPIES_TO_ROAM)
		return true;
	for (unsigned i = 0; i < count; i++)
		better += peers->shortfalls[i] < shortfall || (peers->shortfalls[i] == shortfall &&
		                                               pk_random_below(&worker->random, 2));
	peers->shortfalls[peers->seen++ % REMEMBERED] = shortfall;
	return (better + 1) * GROWTH <= count + 1;
}

/* False when the trial is at an end. */
static bool pursue(search *s, pk_worker *worker)
{
	pk_trial *trial = &s->trial;
	pk_score before = trial->worker.score;

	if (worker->score.missing == 0) {
		trial->problem.height =
			height_to_beat(s, trial->problem.width, worker->score.value);
		if (trial->problem.goal->fixed_height ||
		    room_to_spare(s, trial->problem.width, trial->problem.height) < 0)
			return false;
	}
	bool more = pk_trial_run(trial, worker, s->effort - s->trial.spent);
	if (pk_score_better(trial->worker.score, before) &&
	    pk_worker_offer(worker, trial->worker.layout))
		s->trial.spent = 0;
	if (!more || s->trial.spent < s->effort)
		return more;
	if (s->rung + 1 == RUNGS || !earns_more(s, worker))
		return false;
	s->rung++;
	s->effort = pk_min(s->effort, INT64_MAX / GROWTH) * GROWTH;
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	search *s = state;

	do {
		if (!s->trial.state)
			open_trial(s, worker);
		else if (!pursue(s, worker))
			pk_trial_close(&s->trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, 100));
	return !worker->out_of_memory;
}

/* Whether a layout is as good with its axes swapped, so that half the widths need no trial. */
static bool is_symmetric(const pk_problem *problem)
{
	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_orientation *orientations =
			&problem->orientations[problem->kinds[k].first_orientation];
		if (orientations[0].w != orientations[problem->kinds[k].orientation_count - 1].h)
			return false;
	}
	return problem->rectangles && problem->width == problem->height &&
	       problem->obstacle_count == 0;
}

static void choose_range(search *s)
{
	const pk_problem *problem = s->problem;
	pk_point least = pk_largest_sides(problem, problem->width);
	pk_wide roomy = 2 * problem->area, all_abreast = problem->fixed_w;

	for (size_t i = 0; i < problem->obstacle_count; i++)
		all_abreast = pk_wide_max(all_abreast, problem->obstacles[i].x1);
	roomy += all_abreast * least.y;
	for (uint32_t k = 0; k < problem->kind_count; k++)
		all_abreast +=
			(pk_wide)problem->orientations[problem->kinds[k].first_orientation].w *
			problem->kinds[k].count;
	s->widest = (pk_len)pk_wide_min(
		problem->width, pk_wide_min(all_abreast, pk_wide_max(roomy / least.y, least.x)));
	s->narrowest = (pk_len)pk_wide_min(s->widest,
	                                   pk_wide_max(least.x, problem->area / problem->height));
}

static void *start(const pk_problem *problem)
{
	search *s = calloc(1, sizeof *s);

	if (!s)
		return NULL;
	s->problem = problem;
	choose_range(s);
	pk_sums_of(problem, false, s->widest, &s->widths);
	pk_sums_of(problem, true,
	           (pk_len)pk_wide_min(problem->height, 2 * problem->area / s->narrowest),
	           &s->heights);
	if (is_symmetric(problem))
		s->widest = pk_max(s->narrowest,
		                   pk_min(s->widest, pk_square_root(problem->area * 3 / 2)));
	int64_t greedy = (int64_t)problem->copies * (25 + problem->orientation_count / 3);
	s->first_effort = pk_max(3 * greedy, pk_min(60 * greedy, PK_ROUND_TICKS));
	return s;
}

static void finish(void *state)
{
	search *s = state;

	pk_trial_close(&s->trial);
	free(s->widths.bits);
	free(s->heights.bits);
	free(s);
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_OPEN_SIDES | PK_ANY_GEOMETRY);
}

const pk_method pk_widths_method = {"widths", suits, start, run, finish};
