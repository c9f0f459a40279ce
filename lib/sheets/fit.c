/*
 * Makes a box problem of one sheet and some copies, and solves it by the cheapest means that will
 * do: the area, pairs that cannot share a sheet and dual feasible functions, which refute; then
 * best-fit; then the exact or the heuristic box search, for a counted effort.
 */
#include "sheets/fit.h"

#include "base/sort.h"
#include "bound/dual-feasible.h"
#include "construct/construct.h"
#include "exact/exact.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

/* Set by trial. */
enum {
	MOST_BOUNDED = 12, /* copies, for the quick refutations to be worth their time */
	MOST_DUAL_STEPS =
		3,     /* the greatest parameter of the dual feasible functions that they try */
	MOST_EXACT = 7 /* rectangles, for the exact search to be used unasked */
};

/* Estimated costs. */
enum {
	BUILD_TICKS = 20, /* making the box problem */
	COPY_TICKS = 4,   /* and more for each copy */
	START_TICKS = 200 /* starting best-fit or a search */
};

/* Adds a kind of the whole problem with those of its orientations that fit the box, if any do. */
static bool add_kind(pk_fit_solver *solver, const pk_problem *whole, uint32_t index, uint32_t count)
{
	pk_problem *box = &solver->box;
	pk_kind kind = whole->kinds[index];
	uint32_t first = (uint32_t)solver->orientations.count;

	for (uint32_t i = kind.first_orientation;
	     i < kind.first_orientation + kind.orientation_count; i++) {
		pk_orientation orientation = whole->orientations[i];
		orientation.kind = (uint32_t)solver->kinds.count;
		if (orientation.w > box->width || orientation.h > box->height)
			continue;
		if (!PK_PUSH(solver->orientations, orientation) || !PK_PUSH(solver->origins, i))
			return false;
		box->rectangles &= !orientation.parts;
	}
	kind.count = count;
	kind.first_orientation = first;
	kind.orientation_count = (uint32_t)solver->orientations.count - first;
	kind.group = PK_NONE;
	if (kind.orientation_count == 0)
		return true;
	box->copies += count;
	box->area += kind.area * count;
	return PK_PUSH(solver->kinds, kind);
}

static int by_index(const void *context, uint32_t a, uint32_t b)
{
	(void)context;
	return pk_compare(a, b);
}

static bool add_kinds(pk_fit_solver *solver, const pk_problem *whole)
{
	const pk_copy_list *copies = &solver->copies;

	solver->kinds.count = solver->orientations.count = solver->origins.count = 0;
	if (!pk_sort_indices(copies->at, copies->count, by_index, NULL))
		return false;
	for (uint32_t first = 0, end = 0; first < copies->count; first = end) {
		while (end < copies->count && copies->at[end] == copies->at[first])
			end++;
		if (!add_kind(solver, whole, copies->at[first], end - first))
			return false;
	}
	return true;
}

/* The sheet's own obstacles, clipped to it, and the parts of the copies that are kept in place. */
static bool add_obstacles(pk_fit_solver *solver, const pk_problem *whole, pk_container container,
                          const pk_layout *kept)
{
	pk_box all = {0, 0, container.width, container.height};
	bool done = true;

	solver->obstacles.count = 0;
	for (size_t i = 0; done && i < container.obstacle_count; i++)
		if (pk_box_overlaps(container.obstacles[i], all))
			done = PK_PUSH(solver->obstacles,
			               pk_box_common(container.obstacles[i], all));
	for (size_t i = 0; i < kept->count; i++) {
		const pk_spot *spot = &kept->at[i];
		const pk_orientation *orientation = &whole->orientations[spot->orientation];
		for (uint32_t part = 0; done && part < orientation->part_count; part++)
			done = PK_PUSH(solver->obstacles,
			               pk_box_moved(pk_orientation_part(orientation, part), spot->x,
			                            spot->y));
	}
	return done;
}

