/*
 * The search for the free box of least area. A trial is a strip of some width, cut off at the
 * height where it would no longer beat the best area. It gets a little effort, and GROWTH times as
 * much for as long as its shortfall is among the least that trials had with the same effort. This
 * is asynchronous successive halving (Li and others 2020), whose levels of effort are called rungs;
 * each rung gets a like share of the time. Unlike there, a trial that is not promoted at once is
 * dropped.
 *
 * Under a rule for the sides, only widths that an admissible box can have are drawn.
 *
 * The constants were set by trial.
 */
#include <math.h>

#include "beam/effort.h"
#include "bound/bound.h"
#include "bound/side-sums.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

/* One trial in GROWTH is promoted, judged against the last REMEMBERED on its rung. */
enum { RUNGS = 24, REMEMBERED = 12, GROWTH = 3 };

/* A trial's box is the best of up to so many random ones. */
enum { MOST_DRAWS = 24 };

/* One trial in so many resumes from the best layout. With more copies than this, all do. */
enum { RESUME_PERIOD = 16, MOST_COPIES_TO_VARY = 3000 };

/* The first rung gets a round's ticks, but within this range of greedy passes of a beam. */
enum { LEAST_FIRST_PASSES = 3, MOST_FIRST_PASSES = 60 };

/* The ticks for a turn of the main loop and for a draw; a draw also scans the orientations. */
enum { LOOP_TICKS = 100, DRAW_TICKS = 100, ORIENTATIONS_PER_TICK = 4 };

/* The shortfalls of the last trials that had a given effort. */
typedef struct {
	double shortfalls[REMEMBERED];
	unsigned seen;
} halving_rung;

typedef struct {
	const pk_problem *problem;
	pk_len narrowest, widest;
	pk_sums widths, heights; /* subset sums of the sides; bits are NULL if not known */
	int64_t first_effort;
	unsigned trials;
	halving_rung rungs[RUNGS];

	pk_trial trial; /* its state is NULL between trials */
	unsigned rung;
	int64_t effort; /* the ticks that the trial may spend on its rung */
} width_search;

/* Rounds a length down to one that the copies' sides add up to, where that is known. */
static pk_len down_to_sum(const pk_sums *sums, pk_len length)
{
	while (sums->bits && length > 0 && length <= sums->limit && !pk_sums_has(sums, length))
		length--;
	return length;
}

static pk_len height_to_beat(const width_search *search, pk_len width, pk_wide value)
{
	return down_to_sum(&search->heights, pk_height_below(search->problem, width, value));
}

static pk_wide spare_area(const width_search *search, pk_len width, pk_len height)
{
	return (pk_wide)width * height - search->problem->area;
}

/*
 * Powers of two give all boxes much the same room. With an aspect the roomiest is hardly narrower
 * than the best layout, which gains too little where a trial is long.
 */
static uint32_t most_draws(const pk_problem *problem)
{
	bool long_trials = problem->copies > MOST_COPIES_TO_VARY;

	return problem->side_rule.pow2 || (problem->side_rule.aspect && long_trials) ? 1
	                                                                             : MOST_DRAWS;
}

/* The full width of its step, less what no sum of sides can use. */
static pk_len useful_width(const width_search *search, pk_len width)
{
	width = pk_full_width(search->problem, pk_min(width, search->widest));
	return pk_max(down_to_sum(&search->widths, width), search->narrowest);
}

/* Narrows the range to the widths of boxes within the aspect, from the bound's area to the best. */
static void keep_to_aspect(const pk_problem *problem, const pk_worker *worker, double *low,
                           double *high)
{
	double stretch = pk_aspect_root(problem, INFINITY), scale = (double)problem->scale;
	double border = (double)(pk_true_extent(problem, 1) - problem->padding.x) - scale;
	double least = fmax((double)worker->bound, (double)problem->area * scale * scale / 2);

	*high = fmax(
		*low,
		fmin(*high, (sqrt((double)worker->score.value) * stretch - border) / scale + 1));
	*low = fmin(*high, fmax(*low, (sqrt(least) / stretch - border) / scale));
}

/*
 * Of a few random boxes that would beat the best, the one with the most area to spare; or 0 by 0 if
 * none is large enough. Half the time, widths are within a factor of 2 of a square's.
 */
