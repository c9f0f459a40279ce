/*
 * Ruin and recreate in one container. The top of a strip is kept just below the best layout, so the
 * search always has some copies to work in. It runs in episodes, each on a window of the best
 * layout.
 */
#include "guillotine/guillotine.h"

#include <math.h>

#include "construct/construct.h"
#include "guillotine/moves.h"
#include "guillotine/tree-layout.h"
#include "guillotine/window.h"

/* Set by trial. */
enum {
	MOST_IN_TREE = 20000, /* copies: a step on a larger tree costs too much */
	WINDOW_TICKS = 4000,  /* of an episode on a part of a layout, for each copy in it */
	WHOLE_TICKS = 100000, /* and on all of it */
	LOAD_TICKS = 25,      /* the estimated cost of choosing a window, for each copy */
	LEAST_LOADS = 3       /* an episode lasts at least so many times that */
};

/* Where not all copies fit, the smallest are tried, up to these shares of the room. */
static const double SMALLEST_SHARES[] = {1, 0.97, 0.94, 0.9};

typedef struct {
	pk_tree_bins bins;
	pk_band_window window;
	pk_layout layout;
	unsigned episodes;
	int64_t ticks_left; /* of the episode */
	pk_score known;     /* the best that the episode began with, or has found */
	pk_len ceiling;     /* to which the window has been lowered */
	double least;       /* the value of the unplaced copies, at its least under that ceiling */
	bool by_count;
	bool required_only; /* the episode leaves optional copies out */
} container_search;

static void construct(container_search *search, pk_worker *worker, const pk_problem *problem)
{
	pk_order order = problem->goal->open_height
	                         ? PK_BY_AREA
	                         : (pk_order)pk_random_below(&worker->random, PK_BY_INPUT);

	if (pk_construct(problem, PK_BEST_FIT, order, &worker->meter, &search->layout))
		pk_worker_offer(worker, &search->layout);
	else
		worker->out_of_memory = true;
}

/* The kinds come by falling area. */
static void construct_smallest(container_search *search, pk_worker *worker)
{
	pk_problem problem = *worker->problem;
	double room = (double)pk_container_room(
		pk_problem_container(&problem, problem.width, problem.height));

	problem.kinds = calloc(problem.kind_count, sizeof *problem.kinds);
	worker->out_of_memory |= !problem.kinds;
	for (size_t i = 0; problem.kinds && i < PK_COUNT(SMALLEST_SHARES); i++) {
		double left = SMALLEST_SHARES[i] * room;
		for (uint32_t k = problem.kind_count; k-- > 0;) {
			pk_kind *kind = &problem.kinds[k];
			*kind = worker->problem->kinds[k];
			kind->count =
				(uint32_t)fmax(0, fmin(kind->count, left / (double)kind->area));
			left -= (double)kind->area * kind->count;
		}
		construct(search, worker, &problem);
	}
	free(problem.kinds);
}

static bool is_in_play(const container_search *search, uint32_t kind)
{
	return !search->required_only || !search->bins.recreation.problem->kinds[kind].optional;
}

static void keep_those_in_play(const container_search *search, pk_layout *spots)
{
	size_t count = spots->count;

	spots->count = 0;
	for (size_t i = 0; i < count; i++)
		if (is_in_play(search, search->bins.recreation.problem
		                               ->orientations[spots->at[i].orientation]
		                               .kind))
			spots->at[spots->count++] = spots->at[i];
}

static bool add_missing(container_search *search, const pk_layout *layout)
{
	const pk_problem *problem = search->bins.recreation.problem;
	uint32_t *placed = calloc(problem->kind_count, sizeof *placed);

	if (!placed)
		return false;
	for (size_t i = 0; i < layout->count; i++)
		placed[problem->orientations[layout->at[i].orientation].kind]++;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		for (; is_in_play(search, kind) && placed[kind] < problem->kinds[kind].count;
		     placed[kind]++)
			pk_leave_unplaced(&search->bins.recreation, kind);
	free(placed);
	return true;
}

/*
 * Until it is known that not all copies fit, every other episode goes by their area. While required
 * copies are missing, every other episode has them alone.
 */
