/*
 * Slice the copies into columns of unit width that need not stay together: what is left is the
 * cutting stock problem, whose linear programme is solved by column generation (Gilmore and Gomory
 * 1961; for strips, Scheithauer 1999). Its dual prices give the weights. They are rounded to whole
 * numbers and the capacity is found by an exact knapsack, so rounding errors cannot make them
 * unsound. The knapsack keeps only undominated states, and does not depend on the size of numbers.
 */
#include "bound/conservative-scale.h"

#include <string.h>

/* Limits on effort, set by trial. Stopping early only weakens the scale. */
enum { MOST_KINDS = 200, MOST_ORIENTATIONS = 2000, MOST_STATES = 1 << 19, PIVOTS_PER_KIND = 30 };

#define FULL_WEIGHT 0x1p38 /* a weight of 1, as a whole number */
#define MOST_SHARE 16      /* times that; it keeps sums of weights in range */

/* A pattern of copies one above another: one on top of an earlier state. State 0 is empty. */
struct pk_knapsack_state {
	pk_len height, weight;
	uint32_t below, orientation;
};

void pk_conservative_scale_open(pk_conservative_scale *scale, const pk_problem *box, pk_pool *pool)
{
	*scale = (pk_conservative_scale){
		.box = box, .capacity = 1, .pivots_left = PIVOTS_PER_KIND * box->kind_count};
	scale->weights = PK_NEW(pool, pk_len, box->orientation_count);
	scale->finished =
		box->kind_count > MOST_KINDS || box->orientation_count > MOST_ORIENTATIONS;
	if (scale->finished)
		return;
	scale->trial_weights = PK_NEW(pool, pk_len, box->orientation_count);
	scale->cursors = PK_NEW(pool, size_t, box->orientation_count + 1);
	scale->column = PK_NEW(pool, pk_simplex_entry, box->kind_count);
	pk_simplex_allocate(&scale->simplex, pool, box->kind_count);
	if (pool->failed)
		return;
	for (uint32_t s = 0; s < box->orientation_count; s++)
		if (scale->unit < (double)box->orientations[s].w)
			scale->unit = (double)box->orientations[s].w;
	pk_simplex_reset(&scale->simplex, box->kind_count);
	for (uint32_t k = 0; k < box->kind_count; k++) {
		scale->simplex.values[k] = box->kinds[k].count;
		scale->simplex.prices[k] =
			-(double)box->orientations[box->kinds[k].first_orientation].w / scale->unit;
	}
}

void pk_conservative_scale_close(pk_conservative_scale *scale)
{
	free(scale->states.at);
	free(scale->undominated.at);
	free(scale->merged.at);
}

/* Merges the undominated states with the same topped by a copy, in any of its orientations. */
static bool add_copy(pk_conservative_scale *scale, const pk_kind *kind)
{
	size_t count = scale->undominated.count, kept = 0, topped = kind->orientation_count * count;
	size_t *next = memset(scale->cursors, 0, (kind->orientation_count + 1) * sizeof *next);
	pk_len heaviest = -1;

	scale->out_of_memory = !PK_RESERVE(scale->merged, count + topped) ||
	                       !PK_RESERVE(scale->undominated, count + topped) ||
	                       !PK_RESERVE(scale->states, scale->states.count + topped);
	if (scale->out_of_memory || scale->states.count > MOST_STATES)
		return false;
	for (;;) {
		struct pk_knapsack_state lowest = {.height = scale->box->height + 1};
		uint32_t source = PK_NONE;

		for (uint32_t i = 0; i <= kind->orientation_count; i++) {
			if (next[i] == count)
				continue;
			uint32_t below = scale->undominated.at[next[i]],
				 orientation = kind->first_orientation + i - 1;
			struct pk_knapsack_state state = scale->states.at[below];
			if (i)
				state = (struct pk_knapsack_state){
					state.height + scale->box->orientations[orientation].h,
					state.weight + scale->trial_weights[orientation], below,
					orientation};
			if (state.height < lowest.height) {
				lowest = state;
				source = i;
			}
		}
		if (source == PK_NONE)
			break;
		if (lowest.weight > heaviest) {
			heaviest = lowest.weight;
			scale->merged.at[kept++] = source ? (uint32_t)scale->states.count
			                                  : scale->undominated.at[next[0]];
			if (source)
				scale->states.at[scale->states.count++] = lowest;
		}
		next[source]++;
	}
	memcpy(scale->undominated.at, scale->merged.at, kept * sizeof(uint32_t));
	scale->undominated.count = kept;
	return true;
}

