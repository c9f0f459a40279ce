/*
 * Slice the copies into columns of unit width that need not stay together: what is left is the
 * cutting stock problem, whose linear programme is solved by column generation (Gilmore and Gomory
 * 1961; for strips, Scheithauer 1999). Its dual prices give the weights. They are rounded to whole
 * numbers and the capacity is found by an exact knapsack, so rounding errors cannot make them
 * unsound. One knapsack gives a column for each orientation.
 */
#include "bound/conservative-scale.h"

#include <math.h>
#include <string.h>

/* Limits on effort, set by trial. Stopping early only weakens the scale. */
enum { MOST_KINDS = 200, MOST_ORIENTATIONS = 2000, STEPS_PER_KIND = 60 };

#define FULL_WEIGHT 0x1p38 /* a weight of 1, as a whole number */
#define MOST_SHARE 16      /* times that; it keeps sums of weights in range */

/* It ends within this share of the programme's value, if that rounds up to the same width. */
static const double TOLERANCE = 1e-3;

/* A row's unit is a slice of the kind's widest orientation. */
static pk_len widest(const pk_problem *box, uint32_t kind)
{
	const pk_orientation *own = &box->orientations[box->kinds[kind].first_orientation];
	pk_len width = 0;

	for (uint32_t i = 0; i < box->kinds[kind].orientation_count; i++)
		width = pk_max(width, own[i].w);
	return width;
}

void pk_conservative_scale_open(pk_conservative_scale *scale, const pk_problem *box, pk_pool *pool)
{
	*scale = (pk_conservative_scale){
		.box = box, .capacity = 1, .steps_left = STEPS_PER_KIND * box->kind_count};
	scale->weights = PK_NEW(pool, pk_len, box->orientation_count);
	scale->finished =
		box->kind_count > MOST_KINDS || box->orientation_count > MOST_ORIENTATIONS;
	if (scale->finished)
		return;
	scale->trial_weights = PK_NEW(pool, pk_len, box->orientation_count);
	scale->slices = PK_NEW(pool, double, box->orientation_count);
	scale->column = PK_NEW(pool, pk_simplex_entry, box->kind_count + 1);
	pk_master_open(&scale->master, pool, box->kind_count);
	if (pool->failed)
		return;
	for (uint32_t s = 0; s < box->orientation_count; s++) {
		const pk_orientation *orientation = &box->orientations[s];
		scale->slices[s] = (double)widest(box, orientation->kind) / (double)orientation->w;
		scale->unit = fmax(scale->unit, (double)orientation->w);
	}
	for (uint32_t k = 0; k < box->kind_count; k++)
		scale->master.demands[k] =
			box->kinds[k].count * (double)widest(box, k) / scale->unit;
	pk_master_start(&scale->master);
}

void pk_conservative_scale_close(pk_conservative_scale *scale)
{
	pk_master_close(&scale->master);
	pk_piles_free(&scale->piles);
}

/*
 * The first weights are the heights, whose piles are good first columns. Returns the total of
 * weight times width, with each copy in its lightest orientation.
 */
static pk_wide weigh_by_prices(pk_conservative_scale *scale)
{
	const pk_problem *box = scale->box;
	pk_wide total = 0;

	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_kind *kind = &box->kinds[k];
		pk_wide least = PK_WIDE_MAX;

		for (uint32_t s = kind->first_orientation;
		     s < kind->first_orientation + kind->orientation_count; s++) {
			double share =
				scale->value == 0
					? (double)box->orientations[s].h / (double)box->height
					: pk_master_price(&scale->master, k) * scale->slices[s];

			scale->trial_weights[s] =
				(pk_len)(fmin(fmax(share, 0), MOST_SHARE) * FULL_WEIGHT);
			least = pk_wide_min(least, (pk_wide)scale->trial_weights[s] *
			                                   box->orientations[s].w);
		}
		total += least * kind->count;
	}
	return total;
}

/* Weighs the piles by the present prices, and keeps the weights if they are the best yet. */
static bool try_prices(pk_conservative_scale *scale, pk_meter *meter)
{
	const pk_problem *box = scale->box;
	pk_wide total = weigh_by_prices(scale);

	if (!pk_piles_find(&scale->piles, box, scale->trial_weights, meter)) {
		scale->out_of_memory = scale->piles.out_of_memory;
		return false;
	}
	pk_len capacity = pk_max(pk_heaviest_pile(&scale->piles, box->height)->weight, 1);
	pk_len width = (pk_len)pk_wide_min(pk_divide_up(total, capacity), INT64_MAX);
	double value = (double)total / (double)capacity;
	if (width >= scale->width && value > scale->value) {
		scale->width = width;
		scale->value = value;
		scale->capacity = capacity;
		memcpy(scale->weights, scale->trial_weights,
		       box->orientation_count * sizeof(pk_len));
	}
	return true;
}

/*
 * Writes the column of the heaviest pile beneath this orientation, and of the copy on top if its
 * kind has one left. Returns the number of entries.
 */
static size_t write_column(pk_conservative_scale *scale, uint32_t top)
{
	const pk_problem *box = scale->box;
	const pk_pile *all = scale->piles.all.at;
	uint32_t top_kind = box->orientations[top].kind, left = box->kinds[top_kind].count;
	size_t count = 0;

	for (const pk_pile *pile =
	             pk_heaviest_pile(&scale->piles, box->height - box->orientations[top].h);
	     pile > all; pile = &all[pile->below]) {
		uint32_t kind = box->orientations[pile->orientation].kind;

		if (!count || scale->column[count - 1].row != kind)
			scale->column[count++] = (pk_simplex_entry){kind, 0};
		scale->column[count - 1].value += scale->slices[pile->orientation];
		left -= kind == top_kind;
	}
	if (left > 0)
		scale->column[count++] = (pk_simplex_entry){top_kind, scale->slices[top]};
	return count;
}

/* Adds those that improve the programme, and says whether any does. */
static bool add_columns(pk_conservative_scale *scale, pk_meter *meter)
{
	bool added = false;

	for (uint32_t s = 0; s < scale->box->orientation_count; s++) {
		if (scale->box->orientations[s].h > scale->box->height)
			continue;
		size_t count = write_column(scale, s);

		pk_spend(meter, (int64_t)count + 4);
		if (pk_master_gains(&scale->master, scale->column, count, 1)) {
			scale->out_of_memory |=
				!pk_master_add(&scale->master, scale->column, count, 1);
			added = true;
		}
	}
	return added;
}

static bool is_close_enough(const pk_conservative_scale *scale)
{
	double cost = pk_master_cost(&scale->master) * scale->unit;

	return cost <= (double)scale->width && cost <= scale->value * (1 + TOLERANCE);
}

/* False if there is nothing more to gain. */
static bool generate_columns(pk_conservative_scale *scale, pk_meter *meter)
{
	bool first = scale->value == 0;

	return try_prices(scale, meter) && !is_close_enough(scale) &&
	       (add_columns(scale, meter) || first) && !scale->out_of_memory;
}

void pk_conservative_scale_improve(pk_conservative_scale *scale, pk_meter *meter)
{
	while (!scale->finished && pk_spend(meter, 1))
		scale->finished =
			!scale->steps_left-- || (!pk_master_pivot(&scale->master, meter) &&
		                                 !generate_columns(scale, meter));
}
