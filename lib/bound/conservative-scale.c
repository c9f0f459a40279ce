/*
 * Cut the copies into columns of unit width and let the columns part company: what is left is the
 * cutting stock problem, whose linear programme is solved by column generation (Gilmore and Gomory
 * 1961; for strips, Scheithauer 1999). Its dual prices give the weights. They are rounded to whole
 * numbers and the capacity is found by an exact knapsack, so rounding errors cannot make them
 * unsound. The knapsack keeps only undominated piles, and does not depend on the size of numbers.
 */
#include "bound/conservative-scale.h"

#include <string.h>

enum { MOST_KINDS = 200, MOST_PILES = 1 << 19, PIVOTS_PER_KIND = 30 };

#define FULL_WEIGHT 0x1p38

/* Copies one above another: a shape on top of an earlier pile. Pile 0 is empty. */
struct pk_pile {
	pk_len height, weight;
	uint32_t below, orientation;
};

void pk_scale_open(pk_scale *scale, const pk_problem *box, pk_pool *pool)
{
	*scale = (pk_scale){
		.box = box, .capacity = 1, .pivots_left = PIVOTS_PER_KIND * box->kind_count};
	scale->weights = PK_NEW(pool, pk_len, box->orientation_count);
	scale->finished = box->kind_count > MOST_KINDS;
	if (scale->finished)
		return;
	scale->trial_weights = PK_NEW(pool, pk_len, box->orientation_count);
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

void pk_scale_close(pk_scale *scale)
{
	free(scale->piles.at);
	free(scale->front.at);
	free(scale->merged.at);
}

/* Merges the front with its own piles topped by one more copy, in any shape of the kind. */
static bool offer_copy(pk_scale *scale, const pk_kind *kind)
{
	size_t count = scale->front.count, next[3] = {0}, kept = 0;
	pk_len heaviest = -1;

	scale->out_of_memory = !PK_RESERVE(scale->merged, 3 * count) ||
	                       !PK_RESERVE(scale->front, 3 * count) ||
	                       !PK_RESERVE(scale->piles, scale->piles.count + 2 * count);
	if (scale->out_of_memory || scale->piles.count > MOST_PILES)
		return false;
	for (;;) {
		struct pk_pile lowest = {.height = scale->box->height + 1};
		uint32_t source = PK_NONE;

		for (uint32_t i = 0; i <= kind->orientation_count; i++) {
			if (next[i] == count)
				continue;
			uint32_t below = scale->front.at[next[i]],
				 orientation = kind->first_orientation + i - 1;
			struct pk_pile pile = scale->piles.at[below];
			if (i)
				pile = (struct pk_pile){
					pile.height + scale->box->orientations[orientation].h,
					pile.weight + scale->trial_weights[orientation], below,
					orientation};
			if (pile.height < lowest.height) {
				lowest = pile;
				source = i;
			}
		}
		if (source == PK_NONE)
			break;
		if (lowest.weight > heaviest) {
			heaviest = lowest.weight;
			scale->merged.at[kept++] =
				source ? (uint32_t)scale->piles.count : scale->front.at[next[0]];
			if (source)
				scale->piles.at[scale->piles.count++] = lowest;
		}
		next[source]++;
	}
	memcpy(scale->front.at, scale->merged.at, kept * sizeof(uint32_t));
	scale->front.count = kept;
	return true;
}

/* The heaviest pile that fits, or PK_NONE if it is too hard to find. */
static uint32_t heaviest_pile(pk_scale *scale, pk_meter *meter)
{
	const pk_problem *box = scale->box;

	scale->piles.count = scale->front.count = 0;
	scale->out_of_memory =
		!PK_PUSH(scale->piles, (struct pk_pile){0}) || !PK_PUSH(scale->front, 0);
	if (scale->out_of_memory)
		return PK_NONE;
	for (const pk_kind *kind = box->kinds; kind < box->kinds + box->kind_count; kind++)
		for (uint32_t copy = 0; copy < kind->count; copy++) {
			size_t before = scale->piles.count;

			pk_spend(meter, (int64_t)scale->front.count + 2);
			if (!offer_copy(scale, kind))
				return PK_NONE;
			if (scale->piles.count == before)
				break;
		}
	return scale->front.at[scale->front.count - 1];
}

/* Returns the total of weight times width, with each copy in its lightest shape. */
static pk_wide weigh_by_prices(pk_scale *scale)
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

			share = share > 0 ? (share < 16 ? share : 16) : 0;
			scale->trial_weights[s] = (pk_len)(share * FULL_WEIGHT);
			least = pk_wide_min(least, (pk_wide)scale->trial_weights[s] *
			                                   box->orientations[s].w);
		}
		total += least * kind->count;
	}
	return total;
}

static bool enter_pile(pk_scale *scale, uint32_t top)
{
	const pk_problem *box = scale->box;
	size_t count = 0;

	for (uint32_t at = top; at; at = scale->piles.at[at].below) {
		const pk_orientation *orientation =
			&box->orientations[scale->piles.at[at].orientation];

		if (!count || scale->column[count - 1].row != orientation->kind)
			scale->column[count++] = (pk_simplex_entry){orientation->kind, 0};
		scale->column[count - 1].value += scale->unit / (double)orientation->w;
	}
	return pk_simplex_enter(&scale->simplex, scale->column, count, -1);
}

static bool pivot(pk_scale *scale, pk_meter *meter)
{
	pk_wide total = weigh_by_prices(scale);
	uint32_t top = heaviest_pile(scale, meter);

	if (top == PK_NONE || !top)
		return false;
	pk_len capacity = scale->piles.at[top].weight;
	pk_len width = (pk_len)pk_wide_min(pk_divide_up(total, capacity), INT64_MAX);
	if (width >= scale->width) {
		scale->width = width;
		scale->capacity = capacity;
		memcpy(scale->weights, scale->trial_weights,
		       scale->box->orientation_count * sizeof(pk_len));
	}
	pk_spend(meter, (int64_t)(scale->simplex.rows * scale->simplex.rows / 16));
	return enter_pile(scale, top);
}

void pk_scale_improve(pk_scale *scale, pk_meter *meter)
{
	while (!scale->finished && pk_spend(meter, 1))
		scale->finished = !scale->pivots_left-- || !pivot(scale, meter);
}
