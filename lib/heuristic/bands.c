/*
 * Sequential pattern generation, for jobs of a few kinds in many copies. A band is a low box, as
 * wide as the strip, that a beam fills from a sample of the copies left with more area than it
 * holds. The fullest of several bands is stacked nearly as often as the copies allow. The same is
 * done with the rest, until they are few enough to search directly. Each pass over the job has more
 * effort than the last.
 *
 * The constants were set by trial.
 */
#include <math.h>
#include <string.h>

#include "beam/beam.h"
#include "bound/bound.h"
#include "bound/side-sums.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

/* A beam does well on FEW_COPIES. A job needs over twice that, and so many for each kind. */
enum { FEW_COPIES = 250, COPIES_PER_KIND = 20 };

/* The bands tried for each one stacked; the ticks for a band in the first pass, and between two. */
enum { BANDS_COMPARED = 8, FIRST_EFFORT = 100000, LOOP_TICKS = 1000 };

/*
 * The lowest band holds so many copies, and so many for each kind. The highest is at least
 * HEIGHT_RANGE times as high. Copies that would fill under LAST_BANDS of those are searched
 * directly.
 */
static const double LEAST_BAND_COPIES = 20, BAND_COPIES_PER_KIND = 2;
static const double HEIGHT_RANGE = 4, LAST_BANDS = 1.5;

/* A sample's area exceeds the band's by a share drawn from this range. */
static const double LEAST_SURPLUS = 0.1, MOST_SURPLUS = 1;

/* One in so many of a band's possible repeats is held back, so that later bands have a choice. */
enum { HELD_BACK_DIVISOR = 4 };

/* With more kinds, the block beam has choice enough to do better by itself. */
enum { MOST_KINDS_OF_BLOCKS = 6 };

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_len tallest; /* no band is lower */
	int64_t effort; /* the ticks for one band */

	/* The pass. */
	double oversampling; /* a sample's area over its band's */
	uint32_t *left;      /* by kind: the copies not yet stacked */
	uint32_t *used;      /* by kind: scratch */
	pk_layout stack;
	pk_len height;

	/* The best of the bands tried for the next place in the stack. */
	pk_layout band;
	double fill; /* the share of it that is covered */
	unsigned tries;
	pk_kind *sample;
	pk_trial trial; /* a box for a band, or a strip for the last copies */
} band_search;

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem,
	                    PK_FIXED_WIDTH | PK_BLOCKS | PK_MODES | pk_area_profits(problem)) &&
	       (problem->rectangles || problem->kind_count <= MOST_KINDS_OF_BLOCKS) &&
	       problem->copies > 2 * FEW_COPIES &&
	       problem->copies / problem->kind_count >= COPIES_PER_KIND &&
	       pk_largest_sides(problem, problem->width).y <= problem->height;
}

/* A strip with that share of each kind's copies left, rounded up. */
static pk_problem sample_of(band_search *search, double share)
{
	pk_problem sample = pk_problem_as_strip(search->problem, search->problem->width,
	                                        PK_MOST_COORDINATE / search->problem->scale);

	sample.kinds = search->sample;
	sample.copies = 0;
	sample.area = 0;
	for (uint32_t k = 0; k < sample.kind_count; k++) {
		search->sample[k] = search->problem->kinds[k];
		search->sample[k].count = (uint32_t)ceil(fmin(1, share) * search->left[k]);
		sample.copies += search->sample[k].count;
		sample.area += search->sample[k].area * search->sample[k].count;
	}
	return sample;
}

/*
 * Opens a trial on a band of random height, or on a strip for all that is left if that is little.
 */
static bool open_trial(band_search *search, pk_worker *worker)
{
	pk_problem rest = sample_of(search, 1);
	double length = (double)rest.area / (double)rest.width,
	       per_copy = length / (double)rest.copies;
	double lowest =
		fmax((double)search->tallest,
	             per_copy * fmax(LEAST_BAND_COPIES, BAND_COPIES_PER_KIND * rest.kind_count));
	double highest = fmax(HEIGHT_RANGE * lowest, per_copy * (double)FEW_COPIES);

	if (length < LAST_BANDS * highest)
		return pk_trial_open(&search->trial, pk_beam_method_for(&rest), rest, worker);

	double height = pk_random_log_uniform(&worker->random, lowest, highest);
	pk_problem band = sample_of(search, search->oversampling * height / length);
	band = pk_problem_as_box(&band, band.width, band.height);
	pk_value_by_area(&band);
	band.height = pk_max(search->tallest, pk_sum_at_most(&band, true, (pk_len)height));
	return pk_trial_open(&search->trial, pk_beam_method_for(&band), band, worker);
}

