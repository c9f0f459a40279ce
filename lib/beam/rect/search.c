/*
 * The search for rectangles in a strip or box: large neighbourhood search with restarts.
 *
 * An episode is the work from one restart to the next. It picks a height and a first packing: a
 * fresh one by a beam over the whole box, or the best layout cut to that height. It then repairs
 * that packing (lns.c) until all copies fit or the repairs stop gaining. An episode's effort is a
 * share of the effort so far, so the search needs to know no time limit. Fresh packings teach it
 * which weights do well, and which kinds tend to be left out.
 *
 * All the constants were set by trial.
 */
#include <math.h>

#include "beam/beam.h"
#include "beam/effort.h"
#include "beam/rect/lns.h"
#include "bound/bound.h"

/* An episode's effort is a share of the ticks so far, drawn from this range. */
static const double LEAST_EFFORT_SHARE = 0.01, MOST_EFFORT_SHARE = 0.15;

/*
 * An episode starts fresh with this chance, if a greedy pass costs less than the ticks so far or
 * than is affordable. One that starts from the best layout gets at least so many ticks a copy.
 */
static const double FRESH_CHANCE = 0.75;
enum { RESUMED_TICKS_PER_COPY = 500 };

/* How often the weights are drawn at random, rather than varied from the best ones. */
static const double FRESH_RANDOM_CHANCE = 0.25, REPAIR_RANDOM_CHANCE = 0.5;

/*
 * In a box that lacks copies: how often an episode aims at their number rather than their area, if
 * it is proved that not all fit and if it is not; how often it then leaves the choice of copies to
 * the beam; and otherwise the most that it tries to close of the gap to the bound.
 */
static const double PROVED_COUNT_CHANCE = 0.9, UNPROVED_COUNT_CHANCE = 0.4;
static const double BY_COUNT_CHANCE = 0.3, MOST_GAP_SHARE = 0.9;

/* A repair removes from LEAST_REMOVED copies up to a share of all, clamped to a range. */
static const double LEAST_REMOVED = 4, REMOVED_SHARE = 0.6;
static const double LEAST_REMOVED_LIMIT = 6, MOST_REMOVED_LIMIT = 5000;

/*
 * A repair's ticks: at most the episode's over LEAST_REPAIRS, and so many times the square of the
 * copies removed; at least so many for each copy in the box.
 */
static const double LEAST_REPAIRS = 6, TICKS_PER_REMOVED_SQUARED = 1000, LEAST_TICKS_PER_COPY = 10;

/*
 * After a gain, repairs go on for the episode's effort over PATIENCE_DIVISOR. A failed episode
 * divides `undercut` by UNDERCUT_DIVISOR, and a successful one doubles it.
 */
enum { PATIENCE_DIVISOR = 2, UNDERCUT_DIVISOR = 3 };

/* The annealing temperature of repairs, as a share of the area left out. */
static const double TEMPERATURE = 0.15;

/*
 * The area that weights must beat to become the best grows by this factor with each fresh packing,
 * so that one lucky pass does not rule for ever. It is at least this share of the copies' area.
 */
static const double RECORD_GROWTH = 1.1, LEAST_RECORD_SHARE = 0.001;

/* With each fresh packing a surcharge shrinks by a factor, and rises by at most this step. */
static const double SURCHARGE_KEPT = 0.9, MOST_SURCHARGE_STEP = 0.05;

/* The ticks for one turn of the main loop. */
enum { LOOP_TICKS = 20 };

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_rect_lns lns;
	pk_layout layout;    /* scratch */
	pk_len least_height; /* of a strip, by the area and the tallest copy; or 0 */
	int64_t spent;       /* in ticks */

	/* What has been learnt. */
	pk_rect_weights best_weights;
	double record_left; /* the area to beat to replace them */
	double *surcharge;  /* by kind: see pk_rect_lns_plan */
	pk_len undercut;    /* how far below the ceiling to aim */
	unsigned episodes;
	pk_len shortfall_height; /* the height that the worker's shortfall is for */

	/* The episode. */
	pk_rect_lns_plan plan;
	uint32_t *wanted;
	pk_wide wanted_area;
	pk_rect_packing current;
	pk_wide most_area; /* the most that `current` has held */
	bool fresh;        /* the beam under way fills the whole box */
	int64_t effort;    /* in ticks */
	int64_t ends_at;   /* the value of `spent` at which repairs stop, unless they gain */
} rect_search;

static bool chance(pk_worker *worker, double probability)
{
	return pk_random_fraction(&worker->random) < probability;
}

static double area_left(const rect_search *search)
{
	return (double)(search->wanted_area - search->current.area);
}

/* Whether a packing would be the worker's best layout. */
static bool is_improvement(const rect_search *search, const pk_worker *worker,
                           const pk_rect_packing *found)
{
	size_t missing = search->problem->copies - found->rects.count;
	pk_wide left = search->problem->area - found->area;

	if (missing == 0 || !search->problem->goal->leaves_out)
		return missing == 0;
	if (search->problem->by_area)
		return left < worker->score.value;
	return pk_score_better((pk_score){missing, (pk_wide)missing * PK_VALUE_UNIT, left},
	                       worker->score);
}

