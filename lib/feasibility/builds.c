/*
 * Guillotine feasibility by the knapsack's bottom-up search, with all copies for its target and
 * their areas for weights. So a build is dropped once the waste in it and round it is more than the
 * box can spare. Where that is little, this reaches far more copies than guillotine.c does.
 */
#include "feasibility/engine.h"
#include "guillotine/knapsack/bottom-up.h"

/* Of the memory allowed, the tables may take a half. */
enum { BYTES_PER_CELL = 32, MOST_TABLE_CELLS = 1 << 20 };

typedef struct {
	pk_task *task;
	pk_knapsack knapsack;
	pk_grid grid;
	pk_table_sweep sweep;
	pk_capacity_table table;
	pk_outer_table outer;
	pk_bottom_up joining;
	bool has_grid, has_table;
} build_search;

static pk_fit_answer join(build_search *search, pk_meter *meter)
{
	pk_bottom_up *joining = &search->joining;
	size_t before = joining->builds.all.count;
	pk_joining_outcome outcome = pk_bottom_up_run(joining, meter);

	search->task->counts.nodes += joining->builds.all.count - before;
	switch (outcome) {
	case PK_JOINING_PAUSED:
		return PK_UNDECIDED;
	case PK_JOINING_FOUND:
		return pk_build_write(&joining->builds, joining->best, (pk_point){0, 0},
		                      &search->task->layout)
		               ? PK_FITS
		               : PK_NO_MEMORY;
	case PK_JOINING_ENDED:
		return PK_REFUTED;
	case PK_JOINING_FULL:
		return PK_GAVE_UP;
	case PK_JOINING_FAILED:
		break;
	}
	return PK_NO_MEMORY;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	build_search *search = state;
	int64_t target = search->knapsack.required_worth;

	if (search->joining.outer)
		return join(search, meter);
	if (!search->has_grid)
		return PK_GAVE_UP;

	int64_t weight = pk_least_capacity(&search->table.weights, NULL, target);
	search->has_table = search->has_table ||
	                    pk_table_fill(&search->table, INT64_MAX, &search->sweep, meter);
	if (search->has_table && pk_box_capacity(&search->table) < weight)
		return PK_REFUTED;
	if (!search->has_table || !pk_outer_fill(&search->outer, weight, &search->sweep, meter))
		return search->sweep.out_of_memory ? PK_NO_MEMORY : PK_UNDECIDED;
	return pk_bottom_up_begin(&search->joining, &search->outer, target,
	                          search->task->memo.most_bytes / 2)
	               ? PK_UNDECIDED
	               : PK_NO_MEMORY;
}

static void *start(pk_task *task)
{
	pk_pool *pool = &task->pool;
	build_search *search = PK_NEW(pool, build_search, 1);
	size_t cells = (size_t)pk_min((pk_len)(task->memo.most_bytes / 2 / BYTES_PER_CELL),
	                              MOST_TABLE_CELLS);

	if (!search || !pk_knapsack_open(&search->knapsack, task->box, pool))
		return NULL;
	search->task = task;
	search->has_grid = pk_grid_open(&search->grid, task->box,
	                                cells / pk_table_layers(&search->knapsack), pool);
	if (!search->has_grid)
		return pool->failed ? NULL : search;
	return pk_sweep_open(&search->sweep, &search->grid, pool) &&
	                       pk_table_open(&search->table, &search->knapsack, &search->grid,
	                                     pool) &&
	                       pk_outer_open(&search->outer, &search->table, pool) &&
	                       pk_weights_set(&search->table.weights, &search->grid, NULL)
	               ? search
	               : NULL;
}

static void finish(void *state)
{
	build_search *search = state;

	pk_bottom_up_end(&search->joining);
	free(search->sweep.in_columns.at);
}

static bool within_limits(const pk_problem *box)
{
	return pk_is_guillotine(&box->constraints) && pk_knapsack_within_limits(box);
}

const pk_engine pk_builds_engine = {.name = "builds",
                                    .knows = PK_MODES | PK_GUILLOTINE,
                                    .within_limits = within_limits,
                                    .start = start,
                                    .run = run,
                                    .finish = finish};