/* Passes on the result of a step that fails only for lack of memory, and tells the worker. */
static bool check_memory(pk_worker *worker, bool done)
{
	worker->out_of_memory |= !done;
	return done;
}

/* Makes the box problem, without the copies that are too large for it. */
static bool build_box(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                      const pk_layout *kept)
{
	const pk_problem *whole = worker->problem;
	pk_problem *box = &solver->box;

	*box = (pk_problem){.goal = &pk_goals[PK_BOX],
	                    .constraints = whole->constraints,
	                    .width = container.width,
	                    .height = container.height,
	                    .fixed = container.fixed,
	                    .rectangles = true,
	                    .scale = whole->scale,
	                    .gap = whole->gap,
	                    .margin = whole->margin};
	solver->answer.count = 0;
	pk_spend(&worker->meter, BUILD_TICKS + (int64_t)(solver->copies.count * COPY_TICKS +
	                                                 container.obstacle_count));
	if (!check_memory(worker, add_kinds(solver, whole) &&
	                                  add_obstacles(solver, whole, container, kept)))
		return false;
	box->kinds = solver->kinds.at;
	box->kind_count = (uint32_t)solver->kinds.count;
	box->orientations = solver->orientations.at;
	box->orientation_count = (uint32_t)solver->orientations.count;
	box->obstacles = solver->obstacles.at;
	box->obstacle_count = solver->obstacles.count;
	return true;
}

/* Translates the answer's orientations from the box problem's to the whole problem's. */
static void restore_orientations(pk_fit_solver *solver)
{
	for (size_t i = 0; i < solver->answer.count; i++)
		solver->answer.at[i].orientation =
			solver->origins.at[solver->answer.at[i].orientation];
}

/* Answers by best-fit, and says whether it placed every copy. */
static bool try_best_fit(pk_fit_solver *solver, pk_worker *worker)
{
	pk_spend(&worker->meter, START_TICKS);
	if (!check_memory(worker, pk_construct(&solver->box, PK_BEST_FIT, PK_BY_INPUT,
	                                       &worker->meter, &solver->answer)))
		solver->answer.count = 0;
	restore_orientations(solver);
	return solver->answer.count == solver->copies.count;
}

/*
 * Runs a box search for `ticks`. It has a meter of its own, so that the end of a round cannot cut
 * it short: the verdict is cached as that of the full effort.
 */
static pk_fit_verdict run_search(pk_fit_solver *solver, pk_worker *worker, const pk_method *method,
                                 int64_t ticks)
{
	pk_worker parent = *worker;
	pk_trial trial;
	pk_fit_verdict fit = PK_FIT_UNKNOWN;

	parent.meter = pk_meter_of(ticks);
	parent.meter.deadline = worker->meter.deadline;
	parent.meter.stop = worker->meter.stop;
	parent.meter.done = worker->meter.done;
	if (pk_trial_open(&trial, method, solver->box, &parent)) {
		trial.worker.keep_filling = pk_has_profits(&solver->box);
		pk_trial_run(&trial, &parent, ticks);
		if (!check_memory(worker, pk_layout_copy(&solver->answer, trial.worker.layout)))
			solver->answer.count = 0;
		restore_orientations(solver);
		fit = solver->answer.count == solver->box.copies ? PK_FIT_FOUND
		      : trial.worker.bound > 0                   ? PK_FIT_IMPOSSIBLE
		                                                 : fit;
	}
	pk_trial_close(&trial);
	worker->random = parent.random;
	worker->out_of_memory |= parent.out_of_memory;
	pk_spend(&worker->meter, START_TICKS + parent.meter.used);
	return fit;
}

bool pk_kinds_exclude(const pk_problem *box, const pk_kind *a, const pk_kind *b)
{
	for (const pk_orientation *p = &box->orientations[a->first_orientation];
	     p < &box->orientations[a->first_orientation + a->orientation_count]; p++)
		for (const pk_orientation *q = &box->orientations[b->first_orientation];
		     q < &box->orientations[b->first_orientation + b->orientation_count]; q++)
			if (p->parts || q->parts || p->w + q->w <= box->width ||
			    p->h + q->h <= box->height)
				return false;
	return true;
}

