/*
 * The default search: simulated annealing against a moving target. It is not in the paper.
 *
 * A value just below the best of the run becomes a window of positions for each pose (target.c),
 * and the energy is how far the pieces overshoot their windows (strain.h). Unlike the largest
 * cost, that changes with most moves, and it treats an outline, a due date and an obstacle alike.
 * When it reaches zero the pair is decoded and the target drops; or, if copies are left out, one
 * more is taken in. A move takes O(n) time to find (proposal.c) and O(n log n) to make.
 *
 * Runs grow in length, and start either from a random pair or from the best layout. Energy and
 * temperature are measured in mean sides of a piece, so the units of a job do not matter.
 */
#include <math.h>

#include "seqpair/annealer.h"
#include "seqpair/methods.h"
#include "seqpair/seqpair.h"

#define HOT 0.08
#define COLD 0.006
#define HOT_GRAINS 0.3 /* where sizes are coarse, a unit of overshoot sets the scale */
#define COLD_GRAINS 0.1
#define LEAST_NOTCH 0.015

enum {
	MOST_HALVINGS = 12,
	STAGE_HALVINGS = 8,
	STAGES = 1 << STAGE_HALVINGS,
	FIRST_RUN_TICKS = 100 /* times n^2 */
};

static void finish(void *state)
{
	pk_annealer *annealer = state;

	pk_workshop_close(&annealer->shop);
	free(annealer);
}

static void find_twins(pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;

	for (uint32_t pose = 0; pose < catalogue->poses; pose++) {
		annealer->twin[pose] = pose;
		if (pk_is_pin(catalogue, pose))
			continue;
		const pk_kind *kind = pk_pose_kind(catalogue, pose);
		uint32_t first = kind->first_shape;
		uint32_t next = first + (pose - first + 1) % kind->shape_count;
		pk_len price = pk_pose_price(catalogue, pose);
		annealer->priced |= pk_pose_price(catalogue, next) != price;
		if (pk_pose_price(catalogue, next) == price)
			annealer->twin[pose] = next;
		else if (pose > first && pk_pose_price(catalogue, pose - 1) == price)
			annealer->twin[pose] = pose - 1;
	}
}

static bool furnish(pk_annealer *annealer, const pk_problem *problem)
{
	pk_workshop *shop = &annealer->shop;

	if (!pk_workshop_open(shop, problem, PK_CMPF))
		return false;
	annealer->strain = pk_strain_new(&shop->pool, &shop->catalogue, shop->room);
	annealer->packing = pk_packing_new(&shop->pool, shop->room);
	annealer->rooms = PK_NEW(&shop->pool, pk_room, shop->room);
	annealer->twin = PK_NEW(&shop->pool, uint32_t, shop->catalogue.poses);
	annealer->saved_poses = PK_NEW(&shop->pool, uint32_t, shop->room);
	if (shop->pool.failed)
		return false;
	find_twins(annealer);
	annealer->height = problem->height;
	annealer->stages_left = 0;
	return true;
}

void *pk_annealer_start(bool random_start)
{
	pk_annealer *annealer = calloc(1, sizeof *annealer);

	if (annealer) {
		annealer->random_start = random_start;
		annealer->ticks_left = INT64_MAX;
		annealer->height = -1;
	}
	return annealer;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return pk_annealer_start(false);
}

void pk_annealer_expect(void *state, int64_t ticks)
{
	((pk_annealer *)state)->ticks_left = ticks;
}

