#include "sheets/fitter.h"

#include "base/sort.h"
#include "bound/dual-feasible.h"
#include "construct/construct.h"
#include "exact/exact.h"
#include "heuristic/heuristic.h"
#include "solve/trial.h"

enum {
	POSE_TICKS = 20,
	COPY_TICKS = 4,
	TRIAL_TICKS = 200,
	FEW_COPIES = 12,
	MOST_STEPS = 3,
	MOST_EXACT = 7
};

static bool add_kind(pk_fitter *fitter, const pk_problem *whole, uint32_t index, uint32_t count)
{
	pk_problem *box = &fitter->box;
	pk_kind kind = whole->kinds[index];
	uint32_t first = (uint32_t)fitter->orientations.count;

	for (uint32_t i = kind.first_orientation;
	     i < kind.first_orientation + kind.orientation_count; i++) {
		pk_orientation orientation = whole->orientations[i];
		orientation.kind = (uint32_t)fitter->kinds.count;
		if (orientation.w > box->width || orientation.h > box->height)
			continue;
		if (!PK_PUSH(fitter->orientations, orientation) || !PK_PUSH(fitter->origins, i))
			return false;
		box->rectangles &= !orientation.parts;
	}
	kind.count = count;
	kind.first_orientation = first;
	kind.orientation_count = (uint32_t)fitter->orientations.count - first;
	kind.group = PK_NONE;
	if (kind.orientation_count == 0)
		return true;
	box->copies += count;
	box->area += kind.area * count;
	return PK_PUSH(fitter->kinds, kind);
}

static int by_index(const void *context, uint32_t a, uint32_t b)
{
	(void)context;
	return pk_compare(a, b);
}

static bool add_kinds(pk_fitter *fitter, const pk_problem *whole)
{
	const pk_kinds *copies = &fitter->copies;

	fitter->kinds.count = fitter->orientations.count = fitter->origins.count = 0;
	if (!pk_sort_indices(copies->at, copies->count, by_index, NULL))
		return false;
	for (uint32_t first = 0, end = 0; first < copies->count; first = end) {
		while (end < copies->count && copies->at[end] == copies->at[first])
			end++;
		if (!add_kind(fitter, whole, copies->at[first], end - first))
			return false;
	}
	return true;
}

static bool add_obstacles(pk_fitter *fitter, const pk_problem *whole, pk_container container,
                          const pk_layout *kept)
{
	pk_box all = {0, 0, container.width, container.height};
	bool done = true;

	fitter->obstacles.count = 0;
	for (size_t i = 0; done && i < container.obstacle_count; i++)
		if (pk_box_overlaps(container.obstacles[i], all))
			done = PK_PUSH(fitter->obstacles,
			               pk_box_common(container.obstacles[i], all));
	for (size_t i = 0; i < kept->count; i++) {
		const pk_spot *spot = &kept->at[i];
		const pk_orientation *orientation = &whole->orientations[spot->orientation];
		for (uint32_t part = 0; done && part < orientation->part_count; part++)
			done = PK_PUSH(fitter->obstacles,
			               pk_box_moved(pk_orientation_part(orientation, part), spot->x,
			                            spot->y));
	}
	return done;
}

static bool note(pk_worker *worker, bool done)
{
	worker->out_of_memory |= !done;
	return done;
}

/* Makes the box problem, without the copies that are too large for it. */
static bool pose(pk_fitter *fitter, pk_worker *worker, pk_container container,
                 const pk_layout *kept)
{
	const pk_problem *whole = worker->problem;
	pk_problem *box = &fitter->box;

	*box = (pk_problem){.goal = &pk_goals[PK_BOX],
	                    .width = container.width,
	                    .height = container.height,
	                    .rectangles = true,
	                    .scale = whole->scale,
	                    .gap = whole->gap,
	                    .margin = whole->margin};
	fitter->answer.count = 0;
	pk_spend(&worker->meter, POSE_TICKS + (int64_t)(fitter->copies.count * COPY_TICKS +
	                                                container.obstacle_count));
	if (!note(worker,
	          add_kinds(fitter, whole) && add_obstacles(fitter, whole, container, kept)))
		return false;
	box->kinds = fitter->kinds.at;
	box->kind_count = (uint32_t)fitter->kinds.count;
	box->orientations = fitter->orientations.at;
	box->orientation_count = (uint32_t)fitter->orientations.count;
	box->obstacles = fitter->obstacles.at;
	box->obstacle_count = fitter->obstacles.count;
	return true;
}

static void restore_orientations(pk_fitter *fitter)
{
	for (size_t i = 0; i < fitter->answer.count; i++)
		fitter->answer.at[i].orientation =
			fitter->origins.at[fitter->answer.at[i].orientation];
}