static bool offer(rect_search *search, pk_worker *worker, const pk_rect_packing *packing)
{
	if (!pk_rect_packing_write(packing, search->problem, &search->layout))
		return false;
	pk_worker_offer(worker, &search->layout);
	return true;
}

/* Sets `wanted` to the smallest so many copies. Kinds are sorted by falling area. */
static void want_smallest(rect_search *search, size_t copies)
{
	search->wanted_area = 0;
	for (uint32_t k = search->problem->kind_count; k-- > 0;) {
		search->wanted[k] =
			(uint32_t)pk_min(search->problem->kinds[k].count, (pk_len)copies);
		search->wanted_area += search->problem->kinds[k].area * search->wanted[k];
		copies -= search->wanted[k];
	}
}

static pk_len choose_height(rect_search *search, const pk_worker *worker)
{
	pk_len ceiling = pk_worker_ceiling(worker), least = search->least_height;

	if (search->problem->goal->fixed_height)
		return ceiling;
	/* With no layout yet, the ceiling of a strip may be vast, and a beam needs a near top. */
	if (worker->score.missing > 0)
		return (pk_len)pk_wide_min(ceiling, (pk_wide)least * (2 + search->episodes));
	search->undercut = pk_max(0, pk_min(search->undercut, (ceiling - least) / 2));
	return ceiling - search->undercut;
}

/*
 * Chooses the copies to place. Where not all fit a box, the most copies and the most area are
 * different aims; true if this episode aims at the most copies.
 */
static bool choose_copies(rect_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	bool aims_at_count =
		problem->goal->leaves_out && !problem->by_area &&
		worker->score.missing <= problem->copies && worker->score.missing > 1 &&
		chance(worker, worker->bound > 0 ? PROVED_COUNT_CHANCE : UNPROVED_COUNT_CHANCE);
	size_t copies = problem->copies;

	search->plan.by_count = aims_at_count && chance(worker, BY_COUNT_CHANCE);
	if (aims_at_count && !search->plan.by_count) {
		double gap = (double)worker->score.missing -
		             (double)worker->bound / (double)PK_VALUE_UNIT;
		copies -= worker->score.missing -
		          (size_t)pk_random_log_uniform(&worker->random, 1,
		                                        fmax(1, gap * MOST_GAP_SHARE));
	}
	want_smallest(search, copies);
	return aims_at_count;
}

static pk_rect_weights draw_weights(const rect_search *search, pk_worker *worker,
                                    double random_chance)
{
	return chance(worker, random_chance)
	               ? pk_rect_weights_random(&worker->random)
	               : pk_rect_weights_varied(search->best_weights, &worker->random);
}

static void start_step(rect_search *search, pk_worker *worker)
{
	if (!pk_rect_lns_start(&search->lns, &search->current, &search->plan, &worker->random,
	                       &worker->meter))
		worker->out_of_memory = true;
}

static void start_episode(rect_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	int64_t greedy = pk_greedy_pass_ticks(
		problem->copies, pk_beam_choices(problem->kind_count, problem->orientation_count));

	search->plan.sides = (pk_point){problem->width, choose_height(search, worker)};
	search->current.rects.count = 0;
	search->current.area = search->most_area = 0;
	search->effort = (int64_t)((double)search->spent *
	                           pk_random_log_uniform(&worker->random, LEAST_EFFORT_SHARE,
	                                                 MOST_EFFORT_SHARE));
	bool aims_at_count = choose_copies(search, worker), known = worker->layout->count > 0;
	bool affordable = greedy < pk_max(search->spent, PK_AFFORDABLE_PASS_TICKS);

	search->fresh = aims_at_count || !known ||
	                (affordable && (search->episodes == 0 || chance(worker, FRESH_CHANCE)));
	search->episodes++;
	if (!search->fresh) {
		worker->out_of_memory |= !pk_rect_packing_read(
			&search->current, problem, worker->layout, search->plan.sides.y);
		search->most_area = search->current.area;
		search->effort =
			pk_max(search->effort, RESUMED_TICKS_PER_COPY * (int64_t)problem->copies);
		search->ends_at = search->spent + search->effort;
		return;
	}
	search->effort = pk_max(search->effort, greedy);
	if (search->episodes > 1)
		search->plan.weights = draw_weights(search, worker, FRESH_RANDOM_CHANCE);
	search->plan.share = 1;
	search->plan.ticks = search->effort;
	search->plan.most_left = INFINITY;
	start_step(search, worker);
}