static pk_point draw_box(const width_search *search, pk_worker *worker)
{
	double root = sqrt((double)search->problem->area), low = (double)search->narrowest,
	       high = (double)search->widest + 1;
	pk_point best = {0, 0};

	if (pk_random_below(&worker->random, 2) && low < root && root < high) {
		low = fmax(low, root / 2);
		high = fmin(high, root * 2);
	}
	if (search->problem->side_rule.aspect)
		keep_to_aspect(search->problem, worker, &low, &high);
	for (uint32_t draws = 1 + pk_random_below(&worker->random, most_draws(search->problem));
	     draws > 0; draws--) {
		pk_len width = useful_width(
			search, (pk_len)pk_random_log_uniform(&worker->random, low, high));
		pk_len height = height_to_beat(search, width, worker->score.value);
		if (spare_area(search, width, height) >=
		            pk_wide_max(0, spare_area(search, best.x, best.y)) &&
		    height >= pk_largest_sides(search->problem, width).y)
			best = (pk_point){width, height};
		pk_spend(&worker->meter,
		         DRAW_TICKS + search->problem->orientation_count / ORIENTATIONS_PER_TICK);
	}
	return best;
}

/* Whether a strip as wide as the best layout could beat it, as it may not under a rule. */
static bool may_resume(const width_search *search, const pk_worker *worker)
{
	const pk_problem *problem = search->problem;

	if (!problem->side_rule.aspect && !problem->side_rule.pow2)
		return true;
	pk_len width = pk_full_width(problem, pk_layout_extent(problem, worker->layout).x);
	return spare_area(search, width, height_to_beat(search, width, worker->score.value)) >= 0;
}

/*
 * Until there is a complete layout, a trial fills the largest box allowed. After that it is a
 * strip: of a random width, or of the best layout's, starting from that layout.
 */
static void open_trial(width_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	bool complete = worker->score.missing == 0;
	bool resumes =
		complete &&
		(search->trials++ % RESUME_PERIOD == 0 || problem->copies > MOST_COPIES_TO_VARY) &&
		may_resume(search, worker);
	pk_point box = {problem->width, problem->height};

	if (resumes) {
		box = pk_layout_extent(problem, worker->layout);
		box.x = pk_full_width(problem, box.x);
	} else if (complete) {
		box = draw_box(search, worker);
	} else {
		box.x = pk_min(box.x, search->widest);
	}
	if (box.x == 0 || !pk_trial_open(&search->trial, &pk_fixed_width_method,
	                                 (complete ? pk_problem_as_strip
	                                           : pk_problem_as_box)(problem, box.x, box.y),
	                                 worker))
		return;
	if (resumes)
		pk_worker_offer(&search->trial.worker, worker->layout);
	search->rung = 0;
	search->effort = search->first_effort;
}

/* Records the trial's shortfall on its rung, and says whether it goes on to the next. */
static bool is_promoted(width_search *search, pk_worker *worker)
{
	halving_rung *peers = &search->rungs[search->rung];
	double shortfall = search->trial.worker.shortfall;
	unsigned count = (unsigned)pk_min(peers->seen, REMEMBERED), better = 0;

	if (worker->score.missing > 0 || search->problem->copies > MOST_COPIES_TO_VARY)
		return true;
	for (unsigned i = 0; i < count; i++)
		better += peers->shortfalls[i] < shortfall || (peers->shortfalls[i] == shortfall &&
		                                               pk_random_below(&worker->random, 2));
	peers->shortfalls[peers->seen++ % REMEMBERED] = shortfall;
	return (better + 1) * GROWTH <= count + 1;
}

