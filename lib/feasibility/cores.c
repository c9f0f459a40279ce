/*
 * Where there is room to spare, the large copies decide, and the small ones only multiply the tree.
 * So this sweeps a core of the largest kinds alone, preprocessed afresh. If the core does not fit,
 * nothing does. If it fits, the bottom-left rule tries to add the rest; failing that, the core
 * grows by a kind. It gives up when the core is nearly everything.
 */
#include "construct/construct.h"
#include "feasibility/attempt.h"
#include "feasibility/preprocess.h"

/* Set by trial. */
enum {
	MOST_COPIES = 200,
	LEAST_LEFT_OUT = 2 /* copies outside the core */
};

typedef struct {
	pk_task *task;
	pk_problem core; /* the first kinds of the box */
	pk_preprocessed preprocessed;
	pk_attempt attempt;
	pk_kind *rest;     /* the kinds of the box, with no copies for those of the core */
	pk_box *obstacles; /* those of the box, and then the core's layout */
} core_search;

static void *start(pk_task *task)
{
	const pk_problem *box = task->box;
	core_search *search = PK_NEW(&task->pool, core_search, 1);

	if (!search)
		return NULL;
	*search = (core_search){.task = task, .core = *box};
	search->core.kind_count = search->core.orientation_count = 0;
	search->core.copies = 0;
	search->rest = pk_pool_copy(&task->pool, box->kinds, box->kind_count, sizeof(pk_kind));
	search->obstacles = PK_NEW(&task->pool, pk_box, box->obstacle_count + box->copies);
	for (size_t i = 0; search->obstacles && i < box->obstacle_count; i++)
		search->obstacles[i] = box->obstacles[i];
	return task->pool.failed ? NULL : search;
}

static void finish(void *state)
{
	core_search *search = state;

	pk_attempt_close(&search->attempt, &search->task->counts);
	pk_preprocessed_close(&search->preprocessed);
}

static pk_attempt attempt_by(const core_search *search, const pk_engine *engine)
{
	return pk_attempt_by(engine, &search->preprocessed.box, search->task->memo.most_bytes);
}

/* Adds the next kind to the core, and starts a sweep of it. */
static pk_fit_answer grow(core_search *search, pk_meter *meter)
{
	pk_problem *core = &search->core;
	pk_kind *kind = &search->rest[core->kind_count];

	if (core->copies + kind->count + LEAST_LEFT_OUT > search->task->box->copies)
		return PK_GAVE_UP;
	core->kind_count++;
	core->orientation_count += kind->orientation_count;
	core->copies += kind->count;
	kind->count = 0;
	finish(search);
	search->attempt = attempt_by(search, &pk_relaxed_sweep_engine);
	if (!pk_preprocess(&search->preprocessed, core, (pk_point){core->width, core->height},
	                   true))
		return PK_NO_MEMORY;
	pk_spend(meter, 200 + search->preprocessed.ticks);
	if (!search->preprocessed.box.copies)
		search->attempt.answer = PK_FITS;
	return search->preprocessed.refuted ? PK_REFUTED : PK_UNDECIDED;
}

/* Places the other copies round the core, whose layout is in the task's. */
static pk_fit_answer add_rest(core_search *search, pk_meter *meter)
{
	pk_task *task = search->task;
	pk_problem around = *task->box;
	pk_layout added = {0};
	pk_preprocessed rest;

	around.kinds = search->rest;
	around.obstacles = search->obstacles;
	for (const pk_spot *spot = task->layout.at; spot < task->layout.at + task->layout.count;
	     spot++)
		search->obstacles[around.obstacle_count++] = pk_spot_box(&around, *spot);
	bool sound =
		pk_preprocess(&rest, &around, (pk_point){around.width, around.height}, false) &&
		pk_construct(&rest.box, PK_BOTTOM_LEFT, PK_BY_INPUT, meter, &added) &&
		pk_preprocessed_restore(&rest, false, &added);
	for (size_t i = 0; sound && i < added.count; i++)
		task->layout.at[task->layout.count++] = added.at[i];
	free(added.at);
	pk_preprocessed_close(&rest);
	return !sound ? PK_NO_MEMORY : task->layout.count == around.copies ? PK_FITS : PK_UNDECIDED;
}

/* Acts on the sweep's answer, if it has one. */
static pk_fit_answer follow_up(core_search *search, pk_meter *meter)
{
	pk_attempt *attempt = &search->attempt;

	if (attempt->answer == PK_GAVE_UP) {
		pk_attempt_close(attempt, &search->task->counts);
		*attempt = attempt_by(search, attempt->engine->successor);
	}
	if (attempt->answer != PK_FITS)
		return attempt->answer;
	if (!pk_preprocessed_restore(&search->preprocessed, false, &attempt->task.layout))
		return PK_NO_MEMORY;
	search->task->layout.count = 0;
	for (const pk_spot *spot = attempt->task.layout.at;
	     search->task->layout.count < search->core.copies; spot++)
		pk_task_put(search->task, spot->orientation, spot->x, spot->y);
	pk_fit_answer answer = add_rest(search, meter);
	return answer == PK_UNDECIDED ? grow(search, meter) : answer;
}

static pk_fit_answer run(void *state, pk_meter *meter)
{
	core_search *search = state;
	pk_fit_answer answer = search->core.copies ? PK_UNDECIDED : grow(search, meter);

	while (answer == PK_UNDECIDED && pk_spend(meter, 1)) {
		if (pk_attempt_live(&search->attempt))
			pk_attempt_run(&search->attempt, meter);
		answer = follow_up(search, meter);
	}
	return answer;
}

static bool within_limits(const pk_problem *box)
{
	return box->copies + box->obstacle_count <= MOST_COPIES;
}

const pk_engine pk_cores_engine = {
	.name = "cores",
	.knows = PK_OBSTACLES | PK_MODES,
	.within_limits = within_limits,
	.start = start,
	.run = run,
	.finish = finish,
	.auxiliary = true,
};