static bool construct(pk_fitter *fitter, pk_worker *worker)
{
	pk_spend(&worker->meter, TRIAL_TICKS);
	if (!note(worker, pk_construct(&fitter->box, PK_BEST_FIT, PK_BY_INPUT, &worker->meter,
	                               &fitter->answer)))
		fitter->answer.count = 0;
	restore_orientations(fitter);
	return fitter->answer.count == fitter->copies.count;
}

/* A question is never cut short by the end of a round, or its answer would mislead. */
static pk_fit run_trial(pk_fitter *fitter, pk_worker *worker, const pk_method *method,
                        int64_t ticks)
{
	pk_worker patron = *worker;
	pk_trial trial;
	pk_fit fit = PK_FIT_UNKNOWN;

	patron.meter = pk_meter_of(ticks);
	patron.meter.deadline = worker->meter.deadline;
	patron.meter.stop = worker->meter.stop;
	patron.meter.done = worker->meter.done;
	if (pk_trial_open(&trial, method, fitter->box, &patron)) {
		trial.worker.keep_filling = fitter->box.by_area;
		pk_trial_run(&trial, &patron, ticks);
		if (!note(worker, pk_layout_copy(&fitter->answer, trial.worker.layout)))
			fitter->answer.count = 0;
		restore_orientations(fitter);
		fit = fitter->answer.count == fitter->box.copies ? PK_FIT_FOUND
		      : trial.worker.bound > 0                   ? PK_FIT_IMPOSSIBLE
		                                                 : fit;
	}
	pk_trial_close(&trial);
	worker->random = patron.random;
	worker->out_of_memory |= patron.out_of_memory;
	pk_spend(&worker->meter, TRIAL_TICKS + patron.meter.used);
	return fit;
}

/* Whether two rectangles can be neither side by side nor one above the other. */
static bool always_clash(const pk_problem *box, const pk_kind *a, const pk_kind *b)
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

/* Tests that cost less than starting a search, and settle most questions about few copies. */
static bool is_hopeless(const pk_problem *box, pk_meter *meter)
{
	for (uint32_t a = 0; a < box->kind_count; a++)
		for (uint32_t b = a + (box->kinds[a].count == 1); b < box->kind_count; b++)
			if (always_clash(box, &box->kinds[a], &box->kinds[b]))
				return true;
	for (pk_len i = 0; i <= MOST_STEPS; i++) {
		pk_dual across = {i ? PK_DUAL_STEPS : PK_DUAL_SAME, i, box->width};
		for (pk_len j = 0; j <= MOST_STEPS; j++) {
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

static pk_fit decide(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks,
                     bool exactly)
{
	const pk_problem *box = &fitter->box;

	if (!pose(fitter, worker, container, &(pk_layout){0}))
		return PK_FIT_UNKNOWN;
	if (box->copies < fitter->copies.count || box->area > pk_container_room(container) ||
	    (box->copies <= FEW_COPIES && is_hopeless(box, &worker->meter)))
		return PK_FIT_IMPOSSIBLE;
	if (construct(fitter, worker))
		return PK_FIT_FOUND;
	bool exact = exactly || (box->copies <= MOST_EXACT && box->rectangles);
	return run_trial(fitter, worker, exact ? &pk_exact_method : &pk_heuristic_method, ticks);
}

pk_fit pk_fit_all(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks)
{
	return decide(fitter, worker, container, ticks, false);
}

pk_fit pk_fit_exactly(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks)
{
	return decide(fitter, worker, container, ticks, true);
}

void pk_fit_most(pk_fitter *fitter, pk_worker *worker, pk_container container, int64_t ticks)
{
	if (!pose(fitter, worker, container, &(pk_layout){0}) || fitter->box.copies == 0)
		return;
	fitter->box.by_area = true;
	run_trial(fitter, worker, &pk_heuristic_method, ticks);
	if (fitter->answer.count == 0)
		construct(fitter, worker);
}

bool pk_fit_among(pk_fitter *fitter, pk_worker *worker, pk_container container,
                  const pk_layout *kept)
{
	if (!pose(fitter, worker, container, kept) || !construct(fitter, worker))
		return false;
	for (size_t i = 0; i < kept->count; i++)
		if (!note(worker, PK_PUSH(fitter->answer, kept->at[i])))
			return false;
	return true;
}

void pk_fitter_free(pk_fitter *fitter)
{
	free(fitter->copies.at);
	free(fitter->answer.at);
	free(fitter->kinds.at);
	free(fitter->orientations.at);
	free(fitter->origins.at);
	free(fitter->obstacles.at);
}
