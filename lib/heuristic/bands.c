/*
 * For jobs of a few kinds in many copies. A band is a low box, as wide as the strip, that is filled
 * from a generous sample of the copies left. The fullest of several is stacked as often as the
 * copies allow, and the same is done with the rest, until they are few enough to search directly.
 * Each pass over the job has more effort than the last.
 */
#include <math.h>
#include <string.h>

#include "beam/beam.h"
#include "bound/bound.h"
#include "bound/side-sums.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

enum { FEW_COPIES = 250, COPIES_PER_KIND = 20, BANDS_COMPARED = 8, FIRST_EFFORT = 100000 };

/* With more, the search for blocks has choice enough to do better by itself. */
enum { MOST_KINDS_OF_BLOCKS = 10 };

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_len tallest;
	int64_t effort;

	/* The pass. */
	double generosity;
	uint32_t *left, *used; /* by kind */
	pk_layout stack;
	pk_len height;

	/* The band that is to come next. */
	pk_layout band;
	double fill;
	unsigned tries;
	pk_kind *sample;
	pk_trial trial; /* a box for a band, or a strip for the last copies */
} search;

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_BLOCKS) &&
	       (problem->rectangles || problem->kind_count <= MOST_KINDS_OF_BLOCKS) &&
	       problem->copies > 2 * FEW_COPIES &&
	       problem->copies / problem->kind_count >= COPIES_PER_KIND &&
	       pk_largest_sides(problem, problem->width).y <= problem->height;
}

/* A strip with that share of each kind's copies left, rounded up. */
static pk_problem sample_of(search *s, double share)
{
	pk_problem sample = pk_problem_as_strip(s->problem, s->problem->width,
	                                        PK_MOST_COORDINATE / s->problem->scale);

	sample.kinds = s->sample;
	sample.copies = 0;
	sample.area = 0;
	for (uint32_t k = 0; k < sample.kind_count; k++) {
		s->sample[k] = s->problem->kinds[k];
		s->sample[k].count = (uint32_t)ceil(fmin(1, share) * s->left[k]);
		sample.copies += s->sample[k].count;
		sample.area += s->sample[k].area * s->sample[k].count;
	}
	return sample;
}

static bool open_trial(search *s, pk_worker *worker)
{
	pk_problem rest = sample_of(s, 1);
	double length = (double)rest.area / (double)rest.width,
	       per_copy = length / (double)rest.copies;
	double lowest = fmax((double)s->tallest, per_copy * fmax(20, 2. * rest.kind_count));
	double highest = fmax(4 * lowest, per_copy * FEW_COPIES);

	if (length < 1.5 * highest)
		return pk_trial_open(&s->trial, pk_beam_method_for(&rest), rest, worker);

	double height = pk_random_log_uniform(&worker->random, lowest, highest);
	pk_problem band = sample_of(s, s->generosity * height / length);
	band = pk_problem_as_box(&band, band.width, band.height);
	band.by_area = true;
	band.height = pk_max(s->tallest, pk_sum_at_most(&band, true, (pk_len)height));
	return pk_trial_open(&s->trial, pk_beam_method_for(&band), band, worker);
}

static bool stack_up(search *s, const pk_layout *band, uint32_t times)
{
	pk_len height = pk_layout_extent(s->problem, band).y;

	if (!PK_RESERVE(s->stack, s->stack.count + times * band->count))
		return false;
	for (; times > 0 && s->height < s->problem->height; times--, s->height += height) {
		for (size_t i = 0; i < band->count; i++) {
			pk_spot spot = band->at[i];
			const pk_orientation *orientation =
				&s->problem->orientations[spot.orientation];
			spot.y += s->height;
			s->left[orientation->kind]--;
			if (spot.y + orientation->h <= s->problem->height)
				s->stack.at[s->stack.count++] = spot;
		}
	}
	return true;
}

/* Some of every kind are held back, so that later bands still have a choice. */
static uint32_t repeats_of_band(search *s)
{
	uint32_t times = UINT32_MAX;

	memset(s->used, 0, s->problem->kind_count * sizeof *s->used);
	for (size_t i = 0; i < s->band.count; i++)
		s->used[s->problem->orientations[s->band.at[i].orientation].kind]++;
	for (uint32_t k = 0; k < s->problem->kind_count; k++)
		if (s->used[k] > 0)
			times = (uint32_t)pk_min(times, s->left[k] / s->used[k]);
	return times - times / 4;
}

static void start_pass(search *s, pk_worker *worker)
{
	for (uint32_t k = 0; k < s->problem->kind_count; k++)
		s->left[k] = s->problem->kinds[k].count;
	s->generosity = 1 + pk_random_log_uniform(&worker->random, 0.1, 1);
	s->effort = s->effort ? pk_more_effort(s->effort) : FIRST_EFFORT;
	s->stack.count = 0;
	s->height = 0;
}

static bool judge_trial(search *s, pk_worker *worker)
{
	const pk_worker *found = &s->trial.worker;
	bool last = s->trial.problem.goal->objective == PK_LEAST_HEIGHT;

	if (!last) {
		double space = (double)s->problem->width *
		               (double)pk_layout_extent(s->problem, found->layout).y;
		double fill = (double)(s->trial.problem.area - found->score.value) / space;
		if (fill > s->fill && !pk_layout_copy(&s->band, found->layout))
			return false;
		s->fill = fmax(s->fill, fill);
		if (++s->tries < BANDS_COMPARED)
			return true;
	}
	if (!(last ? stack_up(s, found->layout, 1) : stack_up(s, &s->band, repeats_of_band(s))))
		return false;
	s->fill = 0;
	s->tries = 0;
	if (last || s->height >= s->problem->height || s->stack.count == s->problem->copies) {
		pk_worker_offer(worker, &s->stack);
		start_pass(s, worker);
	}
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	search *s = state;

	if (s->effort == 0)
		start_pass(s, worker);
	do {
		if (!s->trial.state && !open_trial(s, worker))
			return false;
		int64_t effort = s->trial.problem.goal->objective == PK_LEAST_HEIGHT
		                         ? BANDS_COMPARED * s->effort
		                         : s->effort;
		bool more = pk_trial_run(&s->trial, worker,
		                         pk_max(effort - s->trial.spent, FIRST_EFFORT / 4));
		bool empty = s->trial.worker.layout->count == 0;
		if (more && (s->trial.spent < effort || empty))
			continue;
		if (empty)
			return false;
		worker->out_of_memory |= !judge_trial(s, worker);
		pk_trial_close(&s->trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, 1000));
	return true;
}

static void finish(void *state)
{
	search *s = state;

	pk_trial_close(&s->trial);
	free(s->stack.at);
	free(s->band.at);
	pk_pool_free(&s->pool);
}

static void *start(const pk_problem *problem)
{
	pk_pool pool = {0};
	search *s = PK_NEW(&pool, search, 1);
	search fresh = {.problem = problem, .tallest = pk_largest_sides(problem, problem->width).y};

	fresh.left = PK_NEW(&pool, uint32_t, problem->kind_count);
	fresh.used = PK_NEW(&pool, uint32_t, problem->kind_count);
	fresh.sample = PK_NEW(&pool, pk_kind, problem->kind_count);
	if (pool.failed) {
		pk_pool_free(&pool);
		return NULL;
	}
	*s = fresh;
	s->pool = pool;
	return s;
}

const pk_method pk_bands_method = {"bands", suits, start, run, finish};
