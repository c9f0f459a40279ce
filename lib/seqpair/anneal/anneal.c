/*
 * The default search of pk-ils: simulated annealing against a falling target. It is not in the
 * paper.
 *
 * A value just below the best of the run becomes a window of positions for each orientation
 * (target.c), and the energy is how far the rectangles lie past their windows (violation.h). Unlike
 * the maximum cost, that changes with most moves, and it treats a container's wall, a due date and
 * an obstacle alike. When it reaches zero the pair is decoded and the target is lowered; or, if
 * copies are left out, one more is added. A move takes O(n) time to find (moves.c) and O(n log n)
 * to make. The temperature is set in cooling.c.
 */
#include "seqpair/anneal/anneal.h"

#include <math.h>

#include "seqpair/anneal/cooling.h"
#include "seqpair/anneal/moves.h"
#include "seqpair/anneal/target.h"
#include "seqpair/seqpair.h"

/* Nothing is known of the slopes of the costs, so pk_try_levels() takes steps of all sizes. */
enum { MOST_HALVINGS = 12 };

/*
 * The mix of moves, set by trial. A number is drawn from 0 to 99, and the first move that applies
 * and whose threshold is above it is tried; past the last, a change of orientation.
 */
enum {
	UNUSED_BELOW = 12,
	LEVELS_BELOW = 3,
	SWAP_BELOW = 58,
	CURVED_SWAP_BELOW = 35, /* under curves few rectangles can take each other's place */
	SHIFT_BELOW = 87,
	NEIGHBOUR_SWAP_BELOW = 94
};

/* Set by trial: a rectangle with an overrun is sought BASE_DRAWS + n / RECTS_PER_DRAW times. */
enum { BASE_DRAWS = 20, RECTS_PER_DRAW = 4 };

static void finish(void *state)
{
	pk_annealer *annealer = state;

	pk_workspace_close(&annealer->workspace);
	free(annealer);
}

/*
 * Moves try an orientation and its alternate together. Mostly that is the same rectangle, turned.
 */
static void find_alternates(pk_annealer *annealer)
{
	const pk_cost_table *table = &annealer->workspace.table;

	for (uint32_t orientation = 0; orientation < table->orientation_count; orientation++) {
		annealer->alternate[orientation] = orientation;
		if (pk_is_obstacle(table, orientation))
			continue;
		const pk_kind *kind = pk_kind_of(table, orientation);
		uint32_t first = kind->first_orientation;
		uint32_t next = first + (orientation - first + 1) % kind->orientation_count;
		pk_len mode_cost = pk_mode_cost_of(table, orientation);
		annealer->mode_costs_differ |= pk_mode_cost_of(table, next) != mode_cost;
		if (pk_mode_cost_of(table, next) == mode_cost)
			annealer->alternate[orientation] = next;
		else if (orientation > first &&
		         pk_mode_cost_of(table, orientation - 1) == mode_cost)
			annealer->alternate[orientation] = orientation - 1;
	}
}

static bool read_problem(pk_annealer *annealer, const pk_problem *problem)
{
	pk_pair_workspace *workspace = &annealer->workspace;

	if (!pk_workspace_open(workspace, problem, PK_CMPF))
		return false;
	annealer->violation =
		pk_violation_new(&workspace->pool, &workspace->table, workspace->capacity);
	annealer->packing = pk_packing_new(&workspace->pool, workspace->capacity);
	annealer->slots = PK_NEW(&workspace->pool, pk_pair_slot, workspace->capacity);
	annealer->alternate =
		PK_NEW(&workspace->pool, uint32_t, workspace->table.orientation_count);
	annealer->saved_orientations = PK_NEW(&workspace->pool, uint32_t, workspace->capacity);
	if (workspace->pool.failed)
		return false;
	find_alternates(annealer);
	annealer->height = problem->height;
	annealer->stages_left = 0;
	return true;
}

void *pk_annealer_start(bool random_start)
{
	pk_annealer *annealer = calloc(1, sizeof *annealer);

	if (annealer) {
		annealer->random_start = random_start;
		annealer->height = -1;
	}
	return annealer;
}

