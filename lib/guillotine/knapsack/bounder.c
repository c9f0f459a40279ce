/*
 * The first tables are exact for small pieces only, so that the beam can soon start. Once one is
 * exact throughout, turns of subgradient steps and of complete searches alternate, each turn as
 * long as all before it.
 *
 * The cost of a complete search grows so steeply as its target falls that the targets step down
 * from the bound. So each search lowers the bound, and none goes far below the optimum.
 */
#include "guillotine/knapsack/bounder.h"

/* First guesses. */
enum {
	FIRST_CELLS = 60000, /* the first table is exact for pieces that span about so many */
	AREA_GROWTH = 3,     /* from one table to the next */
	FIRST_STEPS = 16,    /* the first step is this fraction of the gap */
	LEAST_GROWTH = 3,    /* of the effort from one search to the next, or the step doubles */
	MOST_GROWTH = 8,     /* or it halves */
	LEAST_TURN_TICKS = 100000,
	SLICE_TICKS = 200000
};

/* Estimated costs: of a subgradient step for each kind, and of a search's lists for each point. */
enum { KIND_TICKS = 100, POINT_TICKS = 2 };

static int64_t area_of(const pk_grid *grid)
{
	return (int64_t)grid->along[PK_X].length * grid->along[PK_Y].length;
}

bool pk_bounder_open(pk_knapsack_bounder *bounder, const pk_knapsack *knapsack, const pk_grid *grid,
                     size_t most_bytes, pk_pool *pool)
{
	*bounder = (pk_knapsack_bounder){
		.bound = INT64_MAX,
		.most_area = (int64_t)((double)area_of(grid) * (double)FIRST_CELLS /
	                               (double)grid->cells) +
	                     1,
		.most_bytes = most_bytes};
	return pk_sweep_open(&bounder->sweep, grid, pool) &&
	       pk_table_open(&bounder->table, knapsack, grid, pool) &&
	       pk_table_open(&bounder->trial, knapsack, grid, pool) &&
	       (most_bytes == 0 || pk_outer_open(&bounder->outer, &bounder->table, pool)) &&
	       pk_subgradient_open(&bounder->subgradient, &bounder->trial.weights, grid, pool) &&
	       pk_weights_set(&bounder->trial.weights, grid, bounder->subgradient.shares);
}

void pk_bounder_close(pk_knapsack_bounder *bounder)
{
	pk_bottom_up_end(&bounder->joining);
	free(bounder->sweep.in_columns.at);
	free(bounder->layout.at);
}

static void enter(pk_knapsack_bounder *bounder, pk_bounder_phase phase)
{
	bounder->phase = phase;
	bounder->phase_end = 2 * bounder->spent + LEAST_TURN_TICKS;
}

static void keep_trial(pk_knapsack_bounder *bounder, int64_t bound)
{
	pk_capacity_table former = bounder->table;

	pk_bottom_up_end(&bounder->joining);
	bounder->table = bounder->trial;
	bounder->trial = former;
	bounder->tables++;
	bounder->table_bound = bound;
	bounder->bound = pk_min(bounder->bound, bound);
	bounder->outer.step = 0;
	bounder->outer_is_filled = false;
	bounder->too_low = 0;
}

static bool can_join(const pk_knapsack_bounder *bounder)
{
	return bounder->most_bytes > 0 && bounder->too_low < bounder->bound;
}

static void weigh(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker)
{
	pk_capacity_table *trial = &bounder->trial;
	const pk_grid *grid = trial->grid;
	bool exact = bounder->most_area >= area_of(grid);
	uint32_t marginal;

	if (!pk_table_fill(trial, bounder->most_area, &bounder->sweep, &worker->meter))
		return;

	int64_t bound = pk_most_worth(&trial->weights, pk_box_capacity(trial), &marginal);
	bounder->converged = exact && !pk_subgradient_step(&bounder->subgradient, trial, worth);
	if (bounder->subgradient.steps <= 1 || bound < bounder->table_bound)
		keep_trial(bounder, bound);
	bounder->most_area *= exact ? 1 : AREA_GROWTH;
	trial->step = 0;
	worker->out_of_memory |=
		!pk_weights_set(&trial->weights, grid, bounder->subgradient.shares);
	pk_spend(&worker->meter, KIND_TICKS * (int64_t)trial->weights.knapsack->kind_count);
	if (exact && can_join(bounder) &&
	    (bounder->converged || bounder->spent >= bounder->phase_end))
		enter(bounder, bounder->outer_is_filled ? PK_JOINING : PK_FILLING_OUTER);
	else if (bounder->converged)
		enter(bounder, PK_BOUNDED);
}

