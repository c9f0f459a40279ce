/*
 * The default search: simulated annealing against a moving target. It is not in the paper.
 *
 * A value just below the best of the run becomes a window of positions for each pose (target.c),
 * and the energy is how far the pieces overshoot their windows (strain.h). Unlike the largest
 * cost, that changes with most moves, and it treats an outline, a due date and an obstacle alike.
 * When it reaches zero the pair is decoded and the target drops; or, if copies are left out, one
 * more is taken in. A move takes O(n) time to find (proposal.c) and O(n log n) to make.
 */
#include <math.h>

#include "seqpair/annealer.h"
#include "seqpair/methods.h"
#include "seqpair/seqpair.h"

/* Nothing is known of the slopes of the costs, so the levels are traded in steps of all sizes. */
enum { MOST_HALVINGS = 12 };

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
		uint32_t first = kind->first_orientation;
		uint32_t next = first + (pose - first + 1) % kind->orientation_count;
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
	pk_random *random = &annealer->worker->random;
	uint32_t count = annealer->strain.pair.count, piece = pk_random_below(random, count);
	uint32_t most = pk_random_below(random, 2) ? 20 + count / 4 : 0, tries = 0;

	for (; tries < most && pk_own_squeeze(&annealer->strain, piece) == 0; tries++)
		piece = pk_random_below(random, count);
	pk_spend(&annealer->worker->meter, 6 + tries);
	return piece;
}

static void try_a_move(pk_annealer *annealer)
{
	pk_random *random = &annealer->worker->random;
	double allowance = annealer->temperature * pk_random_exponential(random);
	uint32_t piece = choose_piece(annealer), percent = pk_random_below(random, 100);

	/* Under curves few pieces can take each other's place, so there shifts matter more. */
	uint32_t swaps = pk_has_curves(&annealer->shop.catalogue) ? 35 : 58;

	if (percent < 12 && !pk_holds_all(annealer))
		pk_try_spare(annealer, piece, allowance);
	else if (percent < 3 && annealer->trades_levels)
		pk_try_levels(annealer, pk_random_below(random, MOST_HALVINGS), allowance);
	else if (percent < swaps)
		pk_try_swap(annealer, piece, allowance);
	else if (percent < 87)
		pk_try_shift(annealer, piece, percent % 2, allowance);
	else if (percent < 94)
		pk_try_neighbour_swap(annealer, piece, allowance);
	else
		pk_try_pose(annealer, piece, allowance);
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
			if (!pk_begin_run(annealer))
				return false;
		} else if (pk_target_is_met(annealer)) {
			raise_the_bar(annealer);
		} else if (annealer->stage_ticks > 0) {
			try_a_move(annealer);
		} else if (--annealer->stages_left > 0) {
			pk_next_stage(annealer);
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

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_ONE_CONTAINER | PK_SPATIAL_COSTS | PK_OBSTACLES);
}

const pk_method pk_seqpair_method = {"sequence pairs", suits, start, run, finish};