/* Runs the trial, and offers what it finds; a new best renews its effort. False when it is over. */
static bool run_trial(width_search *search, pk_worker *worker)
{
	pk_trial *trial = &search->trial;
	pk_score before = trial->worker.score;

	if (worker->score.missing == 0) {
		trial->problem.height =
			height_to_beat(search, trial->problem.width, worker->score.value);
		if (trial->problem.goal->fixed_height ||
		    spare_area(search, trial->problem.width, trial->problem.height) < 0)
			return false;
	}
	bool more = pk_trial_run(trial, worker, search->effort - search->trial.spent);
	if (pk_score_better(trial->worker.score, before) &&
	    pk_worker_offer(worker, trial->worker.layout))
		search->trial.spent = 0;
	if (!more || search->trial.spent < search->effort)
		return more;
	if (search->rung + 1 == RUNGS || !is_promoted(search, worker))
		return false;
	search->rung++;
	search->effort = pk_min(search->effort, INT64_MAX / GROWTH) * GROWTH;
	return true;
}

static bool run(void *state, pk_worker *worker)
{
	width_search *search = state;

	do {
		if (!search->trial.state)
			open_trial(search, worker);
		else if (!run_trial(search, worker))
			pk_trial_close(&search->trial);
	} while (!worker->out_of_memory && pk_spend(&worker->meter, LOOP_TICKS));
	return !worker->out_of_memory;
}

/* Whether a layout is as good with its axes swapped, so that half the widths need no trial. */
static bool is_symmetric(const pk_problem *problem)
{
	return problem->rectangles && !problem->constraints.first_cut &&
	       problem->width == problem->height && problem->obstacle_count == 0 &&
	       pk_kinds_turn_freely(problem);
}

/*
 * No width is tried beyond that of all copies side by side, or at which the box would be half
 * empty.
 */
static void choose_range(width_search *search)
{
	const pk_problem *problem = search->problem;
	pk_point least = pk_largest_sides(problem, problem->width);
	pk_wide most_area = 2 * problem->area, side_by_side = problem->fixed_w;

	for (size_t i = 0; i < problem->obstacle_count; i++)
		side_by_side = pk_wide_max(side_by_side, problem->obstacles[i].x1);
	side_by_side = pk_aligned(problem, (pk_len)side_by_side);
	most_area += side_by_side * least.y;
	for (uint32_t k = 0; k < problem->kind_count; k++)
		side_by_side +=
			(pk_wide)pk_aligned(
				problem,
				problem->orientations[problem->kinds[k].first_orientation].w) *
			problem->kinds[k].count;
	pk_wide half_empty = pk_wide_max(most_area / least.y, least.x);
	if (problem->side_rule.aspect) /* a box as wide as the tallest copy may cost nothing more */
		half_empty = pk_wide_max(half_empty, least.y);
	search->widest =
		pk_full_width(problem, (pk_len)pk_wide_min(problem->width,
	                                                   pk_wide_min(side_by_side, half_empty)));
	search->narrowest = (pk_len)pk_wide_min(
		search->widest, pk_wide_max(least.x, problem->area / problem->height));
}

/* The side of a square two thirds full; or, if the aspect pads the box, of the longest copy. */
static pk_len widest_square(const pk_problem *problem)
{
	pk_len side = pk_square_root(problem->area * 3 / 2);

	for (uint32_t i = 0; problem->side_rule.aspect && i < problem->orientation_count; i++)
		side = pk_max(side, problem->orientations[i].w);
	return pk_full_width(problem, side);
}

static void *start(const pk_problem *problem)
{
	width_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	choose_range(search);
	pk_sums_of(problem, false, search->widest, &search->widths);
	pk_sums_of(problem, true,
	           (pk_len)pk_wide_min(problem->height, 2 * problem->area / search->narrowest),
	           &search->heights);
	if (is_symmetric(problem)) /* then the width can be the shorter side */
		search->widest =
			pk_max(search->narrowest, pk_min(search->widest, widest_square(problem)));
	int64_t greedy = pk_greedy_pass_ticks(problem->copies, problem->orientation_count);
	search->first_effort = pk_max(LEAST_FIRST_PASSES * greedy,
	                              pk_min(MOST_FIRST_PASSES * greedy, PK_ROUND_TICKS));
	return search;
}

static void finish(void *state)
{
	width_search *search = state;

	pk_trial_close(&search->trial);
	free(search->widths.bits);
	free(search->heights.bits);
	free(search);
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem,
	                    PK_OPEN_SIDES | PK_ANY_GEOMETRY | PK_MODES | PK_ALIGN | PK_GUILLOTINE);
}

const pk_method pk_widths_method = {"widths", suits, start, run, finish};
