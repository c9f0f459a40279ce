/*
 * The copies of a layout have no more area than the box, also once their sides are resized by dual
 * feasible functions. So each pair of those gives a knapsack problem, and its linear relaxation
 * (Dantzig 1957) bounds the profit.
 */
#include "bound/profit-bound.h"

#include <string.h>

#include "base/sort.h"
#include "bound/side-sums.h"
#include "model/sheet.h"

enum { MOST_DUALS = 64 };

/* Well above the error of comparing two ratios, or taking a share of a profit, in doubles. */
static const double ROUNDING = 0x1p-48;

typedef struct {
	const pk_problem *problem;
	pk_wide *areas; /* by kind, resized */
	double *rates;  /* by kind: profit per resized area */
	uint32_t *order;
} area_knapsack;

static int compare_rates(const void *context, uint32_t a, uint32_t b)
{
	const double *rates = context;

	return (rates[a] < rates[b]) - (rates[a] > rates[b]);
}

/* PK_INFINITE if out of memory. */
static pk_wide relaxed_profit(area_knapsack *knapsack, pk_dual across, pk_dual up, pk_wide room)
{
	const pk_problem *problem = knapsack->problem;
	uint32_t count = 0;
	pk_wide profit = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_wide area = knapsack->areas[k] = pk_dual_area(problem, kind, across, up);
		if (!kind->optional) {
			if (area == PK_INFINITE || (room -= area * kind->count) < 0)
				return -1;
		} else if (area == 0) {
			profit += kind->profit * kind->count;
		} else if (area != PK_INFINITE) {
			knapsack->rates[k] = (double)kind->profit / (double)area;
			knapsack->order[count++] = k;
		}
	}
	if (!pk_sort_indices(knapsack->order, count, compare_rates, knapsack->rates))
		return PK_INFINITE;
	for (uint32_t i = 0; i < count; i++) {
		uint32_t k = knapsack->order[i];
		pk_wide taken = pk_wide_min(problem->kinds[k].count, room / knapsack->areas[k]);
		profit += taken * problem->kinds[k].profit;
		room -= taken * knapsack->areas[k];
		if (taken < problem->kinds[k].count) {
			double share = (double)room * knapsack->rates[k];
			return profit + (pk_wide)(share + ((double)profit + share) * ROUNDING);
		}
	}
	return profit;
}

/* Keeps the list in order. Of those with equal profits, often alike, only the first stays. */
static size_t insert(pk_relaxation *list, size_t count, size_t most, pk_relaxation relaxed)
{
	size_t at = 0;

	while (at < count && list[at].profit < relaxed.profit)
		at++;
	if (at == most || (at < count && list[at].profit == relaxed.profit))
		return count;
	count += count < most;
	memmove(list + at + 1, list + at, (count - 1 - at) * sizeof *list);
	list[at] = relaxed;
	return count;
}

static size_t list_tightest(area_knapsack *knapsack, int64_t work, pk_relaxation *tightest,
                            size_t most)
{
	const pk_problem *problem = knapsack->problem;
	pk_len width = pk_sum_at_most(problem, false, problem->width);
	pk_len height = pk_sum_at_most(problem, true, problem->height);
	int64_t parts = 1;

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		parts += problem->orientations[i].part_count;
	size_t duals = (size_t)pk_min(pk_square_root(work / parts + 1), MOST_DUALS), count = 0;
	pk_dual across[MOST_DUALS], up[MOST_DUALS];
	size_t columns = pk_list_duals(problem, false, width, across, duals);
	size_t rows = pk_list_duals(problem, true, height, up, duals);
	pk_relaxation plain = {across[0], up[0], (pk_wide)width * height, 0};

	if (problem->obstacle_form == PK_DISJOINT)
		plain.room = pk_container_room(pk_problem_container(problem, width, height));
	plain.profit = relaxed_profit(knapsack, plain.across, plain.up, plain.room);
	count = insert(tightest, count, most, plain);
	for (size_t pair = 1; pair < columns * rows; pair++) {
		pk_relaxation next = {.across = across[pair / rows], .up = up[pair % rows]};
		next.room =
			(pk_wide)pk_dual_size(next.across, width) * pk_dual_size(next.up, height);
		next.profit = relaxed_profit(knapsack, next.across, next.up, next.room);
		count = insert(tightest, count, most, next);
	}
	if (count > 1 && tightest[count - 1].profit < plain.profit)
		tightest[count - 1] = plain;
	return tightest[0].profit == PK_INFINITE ? 0 : count;
}

size_t pk_tightest_relaxations(const pk_problem *problem, int64_t work, pk_relaxation *tightest,
                               size_t most)
{
	pk_pool pool = {0};
	area_knapsack knapsack = {problem, PK_NEW(&pool, pk_wide, problem->kind_count),
	                          PK_NEW(&pool, double, problem->kind_count),
	                          PK_NEW(&pool, uint32_t, problem->kind_count)};
	size_t count = pool.failed ? 0 : list_tightest(&knapsack, work, tightest, most);

	pk_pool_free(&pool);
	return count;
}

pk_wide pk_profit_bound(const pk_problem *problem, int64_t work)
{
	pk_relaxation tightest;

	if (problem->kind_count == 0)
		return 0;
	return pk_tightest_relaxations(problem, work, &tightest, 1) ? tightest.profit
	                                                            : pk_profit_at(problem, 0);
}