static void start_repair(rect_search *search, pk_worker *worker)
{
	double copies = (double)search->current.rects.count + 1;
	double limit = fmax(LEAST_REMOVED_LIMIT, fmin(REMOVED_SHARE * copies, MOST_REMOVED_LIMIT));
	double removed = pk_random_log_uniform(&worker->random, LEAST_REMOVED, limit);
	double ticks = fmin((double)search->effort / LEAST_REPAIRS,
	                    TICKS_PER_REMOVED_SQUARED * removed * removed);

	search->plan.weights = draw_weights(search, worker, REPAIR_RANDOM_CHANCE);
	search->plan.share = fmin(1, removed / copies);
	search->plan.ticks = (int64_t)fmax(ticks, LEAST_TICKS_PER_COPY * copies);
	/* A slightly worse packing may be accepted, as in simulated annealing. */
	search->plan.most_left =
		area_left(search) * (1 + TEMPERATURE * pk_random_exponential(&worker->random));
	search->plan.by_count = false;
	start_step(search, worker);
}

/* Adopts the weights of a good pass, and raises the prices of the kinds that it left out. */
static void learn(rect_search *search, pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	const pk_placed_rects *rects = &search->current.rects;
	double rate = MOST_SURCHARGE_STEP * pk_random_fraction(&worker->random);

	search->record_left *= RECORD_GROWTH;
	if (area_left(search) <= search->record_left) {
		search->best_weights = search->plan.weights;
		search->record_left =
			fmax(area_left(search), LEAST_RECORD_SHARE * (double)problem->area);
	}
	for (uint32_t k = 0; k < problem->kind_count; k++)
		search->surcharge[k] = search->surcharge[k] * SURCHARGE_KEPT + rate;
	for (size_t i = 0; i < rects->count; i++)
		search->surcharge[rects->at[i].kind] -=
			rate / problem->kinds[rects->at[i].kind].count;
}

static void finish_step(rect_search *search, pk_worker *worker)
{
	pk_rect_packing *found = &search->lns.packing, former = search->current;

	worker->out_of_memory |= !pk_rect_lns_finish(&search->lns);
	if (is_improvement(search, worker, found))
		worker->out_of_memory |= !pk_rect_lns_compact(&search->lns, search->plan.sides) ||
		                         !offer(search, worker, found);
	if ((double)(search->wanted_area - found->area) <= search->plan.most_left) {
		search->current = *found;
		*found = former;
	}
	if (search->current.area > search->most_area) {
		search->most_area = search->current.area;
		search->ends_at = search->spent + search->effort / PATIENCE_DIVISOR;
	}
	if (search->fresh && search->wanted_area == search->problem->area && !search->plan.by_count)
		learn(search, worker);
	search->fresh = false;

	if (search->plan.sides.y != search->shortfall_height)
		worker->shortfall = (double)search->problem->area;
	search->shortfall_height = search->plan.sides.y;
	worker->shortfall =
		fmin(worker->shortfall, (double)(search->problem->area - search->current.area));
}

/*
 * Starts a repair, or else a new episode. That aims further below the ceiling after a success, and
 * less far after a failure.
 */
static void start_next(rect_search *search, pk_worker *worker)
{
	bool all_fit = search->current.area == search->wanted_area;
	bool above_ceiling = search->plan.sides.y > pk_worker_ceiling(worker);

	if (!all_fit && !above_ceiling && search->spent < search->ends_at) {
		start_repair(search, worker);
		return;
	}
	if (all_fit && search->episodes > 0)
		search->undercut = pk_min(search->undercut, INT64_MAX / 4) * 2 + 1;
	else if (!above_ceiling)
		search->undercut /= UNDERCUT_DIVISOR;
	start_episode(search, worker);
}

static bool run(void *state, pk_worker *worker)
{
	rect_search *search = state;
	pk_meter *meter = &worker->meter;

	while (!worker->out_of_memory && pk_worker_ceiling(worker) >= search->least_height) {
		int64_t before = meter->used;
		if (!search->lns.beam)
			start_next(search, worker);
		bool over = search->lns.beam && pk_rect_beam_run(search->lns.beam, meter);
		search->spent += meter->used - before;
		if (over)
			finish_step(search, worker);
		if (!pk_spend(meter, LOOP_TICKS))
			return true;
	}
	return false;
}

static void finish(void *state)
{
	rect_search *search = state;

	pk_rect_lns_free(&search->lns);
	free(search->layout.at);
	free(search->current.rects.at);
	pk_pool_free(&search->pool);
	free(search);
}

static void *start(const pk_problem *problem)
{
	rect_search *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->wanted = PK_NEW(&search->pool, uint32_t, problem->kind_count);
	search->surcharge = PK_NEW(&search->pool, double, problem->kind_count);
	search->best_weights = pk_rect_weights_default();
	search->record_left = INFINITY;
	search->undercut = INT64_MAX;
	search->plan = (pk_rect_lns_plan){.problem = problem,
	                                  .wanted = search->wanted,
	                                  .surcharge = search->surcharge,
	                                  .weights = search->best_weights};
	if (problem->goal->open_height)
		search->least_height = (pk_len)pk_wide_min(
			pk_wide_max(pk_divide_up(problem->area, problem->width),
		                    pk_largest_sides(problem, problem->width).y),
			PK_MOST_COORDINATE);
	if (!search->pool.failed)
		return search;
	finish(search);
	return NULL;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_FIXED_WIDTH | PK_MODES | pk_area_profits(problem));
}

const pk_method pk_rect_beam_method = {"beam", suits, start, run, finish};