static bool begin_episode(container_search *search, pk_worker *worker)
{
	const pk_problem *problem = worker->problem;
	pk_band_window *window = &search->window;
	bool counts = pk_counts_left_out(problem) && worker->keep_filling;
	int64_t load_ticks = LOAD_TICKS * (int64_t)problem->copies;

	if (search->episodes == 0 && worker->layout->count == 0)
		construct(search, worker, problem);
	if (search->episodes == 0 && counts && worker->score.missing > 0)
		construct_smallest(search, worker);
	search->by_count = counts && (worker->bound > 0 || search->episodes % 2 == 1);
	search->required_only =
		pk_has_profits(problem) && worker->score.missing > 0 && search->episodes % 2 == 0;
	search->episodes++;
	search->known = worker->score;
	search->ceiling = INT64_MAX;

	pk_tree_bins_start(&search->bins, problem, search->by_count);
	if (pk_has_profits(problem) && !problem->by_area && !search->required_only &&
	    !search->bins.recreation.out_of_memory)
		pk_value_by_profit(&search->bins.recreation);
	if (search->bins.recreation.out_of_memory ||
	    !pk_choose_window(window, problem, worker->layout, &worker->random) ||
	    !add_missing(search, worker->layout)) {
		worker->out_of_memory = true;
		return false;
	}
	if (window->inside.count > MOST_IN_TREE)
		return false;
	keep_those_in_play(search, &window->inside);
	pk_tree_bins_add(&search->bins, window->container, window->constraints, window->inside.at,
	                 window->inside.count);
	pk_spend(&worker->meter, load_ticks);
	search->ticks_left =
		pk_max(LEAST_LOADS * load_ticks,
	               (int64_t)(window->below.count > 0 ? WINDOW_TICKS : WHOLE_TICKS) *
	                       ((int64_t)window->inside.count + 1));
	return !search->bins.recreation.out_of_memory;
}

static void offer(container_search *search, pk_worker *worker)
{
	if (pk_layout_copy(&search->layout, &search->window.below) &&
	    pk_tree_write(&search->bins.all.at[0].tree, (pk_point){0, search->window.floor},
	                  &search->layout))
		pk_worker_offer(worker, &search->layout);
	else
		worker->out_of_memory = true;
	search->known = worker->score;
}

static void note_progress(container_search *search, pk_worker *worker)
{
	const pk_tree_bins *bins = &search->bins;
	size_t missing = bins->recreation.unplaced.count;
	bool least = bins->recreation.unplaced_value < search->least;

	if (least)
		search->least = bins->recreation.unplaced_value;
	if (least && !search->by_count)
		worker->shortfall = fmin(worker->shortfall, search->least);
	if (missing == 0 ||
	    (pk_has_profits(worker->problem) ? least
	                                     : missing < worker->score.missing ||
	                                               (least && missing == worker->score.missing)))
		offer(search, worker);
}

static bool is_hopeless(const pk_problem *problem, pk_len ceiling)
{
	return !problem->goal->leaves_out &&
	       (ceiling < problem->fixed_h || (pk_wide)ceiling * problem->width < problem->area);
}

/* Runs the episode until it ends, the meter pauses or the ceiling falls. */
static void work_under(container_search *search, pk_worker *worker, pk_len ceiling)
{
	pk_tree_bins *bins = &search->bins;
	int64_t before = worker->meter.used;

	if (ceiling < search->ceiling) {
		pk_tree_bins_lower(bins, 0, pk_max(ceiling - search->window.floor, 0),
		                   &worker->random);
		search->ceiling = ceiling;
		search->least = INFINITY;
		worker->shortfall = (double)worker->problem->area;
		note_progress(search, worker);
	}
	while (bins->recreation.unplaced.count > 0 && !bins->recreation.out_of_memory &&
	       pk_spend(&worker->meter, 0) && worker->meter.used - before < search->ticks_left) {
		pk_tree_bins_step(bins, &worker->random, &worker->meter);
		note_progress(search, worker);
	}
	search->ticks_left -= worker->meter.used - before;
	if (bins->recreation.unplaced.count == 0 && pk_worker_ceiling(worker) == ceiling)
		search->ticks_left = 0;
	worker->out_of_memory |= bins->recreation.out_of_memory;
}

static bool run(void *state, pk_worker *worker)
{
	container_search *search = state;

	while (!worker->out_of_memory && !pk_worker_settled(worker)) {
		if (!pk_spend(&worker->meter, 1))
			return true;
		if ((search->ticks_left <= 0 || pk_score_better(worker->score, search->known)) &&
		    !begin_episode(search, worker))
			break;

		pk_len ceiling = pk_worker_ceiling(worker);
		if (is_hopeless(worker->problem, ceiling))
			break;
		work_under(search, worker, ceiling);
	}
	return false;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return calloc(1, sizeof(container_search));
}

static void finish(void *state)
{
	container_search *search = state;

	pk_tree_bins_free(&search->bins);
	free(search->window.below.at);
	free(search->window.inside.at);
	free(search->layout.at);
	free(search);
}

static bool suits(const pk_problem *problem)
{
	return pk_is_guillotine(&problem->constraints) &&
	       pk_asks_only(problem, PK_FIXED_WIDTH | PK_ANY_GEOMETRY | PK_MODES | PK_GUILLOTINE |
	                                     PK_PROFITS);
}

const pk_method pk_guillotine_method = {"guillotine", suits, start, run, finish};
