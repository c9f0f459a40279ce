/*
 * The annealer's runs: where each starts, how long it is, and how it cools. Runs double in length
 * while that pays and then grow slowly; the last one stretches to the limit of the search. Energy
 * and temperature are measured in mean sides of a piece, so the units of a job do not matter.
 */
#include <math.h>

#include "seqpair/annealer.h"

static const double HOT = 0.06, COLD = 0.005;

/* Where sizes are coarse, it is their common factor that sets the scale. */
static const double HOT_GRAINS = 0.3, COLD_GRAINS = 0.1;

/* Where they are fine, the least overshoot must still be felt. */
static const double LEAST_NOTCH = 0.015;

enum {
	STAGE_HALVINGS = 8,
	STAGES = 1 << STAGE_HALVINGS,
	SHORTEST_RUN = 100, /* ticks, times n^2 */
	LONG_RUN = 50,      /* times n^3 */
	FEW_PIECES = 20
};

/* Sets the weights and notches. Returns the finest step in the sizes, in mean sides. */
static double take_measure(pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	pk_strain *strain = &annealer->strain;
	double finest = 1;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_side *sides = catalogue->sides[axis];
		double total = 0;
		pk_len grain = 0;
		for (uint32_t piece = catalogue->pins; piece < strain->pair.count; piece++) {
			uint32_t pose = strain->pair.pose[piece];
			pk_len size = sides[pose].size, other = sides[annealer->twin[pose]].size;
			total += (double)(size + other) / 2;
			grain = pk_gcd(other, pk_gcd(size, grain));
		}
		double mean = total / (strain->pair.count - catalogue->pins);
		strain->weight[axis] = 1 / mean;
		strain->frames[axis].notch = fmax(LEAST_NOTCH * mean, (double)grain) - 1;
		finest = fmin(finest, (double)grain / mean);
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

/* The heat is from 0, which only polishes, to 1, which melts the layout. */
static void plan_cooling(pk_annealer *annealer, double heat)
{
	double count = annealer->strain.pair.count, grain = take_measure(annealer);
	double roughness = 1 + FEW_PIECES * FEW_PIECES / (count * count);
	double hot = fmax(HOT * roughness, HOT_GRAINS * grain);
	double cold = fmax(COLD * roughness, COLD_GRAINS * grain);

	/* Due dates leave more slack than an outline does, and are best met while still warm. */
	if (pk_has_curves(&annealer->shop.catalogue) && annealer->runs % 3 && !annealer->last_run)
		cold = hot / 3;
	annealer->temperature = cold + heat * (hot - cold);
	annealer->cooling = cold / annealer->temperature;
	for (int i = 0; i < STAGE_HALVINGS; i++)
		annealer->cooling = sqrt(annealer->cooling);
	annealer->stages_left = STAGES;
	annealer->stage_ticks = 0;
	pk_next_stage(annealer);
}

/* All at once, if they may fit; but adding one at a time is the way to a good partial layout. */
static size_t copies_for_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	const pk_problem *problem = worker->problem;
	bool may_fit =
		problem->goal->leaves_out ? worker->bound == 0 : worker->bound != PK_INFINITE;

	if (worker->score.missing == 0 ||
	    (may_fit && pk_workshop_holds(problem, problem->copies) &&
	     (annealer->runs == 0 || pk_random_below(&worker->random, 3))))
		return problem->copies;
	return worker->layout->count + 1;
}

/* False if what is left of the search is too short to find a good layout from nothing. */
static bool plan_length(pk_annealer *annealer, int64_t pieces)
{
	int64_t shortest = SHORTEST_RUN * pieces * pieces + 10000, ticks = annealer->run_ticks;

	ticks += ticks < LONG_RUN * pieces * pieces * pieces ? ticks : ticks / 50;
	annealer->run_ticks = pk_max(ticks, shortest);
	annealer->last_run = annealer->run_ticks > annealer->ticks_left / 4;
	return shortest <= annealer->ticks_left;
}

/* All proportions of an area hold as much, and a run that was free to would drift to one row. */
static bool keeps_proportions(const pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	const pk_problem *problem = catalogue->problem;
	bool area = problem->costs ? problem->combination == PK_PRODUCT && !pk_has_curves(catalogue)
	                           : problem->goal->open_width;

	return area && annealer->strain.pair.count >= FEW_PIECES;
}

bool pk_begin_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	size_t copies = copies_for_run(annealer);

	if (copies > worker->problem->copies || !pk_workshop_holds(worker->problem, copies))
		return false;
	bool ample = plan_length(annealer, (int64_t)(copies + worker->problem->obstacle_count));
	bool afresh = annealer->runs++ == 0 ? annealer->random_start
	                                    : ample && pk_random_below(&worker->random, 2);
	if (!pk_workshop_load(&annealer->shop, worker, afresh, copies, &annealer->strain.pair))
		return false;
	annealer->shapeless = afresh && !annealer->last_run;
	annealer->trades_levels = !keeps_proportions(annealer);
	plan_cooling(annealer, !ample ? 0 : afresh ? 1 : pk_random_fraction(&worker->random));
	pk_aim_at_any(annealer);
	return true;
}