/* The state of the heaviest pattern that fits, or PK_NONE if it is too hard to find. */
static uint32_t heaviest_pattern(pk_conservative_scale *scale, pk_meter *meter)
{
	const pk_problem *box = scale->box;

	scale->states.count = scale->undominated.count = 0;
	scale->out_of_memory = !PK_PUSH(scale->states, (struct pk_knapsack_state){0}) ||
	                       !PK_PUSH(scale->undominated, 0);
	if (scale->out_of_memory)
		return PK_NONE;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t copy = 0; copy < kind->count; copy++) {
			size_t before = scale->states.count;

			pk_spend(meter, (int64_t)scale->undominated.count + 2);
			if (!add_copy(scale, kind))
				return PK_NONE;
			if (scale->states.count == before)
				break;
		}
	return scale->undominated.at[scale->undominated.count - 1];
}

/* Returns the total of weight times width, with each copy in its lightest orientation. */
static pk_wide weigh_by_prices(pk_conservative_scale *scale)
{
	const pk_problem *box = scale->box;
	pk_wide total = 0;

	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_kind *kind = &box->kinds[k];
		pk_wide least = PK_WIDE_MAX;

		for (uint32_t s = kind->first_orientation;
		     s < kind->first_orientation + kind->orientation_count; s++) {
			double share = -scale->simplex.prices[k] * scale->unit /
			               (double)box->orientations[s].w;

			share = share > 0 ? (share < MOST_SHARE ? share : MOST_SHARE) : 0;
			scale->trial_weights[s] = (pk_len)(share * FULL_WEIGHT);
			least = pk_wide_min(least, (pk_wide)scale->trial_weights[s] *
			                                   box->orientations[s].w);
		}
		total += least * kind->count;
	}
	return total;
}

static bool enter_pattern(pk_conservative_scale *scale, uint32_t top)
{
	const pk_problem *box = scale->box;
	size_t count = 0;

	for (uint32_t at = top; at; at = scale->states.at[at].below) {
		const pk_orientation *orientation =
			&box->orientations[scale->states.at[at].orientation];

		if (!count || scale->column[count - 1].row != orientation->kind)
			scale->column[count++] = (pk_simplex_entry){orientation->kind, 0};
		scale->column[count - 1].value += scale->unit / (double)orientation->w;
	}
	return pk_simplex_enter(&scale->simplex, scale->column, count, -1);
}

static bool pivot(pk_conservative_scale *scale, pk_meter *meter)
{
	pk_wide total = weigh_by_prices(scale);
	uint32_t top = heaviest_pattern(scale, meter);

	if (top == PK_NONE || !top)
		return false;
	pk_len capacity = scale->states.at[top].weight;
	pk_len width = (pk_len)pk_wide_min(pk_divide_up(total, capacity), INT64_MAX);
	if (width >= scale->width) {
		scale->width = width;
		scale->capacity = capacity;
		memcpy(scale->weights, scale->trial_weights,
		       scale->box->orientation_count * sizeof(pk_len));
	}
	pk_spend(meter, (int64_t)(scale->simplex.rows * scale->simplex.rows / 16));
	return enter_pattern(scale, top);
}

void pk_conservative_scale_improve(pk_conservative_scale *scale, pk_meter *meter)
{
	while (!scale->finished && pk_spend(meter, 1))
		scale->finished = !scale->pivots_left-- || !pivot(scale, meter);
}