static void *start(const pk_problem *problem)
{
	(void)problem;
	return pk_annealer_start(false);
}

/* The target is met: offers the layout, and asks for a lower value or for one more copy. */
static void tighten_target(pk_annealer *annealer)
{
	pk_pair_workspace *workspace = &annealer->workspace;
	pk_pair *pair = &annealer->violation.pair;
	size_t more = pair->count - workspace->table.obstacle_count + 1;

	if (!pk_workspace_decode(workspace, annealer->worker, pair, &annealer->packing))
		return;
	pk_workspace_offer(workspace, annealer->worker, pair, &annealer->packing);
	if (pk_holds_all(annealer)) {
		if (!pk_aim_below(annealer, annealer->packing.max_cost))
			annealer->stages_left = 0;
		else if (annealer->needs_proportions)
			pk_try_levels(annealer, 0, INFINITY);
		annealer->needs_proportions = false;
	} else if (pair->count < workspace->capacity) {
		pk_workspace_fill(workspace, more, pair);
		pk_aim_at_any(annealer);
	} else {
		annealer->stages_left = 0;
	}
}

/* A random rectangle; half the time, one on a path that is too long. */
static uint32_t choose_rect(pk_annealer *annealer)
{
	pk_random *random = &annealer->worker->random;
	uint32_t count = annealer->violation.pair.count, rect = pk_random_below(random, count);
	uint32_t most = pk_random_below(random, 2) ? BASE_DRAWS + count / RECTS_PER_DRAW : 0,
		 tries = 0;

	for (; tries < most && pk_own_overrun(&annealer->violation, rect) == 0; tries++)
		rect = pk_random_below(random, count);
	pk_spend(&annealer->worker->meter, 6 + tries);
	return rect;
}

static void try_a_move(pk_annealer *annealer)
{
	pk_random *random = &annealer->worker->random;
	/* The Metropolis rule, drawn first so that a move can be given up early. */
	double allowance = annealer->temperature * pk_random_exponential(random);
	uint32_t rect = choose_rect(annealer), percent = pk_random_below(random, 100);
	uint32_t swaps = pk_has_curves(&annealer->workspace.table) ? CURVED_SWAP_BELOW : SWAP_BELOW;

	if (percent < UNUSED_BELOW && !pk_holds_all(annealer))
		pk_try_unused(annealer, rect, allowance);
	else if (percent < LEVELS_BELOW && annealer->trades_levels)
		pk_try_levels(annealer, pk_random_below(random, MOST_HALVINGS), allowance);
	else if (percent < swaps)
		pk_try_swap(annealer, rect, allowance);
	else if (percent < SHIFT_BELOW)
		pk_try_shift(annealer, rect, percent % 2, allowance);
	else if (percent < NEIGHBOUR_SWAP_BELOW)
		pk_try_neighbour_swap(annealer, rect, allowance);
	else
		pk_try_orientation(annealer, rect, allowance);
}

/* The problem is read on the worker's own thread, and again if a trial has lowered its height. */
static bool refresh_problem(pk_annealer *annealer, const pk_problem *problem)
{
	if (annealer->height == problem->height)
		return true;
	pk_workspace_close(&annealer->workspace);
	return pk_note_allocation(annealer->worker, read_problem(annealer, problem));
}

static bool run(void *state, pk_worker *worker)
{
	pk_annealer *annealer = state;
	pk_meter *meter = &worker->meter;

	annealer->worker = worker;
	annealer->ticks_left = worker->ticks_left ? worker->ticks_left : INT64_MAX;
	if (!pk_workspace_holds(worker->problem, worker->layout->count) ||
	    !refresh_problem(annealer, worker->problem))
		return false;
	while (!meter->paused) {
		int64_t before = meter->used;
		if (annealer->stages_left == 0) {
			if (!pk_begin_run(annealer))
				return false;
		} else if (pk_target_is_met(annealer)) {
			tighten_target(annealer);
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
		pk_workspace_offer(&annealer->workspace, worker, &annealer->violation.pair, NULL);
	return true;
}

const pk_method pk_seqpair_method = {"sequence pairs", pk_pairs_suit, start, run, finish};