/* Stacks a band so many times, without the copies that stick out. False means out of memory. */
static bool stack_up(band_search *search, const pk_layout *band, uint32_t times)
{
	pk_len height = pk_layout_extent(search->problem, band).y;

	if (!PK_RESERVE(search->stack, search->stack.count + times * band->count))
		return false;
	for (; times > 0 && search->height < search->problem->height;
	     times--, search->height += height) {
		for (size_t i = 0; i < band->count; i++) {
			pk_spot spot = band->at[i];
			const pk_orientation *orientation =
				&search->problem->orientations[spot.orientation];
			spot.y += search->height;
			search->left[orientation->kind]--;
			if (spot.y + orientation->h <= search->problem->height)
				search->stack.at[search->stack.count++] = spot;
		}
	}
	return true;
}

/* How many times to stack the best band. */
static uint32_t repeats_of_band(band_search *search)
{
	uint32_t times = UINT32_MAX;

	memset(search->used, 0, search->problem->kind_count * sizeof *search->used);
	for (size_t i = 0; i < search->band.count; i++)
		search->used[search->problem->orientations[search->band.at[i].orientation].kind]++;
	for (uint32_t k = 0; k < search->problem->kind_count; k++)
		if (search->used[k] > 0)
			times = (uint32_t)pk_min(times, search->left[k] / search->used[k]);
	return times - times / HELD_BACK_DIVISOR;
}

static void start_pass(band_search *search, pk_worker *worker)
{
	for (uint32_t k = 0; k < search->problem->kind_count; k++)
		search->left[k] = search->problem->kinds[k].count;
	search->oversampling =
		1 + pk_random_log_uniform(&worker->random, LEAST_SURPLUS, MOST_SURPLUS);
	search->effort = search->effort ? pk_more_effort(search->effort) : FIRST_EFFORT;
	search->stack.count = 0;
	search->height = 0;
}

/*
 * Keeps the trial's band if it is the fullest yet, and stacks the best once enough have been tried.
 * Offers the stack when it is finished. False means out of memory.
 */
static bool finish_trial(band_search *search, pk_worker *worker)
{
	const pk_worker *found = &search->trial.worker;
	bool last = search->trial.problem.goal->open_height;

	if (!last) {
		double space = (double)search->problem->width *
		               (double)pk_layout_extent(search->problem, found->layout).y;
		double fill = (double)(search->trial.problem.area - found->score.value) / space;
		if (fill > search->fill && !pk_layout_copy(&search->band, found->layout))
			return false;
		search->fill = fmax(search->fill, fill);
		if (++search->tries < BANDS_COMPARED)
			return true;
	}
	if (!(last ? stack_up(search, found->layout, 1)
	           : stack_up(search, &search->band, repeats_of_band(search))))
		return false;
	search->fill = 0;
	search->tries = 0;
	if (last || search->height >= search->problem->height ||
	    search->stack.count == search->problem->copies) {
		pk_worker_offer(worker, &search->stack);
		start_pass(search, worker);
	}
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	band_search *search = state;

	if (search->effort == 0)
		start_pass(search, worker);
	do {
		if (!search->trial.state && !open_trial(search, worker))
			return false;
		int64_t effort = search->trial.problem.goal->open_height
		                         ? BANDS_COMPARED * search->effort
		                         : search->effort;
		bool more = pk_trial_run(&search->trial, worker,
		                         pk_max(effort - search->trial.spent, FIRST_EFFORT / 4));
		bool empty = search->trial.worker.layout->count == 0;
		if (more && (search->trial.spent < effort || empty))
			continue;
		if (empty)
			return false;
		worker->out_of_memory |= !finish_trial(search, worker);
		pk_trial_close(&search->trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, LOOP_TICKS));
	return true;
}

static void finish(void *state)
{
	band_search *search = state;

	pk_trial_close(&search->trial);
	free(search->stack.at);
	free(search->band.at);
	pk_pool_free(&search->pool);
}

static void *start(const pk_problem *problem)
{
	pk_pool pool = {0};
	band_search *search = PK_NEW(&pool, band_search, 1);
	band_search fresh = {.problem = problem,
	                     .tallest = pk_largest_sides(problem, problem->width).y};

	fresh.left = PK_NEW(&pool, uint32_t, problem->kind_count);
	fresh.used = PK_NEW(&pool, uint32_t, problem->kind_count);
	fresh.sample = PK_NEW(&pool, pk_kind, problem->kind_count);
	if (pool.failed) {
		pk_pool_free(&pool);
		return NULL;
	}
	*search = fresh;
	search->pool = pool;
	return search;
}

const pk_method pk_bands_method = {"bands", suits, start, run, finish};