/* Sets the weights and notches. Returns the finest step in the sizes, in mean sides. */
static double take_measure(pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	pk_strain *strain = &annealer->strain;
	double finest = 1;

	for (pk_axis axis = PK_ACROSS; axis <= PK_UP; axis++) {
		const pk_side *sides = catalogue->sides[axis];
		double total = 0;
		pk_len grain = 0;
		for (uint32_t piece = catalogue->pins; piece < strain->pair.count; piece++) {
			uint32_t pose = strain->pair.pose[piece];
			pk_len size = sides[pose].size, other = sides[annealer->twin[pose]].size;
			total += (double)(size + other) / 2;
			grain = pk_gcd(pk_gcd(size, grain), other);
		}
		double mean = total / (strain->pair.count - catalogue->pins);
		strain->weight[axis] = 1 / mean;
		strain->frames[axis].notch = fmax(LEAST_NOTCH * mean, (double)grain) - 1;
		finest = fmin(finest, (double)grain / mean);
	}
	return finest;
}

static void plan_cooling(pk_annealer *annealer, double heat)
{
	double grain = take_measure(annealer), cold = fmax(COLD, COLD_GRAINS * grain);

	annealer->temperature = cold + heat * (fmax(HOT, HOT_GRAINS * grain) - cold);
	annealer->cooling = cold / annealer->temperature;
	for (int i = 0; i < STAGE_HALVINGS; i++)
		annealer->cooling = sqrt(annealer->cooling);
	annealer->stages_left = STAGES;
	annealer->stage_ticks = 0;
}

/* All at once, if they may fit; but adding one at a time is the way to a good partial layout. */
static size_t copies_for_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	const pk_problem *problem = worker->problem;
	bool may_fit = problem->goal == PK_BOX ? worker->bound == 0 : worker->bound != PK_INFINITE;

	if (worker->score.missing == 0 ||
	    (may_fit && pk_workshop_holds(problem, problem->copies) &&
	     (annealer->runs == 0 || pk_random_below(&worker->random, 3))))
		return problem->copies;
	return worker->layout->count + 1;
}

static bool begin_run(pk_annealer *annealer)
{
	pk_worker *worker = annealer->worker;
	size_t copies = copies_for_run(annealer);

	if (copies > worker->problem->copies || !pk_workshop_holds(worker->problem, copies))
		return false;
	int64_t pieces = (int64_t)(copies + worker->problem->obstacle_count);
	int64_t shortest = FIRST_RUN_TICKS * pieces * pieces + 10000;
	annealer->run_ticks = pk_max(
		shortest, annealer->run_ticks +
				  annealer->run_ticks /
					  (annealer->run_ticks < 3000 * pieces * pieces ? 1 : 50));
	annealer->last_run = annealer->run_ticks > annealer->ticks_left / 4;

	/* A run that is too short to find a good layout only polishes the best. */
	bool ample = shortest <= annealer->ticks_left;
	bool afresh = annealer->runs == 0 ? annealer->random_start
	                                  : ample && pk_random_fraction(&worker->random) < .5;
	double chance = pk_random_fraction(&worker->random);
	annealer->runs++;
	annealer->shapeless = afresh && !annealer->last_run;
	if (!pk_workshop_load(&annealer->shop, worker, afresh, copies, &annealer->strain.pair))
		return false;
	plan_cooling(annealer, !ample ? 0 : afresh ? 1 : chance * chance);
	pk_aim_at_any(annealer);
	return true;
}

static void raise_the_bar(pk_annealer *annealer)
{
	pk_workshop *shop = &annealer->shop;
	pk_pair *pair = &annealer->strain.pair;
	size_t more = pair->count - shop->catalogue.pins + 1;

	if (!pk_workshop_decode(shop, annealer->worker, pair, &annealer->packing))
		return;
	pk_workshop_offer(shop, annealer->worker, pair, &annealer->packing);
	if (pk_holds_all(annealer)) {
		if (!pk_aim_below(annealer, annealer->packing.peak))
			annealer->stages_left = 0;
		else if (annealer->shapeless)
			pk_try_levels(annealer, 0, INFINITY);
		annealer->shapeless = false;
	} else if (pair->count < shop->room) {
		pk_workshop_fill(shop, more, pair);
		pk_aim_at_any(annealer);
	} else {
		annealer->stages_left = 0;
	}
}