/* Whether the copies provably do not fit, by tests that cost less than starting a search. */
static bool is_quickly_refuted(const pk_problem *box, pk_meter *meter)
{
	for (uint32_t a = 0; a < box->kind_count; a++)
		for (uint32_t b = a + (box->kinds[a].count == 1); b < box->kind_count; b++)
			if (pk_kinds_exclude(box, &box->kinds[a], &box->kinds[b]))
				return true;
	for (pk_len i = 0; i <= MOST_DUAL_STEPS; i++) {
		pk_dual across = {i ? PK_DUAL_STEPS : PK_DUAL_SAME, i, box->width};
		for (pk_len j = 0; j <= MOST_DUAL_STEPS; j++) {
			pk_dual up = {j ? PK_DUAL_STEPS : PK_DUAL_SAME, j, box->height};
			pk_wide room = (pk_wide)pk_dual_size(across, box->width) *
			               pk_dual_size(up, box->height);
			for (uint32_t k = 0; k < box->kind_count; k++)
				room -= pk_dual_area(box, &box->kinds[k], across, up) *
				        box->kinds[k].count;
			pk_spend(meter, box->orientation_count);
			if (room < 0)
				return true;
		}
	}
	return false;
}

static pk_fit_verdict decide(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                             int64_t ticks, bool exactly)
{
	const pk_problem *box = &solver->box;

	if (!build_box(solver, worker, container, &(pk_layout){0}))
		return PK_FIT_UNKNOWN;
	if (box->copies < solver->copies.count || box->area > pk_container_room(container) ||
	    (box->copies <= MOST_BOUNDED && is_quickly_refuted(box, &worker->meter)))
		return PK_FIT_IMPOSSIBLE;
	if (try_best_fit(solver, worker))
		return PK_FIT_FOUND;
	bool exact = exactly || (box->copies <= MOST_EXACT && box->rectangles);
	return run_search(solver, worker, exact ? &pk_exact_method : &pk_heuristic_method, ticks);
}

pk_fit_verdict pk_fit_all(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                          int64_t ticks)
{
	return decide(solver, worker, container, ticks, false);
}

pk_fit_verdict pk_fit_exactly(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                              int64_t ticks)
{
	return decide(solver, worker, container, ticks, true);
}

static void value_by_prices(pk_fit_solver *solver, const pk_problem *whole, const double *prices)
{
	pk_problem *box = &solver->box;

	box->by_area = false;
	box->profit_offered = 0;
	for (pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++) {
		uint32_t origin = solver->origins.at[kind->first_orientation];
		double price = prices[whole->orientations[origin].kind];
		kind->profit = price > 0 ? (pk_wide)(price * PK_UNIT) : 0;
		box->profit_offered += kind->profit * kind->count;
	}
}

void pk_fit_most(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                 const double *prices, int64_t ticks)
{
	if (!build_box(solver, worker, container, &(pk_layout){0}) || solver->box.copies == 0)
		return;
	pk_value_by_area(&solver->box);
	if (prices)
		value_by_prices(solver, worker->problem, prices);
	run_search(solver, worker, &pk_heuristic_method, ticks);
	if (solver->answer.count == 0)
		try_best_fit(solver, worker);
}

bool pk_fit_among(pk_fit_solver *solver, pk_worker *worker, pk_container container,
                  const pk_layout *kept)
{
	if (!build_box(solver, worker, container, kept) || !try_best_fit(solver, worker))
		return false;
	for (size_t i = 0; i < kept->count; i++)
		if (!check_memory(worker, PK_PUSH(solver->answer, kept->at[i])))
			return false;
	return true;
}

void pk_fit_solver_free(pk_fit_solver *solver)
{
	free(solver->copies.at);
	free(solver->answer.at);
	free(solver->kinds.at);
	free(solver->orientations.at);
	free(solver->origins.at);
	free(solver->obstacles.at);
}
