/*
 * For jobs of a few large copies among many small ones. A beam searches the large ones alone, which
 * is far quicker. Whenever they fit under the ceiling, bottom-left packing adds the small ones in
 * the holes and on top. Each restart chooses anew which kinds count as large.
 *
 * The constants were set by trial.
 */
#include "beam/beam.h"
#include "construct/top-up.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

/* The large copies are at most so many, and there are at least so many small ones for each. */
enum { MOST_LARGE = 400, SMALL_PER_LARGE = 4 };

/* The ticks for the first trial, and between two. */
enum { FIRST_EFFORT = 750000, LOOP_TICKS = 100 };

typedef struct {
	const pk_problem *problem;
	pk_trial trial; /* on the large kinds, which are the first */
	int64_t effort;
	pk_layout layout;
} coarse_search;

/* The last large kind may be any from `first` to before `end`. */
typedef struct {
	uint32_t first, end;
} split_range;

/* The splits at which the large copies are few, yet have at least two thirds of the area. */
static split_range possible_splits(const pk_problem *problem)
{
	split_range range = {0, 0};
	size_t copies = 0;
	pk_wide area = 0;

	for (; range.end < problem->kind_count; range.end++) {
		const pk_kind *kind = &problem->kinds[range.end];
		copies += kind->count;
		area += kind->area * kind->count;
		if (copies > MOST_LARGE || copies * (SMALL_PER_LARGE + 1) > problem->copies)
			break;
		range.first += area < problem->area / 3 * 2;
	}
	return range;
}

static bool suits(const pk_problem *problem)
{
	split_range range = possible_splits(problem);

	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES |
	                                     pk_area_profits(problem)) &&
	       range.first < range.end && problem->copies > MOST_LARGE / 2;
}

static double area_ratio_after(const pk_problem *problem, uint32_t kind)
{
	return (double)problem->kinds[kind].area / (double)problem->kinds[kind + 1].area;
}

/*
 * The problem with only the large kinds. Of a few random splits, it takes the one where the area of
 * a copy falls most steeply.
 */
static pk_problem large_part(const pk_problem *problem, pk_random *random)
{
	split_range range = possible_splits(problem);
	uint32_t last = range.end - 1;
	pk_problem large = *problem;

	for (uint32_t draws = 1 + pk_random_below(random, 2 * (range.end - range.first)); draws > 0;
	     draws--) {
		uint32_t other = range.first + pk_random_below(random, range.end - range.first);
		last = area_ratio_after(problem, other) > area_ratio_after(problem, last) ? other
		                                                                          : last;
	}
	large.kind_count = last + 1;
	large.orientation_count = problem->kinds[last + 1].first_orientation;
	pk_count_copies(&large);
	if (large.by_area)
		large.profit_offered = large.area;
	return large;
}

/* Adds the small copies to the trial's layout, and offers the whole. False means out of memory. */
static bool add_small_copies(coarse_search *search, pk_worker *worker)
{
	pk_order order = pk_random_below(&worker->random, 2) ? PK_BY_AREA : PK_BY_HEIGHT;

	if (!pk_layout_copy(&search->layout, search->trial.worker.layout) ||
	    !pk_top_up(search->problem, order, &worker->meter, &search->layout))
		return false;
	pk_worker_offer(worker, &search->layout);
	return true;
}

static bool restart(coarse_search *search, pk_worker *worker)
{
	pk_problem large = large_part(search->problem, &worker->random);

	large.height = pk_worker_ceiling(worker);
	pk_trial_close(&search->trial);
	if (!pk_trial_open(&search->trial, pk_beam_method_for(&large), large, worker))
		return false;
	/* There is no use in packing the large copies lower than all can go. */
	search->trial.worker.bound = large.goal->objective == PK_LEAST_HEIGHT ? worker->bound : 0;
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	coarse_search *search = state;
	pk_trial *trial = &search->trial;

	do {
		if (!trial->state && !restart(search, worker))
			return false;
		bool more = pk_trial_run(trial, worker, search->effort - search->trial.spent);
		if (more && search->trial.spent < search->effort)
			continue;
		if (more)
			search->effort = pk_more_effort(search->effort);
		if (trial->worker.layout->count == trial->problem.copies &&
		    !add_small_copies(search, worker))
			worker->out_of_memory = true;
		pk_trial_close(trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, LOOP_TICKS));
	return true;
}

static void finish(void *state)
{
	coarse_search *search = state;

	pk_trial_close(&search->trial);
	free(search->layout.at);
	free(search);
}

static void *start(const pk_problem *problem)
{
	coarse_search *search = malloc(sizeof *search);

	if (search)
		*search = (coarse_search){.problem = problem, .effort = FIRST_EFFORT};
	return search;
}

const pk_method pk_coarse_method = {"coarse", suits, start, run, finish};