/* Half the time, one that lies on a path that is too long. */
static uint32_t choose_piece(pk_annealer *annealer)
{
	const pk_strain *strain = &annealer->strain;
	pk_random *random = &annealer->worker->random;
	uint32_t count = strain->pair.count, piece = pk_random_below(random, count), tries = 0;

	for (uint32_t most = pk_random_fraction(random) < .5 ? 20 + count / 4 : 0; tries < most;
	     tries++) {
		pk_room room = pk_room_of(strain, piece);
		if (pk_squeeze(strain, strain->pair.pose[piece], &room) > 0)
			break;
		piece = pk_random_below(random, count);
	}
	pk_spend(&annealer->worker->meter, 6 + tries);
	return piece;
}

/* All proportions of an area hold as much, and left to itself a run would drift to a single row. */
static bool is_area(const pk_catalogue *catalogue)
{
	const pk_problem *problem = catalogue->problem;

	return problem->goal == PK_FREE ||
	       (problem->costs && problem->combination == PK_PRODUCT &&
	        !catalogue->curved[PK_ACROSS] && !catalogue->curved[PK_UP]);
}

static void try_a_move(pk_annealer *annealer)
{
	pk_random *random = &annealer->worker->random;
	double allowance = annealer->temperature * pk_random_exponential(random);
	uint32_t piece = choose_piece(annealer), percent = pk_random_below(random, 100);

	if (percent < 12 && !pk_holds_all(annealer))
		pk_try_spare(annealer, piece, allowance);
	else if (percent < 3 && !is_area(&annealer->shop.catalogue))
		pk_try_levels(annealer, pk_random_below(random, MOST_HALVINGS), allowance);
	else if (percent < 60)
		pk_try_swap(annealer, piece, allowance);
	else if (percent < 76)
		pk_try_shift(annealer, piece, false, allowance);
	else if (percent < 87)
		pk_try_shift(annealer, piece, true, allowance);
	else if (percent < 94)
		pk_try_neighbour_swap(annealer, piece, allowance);
	else
		pk_try_pose(annealer, piece, allowance);
}

static void cool(pk_annealer *annealer)
{
	/* The last run keeps to the limit even if ticks come faster or slower than was thought. */
	annealer->stage_ticks +=
		1 + (annealer->last_run ? annealer->ticks_left / annealer->stages_left
	                                : annealer->run_ticks / STAGES);
	annealer->temperature *= annealer->cooling;
}

/* The problem is read on the worker's own thread, and again if a trial has lowered its height. */
static bool keep_up(pk_annealer *annealer, const pk_problem *problem)
{
	if (annealer->height == problem->height)
		return true;
	pk_workshop_close(&annealer->shop);
	return pk_worker_survives(annealer->worker, furnish(annealer, problem));
}

static bool run(void *state, pk_worker *worker)
{
	pk_annealer *annealer = state;
	pk_meter *meter = &worker->meter;

	annealer->worker = worker;
	if (!pk_workshop_holds(worker->problem, worker->layout->count) ||
	    !keep_up(annealer, worker->problem))
		return false;
	while (!meter->paused) {
		int64_t before = meter->used;
		if (annealer->stages_left == 0) {
			if (!begin_run(annealer))
				return false;
			cool(annealer);
		} else if (pk_target_is_met(annealer)) {
			raise_the_bar(annealer);
		} else if (annealer->stage_ticks > 0) {
			try_a_move(annealer);
		} else if (--annealer->stages_left > 0) {
			cool(annealer);
		}
		annealer->stage_ticks -= meter->used - before;
		if (annealer->ticks_left < INT64_MAX)
			annealer->ticks_left =
				pk_max(annealer->ticks_left - (meter->used - before), 0);
	}
	if (annealer->runs > 0)
		pk_workshop_offer(&annealer->shop, worker, &annealer->strain.pair, NULL);
	return true;
}

const pk_method pk_seqpair_method = {"sequence pairs", start, run, finish};
