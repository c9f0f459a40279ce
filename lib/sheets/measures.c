/*
 * A measure is the area of a copy after each axis is resized by a conservative scale. The best pair
 * of scales solves a bilinear programme (Caprara and Monaci 2009), which is approached by turns:
 * the best scale for one axis, given the other's. Two turns from each axis gain nearly all that
 * more do.
 *
 * The first measures are simpler: area, and dual feasible functions that count long sides.
 */
#include "sheets/measures.h"

#include "bound/dual-feasible.h"

enum { SIMPLE_MEASURES = 4 };

/*
 * A turn weighs each copy by its scaled side, and by 1 part in so many of its true side, so that
 * those which the other scale ignores get weights too. Set by trial.
 */
enum { TRUE_SIDE_PART = 50 };

static pk_len share_of(pk_len part, pk_len whole)
{
	return (pk_len)((pk_wide)part * PK_SHEET_MEASURE / whole);
}

static pk_len sheet_side(const pk_problem *problem, pk_axis axis)
{
	return axis == PK_X ? problem->width : problem->height;
}

/* With 0 steps, to the true sides. */
static void round_sides(pk_sheet_measures *measures, pk_axis axis, pk_len steps)
{
	const pk_problem *problem = measures->problem;
	pk_dual dual = {steps ? PK_DUAL_STEPS : PK_DUAL_SAME, steps, sheet_side(problem, axis)};

	for (uint32_t s = 0; s < problem->orientation_count; s++)
		measures->sides[axis][s] = share_of(
			pk_dual_size(dual, pk_orientation_side(&problem->orientations[s], axis)),
			pk_dual_size(dual, dual.capacity));
}

/* Adds the measure that the present sides give. */
static void add_measure(pk_sheet_measures *measures)
{
	const pk_problem *problem = measures->problem;
	uint32_t index = measures->count++;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_len least = PK_SHEET_MEASURE;

		for (uint32_t s = kind->first_orientation;
		     s < kind->first_orientation + kind->orientation_count; s++)
			least = pk_min(least, measures->sides[PK_X][s] * measures->sides[PK_Y][s] /
			                              PK_SHEET_MEASURE);
		measures->kinds[k].by[index] = (int32_t)least;
		measures->totals[index] += (pk_wide)least * kind->count;
	}
	if (measures->totals[index] >= measures->totals[measures->strongest])
		measures->strongest = index;
}

bool pk_measures_open(pk_sheet_measures *measures, const pk_problem *problem)
{
	*measures = (pk_sheet_measures){.problem = problem, .box = *problem};

	pk_pool *pool = &measures->pool;
	measures->kinds = PK_NEW(pool, pk_measured, problem->kind_count);
	measures->sides[PK_X] = PK_NEW(pool, pk_len, problem->orientation_count);
	measures->sides[PK_Y] = PK_NEW(pool, pk_len, problem->orientation_count);
	measures->box.orientations = pk_pool_copy(
		pool, problem->orientations, problem->orientation_count, sizeof(pk_orientation));
	for (pk_len i = 0; !pool->failed && i < SIMPLE_MEASURES; i++) {
		round_sides(measures, PK_X, i % 2);
		round_sides(measures, PK_Y, i / 2);
		add_measure(measures);
	}
	return !pool->failed;
}

void pk_measures_close(pk_sheet_measures *measures)
{
	pk_conservative_scale_close(&measures->scale);
	pk_pool_free(&measures->pool);
}

/* A scale is of heights, so the box has the axis upright, and the other's sides for widths. */
static void open_scale(pk_sheet_measures *measures, pk_axis axis)
{
	const pk_problem *problem = measures->problem;
	pk_axis other = axis == PK_X ? PK_Y : PK_X;

	measures->box.height = sheet_side(problem, axis);
	for (uint32_t s = 0; s < problem->orientation_count; s++) {
		const pk_orientation *own = &problem->orientations[s];
		pk_len true_side =
			share_of(pk_orientation_side(own, other), sheet_side(problem, other));

		measures->box.orientations[s].h = pk_orientation_side(own, axis);
		measures->box.orientations[s].w =
			measures->sides[other][s] + true_side / TRUE_SIDE_PART + 1;
	}
	pk_conservative_scale_open(&measures->scale, &measures->box, &measures->pool);
}

void pk_measures_find(pk_sheet_measures *measures, pk_meter *meter)
{
	static const pk_axis AXES[PK_MEASURES - SIMPLE_MEASURES] = {PK_X, PK_Y, PK_Y, PK_X};
	pk_conservative_scale *scale = &measures->scale;

	while (measures->count < PK_MEASURES) {
		uint32_t turn = measures->count - SIMPLE_MEASURES;

		if (!scale->box && turn % 2 == 0)
			round_sides(measures, AXES[turn + 1], 0);
		if (!scale->box)
			open_scale(measures, AXES[turn]);
		if (!measures->pool.failed)
			pk_conservative_scale_improve(scale, meter);
		measures->out_of_memory = measures->pool.failed || scale->out_of_memory;
		if (measures->out_of_memory || !scale->finished)
			return;
		for (uint32_t s = 0; s < measures->problem->orientation_count; s++)
			measures->sides[AXES[turn]][s] =
				share_of(scale->weights[s], scale->capacity);
		add_measure(measures);
		pk_conservative_scale_close(scale);
		*scale = (pk_conservative_scale){0};
	}
}