static void fill_outer(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker)
{
	int64_t least_total = pk_least_capacity(&bounder->table.weights, NULL, worth + 1);

	if (!pk_outer_fill(&bounder->outer, least_total, &bounder->sweep, &worker->meter))
		return;
	bounder->outer_is_filled = true;
	bounder->step = (bounder->bound - worth) / FIRST_STEPS + 1;
	bounder->phase = PK_JOINING;
}

/* It goes all the way if less than half a step would be left. */
static int64_t next_target(const pk_knapsack_bounder *bounder, int64_t worth)
{
	int64_t target = bounder->bound + 1 - bounder->step;

	return pk_max(target - bounder->step / 2 <= worth ? worth + 1 : target,
	              bounder->too_low + 1);
}

static void conclude(pk_knapsack_bounder *bounder, pk_joining_outcome outcome)
{
	int64_t target = bounder->joining.target;

	pk_bottom_up_end(&bounder->joining);
	if (outcome != PK_JOINING_ENDED) {
		bounder->too_low = target + (bounder->bound - target) / 2;
		return;
	}
	bounder->bound = pk_min(bounder->bound, target - 1);
	if (bounder->effort < LEAST_GROWTH * bounder->last_effort && bounder->step < bounder->bound)
		bounder->step *= 2;
	else if (bounder->effort > MOST_GROWTH * bounder->last_effort)
		bounder->step = bounder->step / 2 + 1;
	bounder->last_effort = bounder->effort;
}

static void begin_joining(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker)
{
	const pk_grid_axis *along = bounder->table.grid->along;

	worker->out_of_memory |=
		!pk_bottom_up_begin(&bounder->joining, &bounder->outer, next_target(bounder, worth),
	                            bounder->most_bytes);
	bounder->effort = POINT_TICKS * (int64_t)(along[PK_X].count + along[PK_Y].count);
	pk_spend(&worker->meter, bounder->effort);
}

static void offer_best_build(pk_knapsack_bounder *bounder, pk_worker *worker)
{
	const pk_bottom_up *joining = &bounder->joining;

	bounder->layout.count = 0;
	if (pk_build_write(&joining->builds, joining->best, (pk_point){0, 0}, &bounder->layout))
		pk_worker_offer(worker, &bounder->layout);
	else
		worker->out_of_memory = true;
}

static void join(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker)
{
	pk_meter slice = pk_meter_share(&worker->meter, SLICE_TICKS);

	pk_bottom_up_raise(&bounder->joining, worth + 1);

	pk_joining_outcome outcome = pk_bottom_up_run(&bounder->joining, &slice);
	bounder->effort += slice.used;
	worker->meter.used += slice.used;
	pk_meter_look(&worker->meter);
	if (outcome == PK_JOINING_FOUND)
		offer_best_build(bounder, worker);
	else if (outcome == PK_JOINING_FAILED)
		worker->out_of_memory = true;
	else if (outcome != PK_JOINING_PAUSED)
		conclude(bounder, outcome);
	if (!can_join(bounder))
		enter(bounder, bounder->converged ? PK_BOUNDED : PK_WEIGHING);
	else if (!bounder->converged && bounder->spent >= bounder->phase_end)
		enter(bounder, PK_WEIGHING);
}

bool pk_bounder_has_work(const pk_knapsack_bounder *bounder, int64_t worth)
{
	return bounder->phase != PK_BOUNDED && bounder->bound > worth;
}

void pk_bounder_run(pk_knapsack_bounder *bounder, int64_t worth, pk_worker *worker)
{
	int64_t before = worker->meter.used;

	if (bounder->phase == PK_WEIGHING)
		weigh(bounder, worth, worker);
	else if (bounder->phase == PK_FILLING_OUTER)
		fill_outer(bounder, worth, worker);
	else if (!bounder->joining.outer)
		begin_joining(bounder, worth, worker);
	else
		join(bounder, worth, worker);
	bounder->spent += worker->meter.used - before;
	worker->out_of_memory |= bounder->sweep.out_of_memory;
}
