#include "guillotine/knapsack/weights.h"

#include <math.h>

#include "base/sort.h"

enum { CAPACITY_BITS = 28 };

/* Keeps a density above the true one, whatever the rounding. */
static const double SAFE_FACTOR = 1 + 0x1p-40;

bool pk_weights_open(pk_knapsack_weights *weights, const pk_knapsack *knapsack, pk_pool *pool)
{
	*weights = (pk_knapsack_weights){.knapsack = knapsack,
	                                 .of = PK_NEW(pool, int32_t, knapsack->kind_count),
	                                 .order = PK_NEW(pool, uint32_t, knapsack->kind_count)};
	return !pool->failed;
}

static double grid_area(const pk_grid *grid, pk_len w, pk_len h)
{
	return (double)(w >> grid->along[PK_X].halvings) *
	       (double)(h >> grid->along[PK_Y].halvings);
}

static double share_of(const pk_knapsack *knapsack, const double *shares, uint32_t kind)
{
	if (knapsack->kinds[kind].count == 0)
		return 0;
	return shares ? shares[kind] : (double)knapsack->kinds[kind].area;
}

/* A power of two, so that whole shares give weights in exact proportion, and ties stay ties. */
static double scale_for(const pk_knapsack *knapsack, const pk_grid *grid, const double *shares)
{
	const pk_problem *problem = knapsack->problem;
	double density = 0;
	int bits;

	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *sides = &problem->orientations[i];
		density = fmax(density, share_of(knapsack, shares, sides->kind) /
		                                grid_area(grid, sides->w, sides->h));
	}
	frexp(density * grid_area(grid, problem->width, problem->height), &bits);
	return ldexp(1, CAPACITY_BITS - bits);
}

/* A kind that weighs nothing comes first, whatever its worth. */
static int by_falling_ratio(const void *context, uint32_t a, uint32_t b)
{
	const pk_knapsack_weights *weights = context;
	const pk_knapsack_kind *kinds = weights->knapsack->kinds;

	if (weights->of[a] == 0 || weights->of[b] == 0)
		return pk_compare(weights->of[a], weights->of[b]);
	return pk_compare((pk_wide)kinds[b].worth * weights->of[a],
	                  (pk_wide)kinds[a].worth * weights->of[b]);
}

bool pk_weights_set(pk_knapsack_weights *weights, const pk_grid *grid, const double *shares)
{
	const pk_knapsack *knapsack = weights->knapsack;
	const pk_problem *problem = knapsack->problem;
	double scale = scale_for(knapsack, grid, shares);

	weights->density = weights->grid_density = 0;
	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		weights->of[k] = (int32_t)(share_of(knapsack, shares, k) * scale);
		weights->order[k] = k;
	}
	for (uint32_t i = 0; i < problem->orientation_count; i++) {
		const pk_orientation *sides = &problem->orientations[i];
		double weight = weights->of[sides->kind] * SAFE_FACTOR;
		weights->density =
			fmax(weights->density, weight / (double)sides->w / (double)sides->h);
		weights->grid_density =
			fmax(weights->grid_density, weight / grid_area(grid, sides->w, sides->h));
	}
	return pk_sort_indices(weights->order, knapsack->kind_count, by_falling_ratio, weights);
}

int64_t pk_most_worth(const pk_knapsack_weights *weights, int64_t capacity, uint32_t *marginal)
{
	const pk_knapsack *knapsack = weights->knapsack;
	int64_t worth = 0;

	for (uint32_t i = 0; i < knapsack->kind_count; i++) {
		*marginal = weights->order[i];

		const pk_knapsack_kind *kind = &knapsack->kinds[*marginal];
		int64_t weight = weights->of[*marginal];
		if (weight * kind->count > capacity)
			return worth + (int64_t)((pk_wide)kind->worth * capacity / weight);
		capacity -= weight * kind->count;
		worth += kind->worth * kind->count;
	}
	return worth;
}

int64_t pk_least_capacity(const pk_knapsack_weights *weights, const uint64_t *tally, int64_t worth)
{
	const pk_knapsack *knapsack = weights->knapsack;
	int64_t capacity = 0;

	for (uint32_t i = 0; i < knapsack->kind_count && worth > 0; i++) {
		const pk_knapsack_kind *kind = &knapsack->kinds[weights->order[i]];
		int64_t weight = weights->of[weights->order[i]];
		int64_t left = kind->count - (tally ? pk_tally_count(kind, tally) : 0);
		if (kind->worth * left > worth)
			capacity += (int64_t)pk_divide_up((pk_wide)weight * worth, kind->worth);
		else
			capacity += weight * left;
		worth -= kind->worth * left;
	}
	return worth > 0 ? PK_NO_CAPACITY : pk_min(capacity, PK_NO_CAPACITY);
}
