/*
 * The annealer's runs: where each starts, how long it is, and how it cools. Runs double in length
 * up to a long one and then grow slowly; the last stretches to the limit of the search. Cooling is
 * geometric. Energy and temperature are measured in mean sides of a rectangle, so the units of a
 * job do not matter. All the numbers below were set by trial.
 */
#include "seqpair/anneal/cooling.h"

#include <math.h>

#include "seqpair/anneal/target.h"

/* The temperatures at the start and the end of a run from a random pair. */
static const double HOT = 0.06, COLD = 0.005;

/* They are at least these multiples of the greatest common divisor of the sizes. */
static const double HOT_DIVISORS = 0.3, COLD_DIVISORS = 0.1;

/* The least energy of a rectangle past its window, so that a tiny excess is not ignored. */
static const double LEAST_ENERGY = 0.015;

enum {
	STAGE_HALVINGS = 8,
	STAGES = 1 << STAGE_HALVINGS,

	/* For n rectangles a run takes at least RUN_BASE + SHORTEST_RUN n^2 ticks. */
	RUN_BASE = 10000,
	SHORTEST_RUN = 100,

	/* From LONG_RUN n^3 ticks on, each run is longer by only one part in SLOW_GROWTH. */
	LONG_RUN = 50,
	SLOW_GROWTH = 50,

	LAST_RUN_PARTS = 4,  /* a run that needs over one such part of what is left takes all */
	FEW_RECTS = 20,      /* so many rectangles double the temperatures; fewer raise them more */
	WARM_END_RATIO = 3,  /* of the first temperature to the last, in a run that ends warm */
	COLD_END_PERIOD = 3, /* with curves, only one run in so many ends cold */
	ONE_MORE_ODDS = 3    /* while copies are missing, one run in so many adds them singly */
};

/*
 * Sets the weight and the fixed excess of each axis. Returns the greatest common divisor of the
 * sizes in mean sides, on the axis where that is less.
 */
static double set_scale(pk_annealer *annealer)
{
	const pk_cost_table *table = &annealer->workspace.table;
	pk_violation *violation = &annealer->violation;
	double finest = 1;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_projection *projections = table->projections[axis];
		double total = 0;
		pk_len divisor = 0;
		for (uint32_t rect = table->obstacle_count; rect < violation->pair.count; rect++) {
			uint32_t orientation = violation->pair.orientation[rect];
			pk_len size = projections[orientation].size,
			       other = projections[annealer->alternate[orientation]].size;
			total += (double)(size + other) / 2;
			divisor = pk_gcd(other, pk_gcd(size, divisor));
		}
		double mean = total / (violation->pair.count - table->obstacle_count);
		violation->weight[axis] = 1 / mean;
		violation->limits[axis].fixed_excess =
			fmax(LEAST_ENERGY * mean, (double)divisor) - 1;
		finest = fmin(finest, (double)divisor / mean);
	}
	return finest;
}

void pk_next_stage(pk_annealer *annealer)
{
	/* The last run keeps to the limit even if ticks come faster or slower than was thought. */
	annealer->stage_ticks +=
		1 + (annealer->last_run ? annealer->ticks_left / annealer->stages_left
	                                : annealer->run_ticks / STAGES);
	annealer->temperature *= annealer->cooling;
}

/* `heat` puts the first temperature between the cold one, at 0, and the hot one, at 1. */
static void plan_cooling(pk_annealer *annealer, double heat)
{
	double count = annealer->violation.pair.count, divisor = set_scale(annealer);
	double small_job_factor = 1 + FEW_RECTS * FEW_RECTS / (count * count);
	double hot = fmax(HOT * small_job_factor, HOT_DIVISORS * divisor);
	double cold = fmax(COLD * small_job_factor, COLD_DIVISORS * divisor);

	/* Due dates leave more slack than a container does, and are best met while still warm. */
	if (pk_has_curves(&annealer->workspace.table) && annealer->runs % COLD_END_PERIOD &&
	    !annealer->last_run)
		cold = hot / (double)WARM_END_RATIO;
	annealer->temperature = cold + heat * (hot - cold);
	/* The STAGES-th root of the whole fall. */
	annealer->cooling = cold / annealer->temperature;
	for (int i = 0; i < STAGE_HALVINGS; i++)
		annealer->cooling = sqrt(annealer->cooling);
	annealer->stages_left = STAGES;
	annealer->stage_ticks = 0;
	pk_next_stage(annealer);
}

/*
 * How many copies a run starts with. Mostly all, if they may fit; otherwise one more than the best
 * layout has, since adding them singly is the way to a good partial layout.
 */
static size_t copies_for_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	const pk_problem *problem = worker->problem;
	bool may_fit =
		problem->goal->leaves_out ? worker->bound == 0 : worker->bound != PK_INFINITE;

	if (worker->score.missing == 0 ||
	    (may_fit && pk_workspace_holds(problem, problem->copies) &&
	     (annealer->runs == 0 || pk_random_below(&worker->random, ONE_MORE_ODDS))))
		return problem->copies;
	return worker->layout->count + 1;
}

/* False if what is left of the search is too short to find a good layout from nothing. */
static bool plan_length(pk_annealer *annealer, int64_t rects)
{
	int64_t shortest = SHORTEST_RUN * rects * rects + RUN_BASE, ticks = annealer->run_ticks;

	ticks += ticks < LONG_RUN * rects * rects * rects ? ticks : ticks / SLOW_GROWTH;
	annealer->run_ticks = pk_max(ticks, shortest);
	annealer->last_run = annealer->run_ticks > annealer->ticks_left / LAST_RUN_PARTS;
	return shortest <= annealer->ticks_left;
}

/*
 * Whether a run must keep the ratio of its two levels. When the value is an area all ratios are
 * equally good, and a run that could change it would drift to a single row.
 */
static bool keeps_proportions(const pk_annealer *annealer)
{
	const pk_cost_table *table = &annealer->workspace.table;
	const pk_problem *problem = table->problem;
	bool area = problem->costs ? problem->combination == PK_PRODUCT && !pk_has_curves(table)
	                           : problem->goal->objective == PK_LEAST_AREA;

	return area && annealer->violation.pair.count >= FEW_RECTS;
}

bool pk_begin_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	size_t copies = copies_for_run(annealer);

	if (copies > worker->problem->copies || !pk_workspace_holds(worker->problem, copies))
		return false;
	bool enough_time =
		plan_length(annealer, (int64_t)(copies + worker->problem->obstacle_count));
	bool at_random = annealer->runs++ == 0 ? annealer->random_start
	                                       : enough_time && pk_random_below(&worker->random, 2);
	if (!pk_workspace_load(&annealer->workspace, worker, at_random, copies,
	                       &annealer->violation.pair))
		return false;
	annealer->needs_proportions = at_random && !annealer->last_run;
	annealer->trades_levels = !keeps_proportions(annealer);
	plan_cooling(annealer, !enough_time ? 0
	                       : at_random  ? 1
	                                    : pk_random_fraction(&worker->random));
	pk_aim_at_any(annealer);
	return true;
}
