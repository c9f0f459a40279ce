/*
 * Lagrangian relaxation of the counts. A kind's share is its worth less its multiplier, so it falls
 * while the table's best layouts use more copies than there are. As in the volume algorithm
 * (Barahona and Anbil 2000), each step starts from the best shares so far, and goes by a running
 * mean of those layouts. A share moves in proportion to its area.
 *
 * The first shares are the duals of the knapsack by area, so no bound is worse than that one.
 */
#include "guillotine/knapsack/subgradient.h"

#include <math.h>
#include <string.h>

/* First guesses, but for LEAST_NEW_PART, which was set by trial. */
enum { MOST_FAILURES = 6 }; /* in a row, before steps are shortened */
static const double FIRST_FACTOR = 0.3, LAST_FACTOR = 0.002, MOST_FACTOR = 2;
static const double LENGTHENING = 1.2, SHORTENING = 0.66;
static const double LEAST_NEW_PART = 0.15; /* of the last layout, in the mean */
static const double MOST_GAP = 0.05; /* as a part of the capacity: no step aims to gain more */

static double full_share(const pk_subgradient *search, uint32_t kind)
{
	return (double)search->knapsack->kinds[kind].worth / search->worth_per_share;
}

bool pk_subgradient_open(pk_subgradient *search, pk_knapsack_weights *weights, const pk_grid *grid,
                         pk_pool *pool)
{
	const pk_knapsack *knapsack = weights->knapsack;
	const pk_problem *problem = knapsack->problem;
	uint32_t count = knapsack->kind_count, marginal = 0;

	*search = (pk_subgradient){.knapsack = knapsack,
	                           .shares = PK_NEW(pool, double, count),
	                           .best = PK_NEW(pool, double, count),
	                           .counts = PK_NEW(pool, double, count),
	                           .mean_counts = PK_NEW(pool, double, count),
	                           .lowest = INFINITY,
	                           .step_factor = FIRST_FACTOR};
	if (pool->failed || !pk_weights_set(weights, grid, NULL))
		return false;
	pk_most_worth(
		weights,
		(int64_t)(weights->density * (double)problem->width * (double)problem->height),
		&marginal);
	search->worth_per_share = (double)pk_max(knapsack->kinds[marginal].worth, 1) /
	                          (double)knapsack->kinds[marginal].area;
	for (uint32_t k = 0; k < count; k++)
		search->shares[k] = fmin((double)knapsack->kinds[k].area, full_share(search, k));
	return true;
}

/* The copies that the mean layout has too many; or too few, if the share could rise. */
static double excess_of(const pk_subgradient *search, uint32_t kind)
{
	double excess = search->mean_counts[kind] - search->knapsack->kinds[kind].count;

	return excess < 0 && search->best[kind] >= full_share(search, kind) ? 0 : excess;
}

static void judge_shares(pk_subgradient *search)
{
	const pk_knapsack *knapsack = search->knapsack;
	double bound = 0, new_part = fmax(LEAST_NEW_PART, 1.0 / ++search->steps);

	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		bound += search->shares[k] * search->counts[k] +
		         (full_share(search, k) - search->shares[k]) * knapsack->kinds[k].count;
		search->mean_counts[k] += new_part * (search->counts[k] - search->mean_counts[k]);
	}
	if (bound < search->lowest) {
		memcpy(search->best, search->shares, knapsack->kind_count * sizeof *search->best);
		search->lowest = bound;
		search->step_factor = fmin(search->step_factor * LENGTHENING, MOST_FACTOR);
		search->failures = 0;
	} else if (++search->failures == MOST_FAILURES) {
		search->step_factor *= SHORTENING;
		search->failures = 0;
	}
}

bool pk_subgradient_step(pk_subgradient *search, const pk_capacity_table *table, int64_t worth)
{
	const pk_knapsack *knapsack = search->knapsack;
	double norm = 0, capacity = 0;

	pk_table_trace(table, search->counts);
	judge_shares(search);
	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		norm += (double)knapsack->kinds[k].area * excess_of(search, k) *
		        excess_of(search, k);
		capacity += search->shares[k] * search->counts[k];
	}

	double gap =
		fmin(search->lowest - (double)worth / search->worth_per_share, MOST_GAP * capacity);
	if (norm == 0 || gap <= 0 || search->step_factor < LAST_FACTOR)
		return false;
	for (uint32_t k = 0; k < knapsack->kind_count; k++) {
		double fall = search->step_factor * gap / norm * (double)knapsack->kinds[k].area *
		              excess_of(search, k);
		search->shares[k] = fmin(fmax(search->best[k] - fall, search->best[k] / 2),
		                         full_share(search, k));
	}
	return true;
}
