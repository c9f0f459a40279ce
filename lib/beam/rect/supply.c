#include "beam/rect/supply.h"

#include <math.h>
#include <string.h>

static double area_of(const pk_rect_supply *supply, uint32_t kind)
{
	return (double)supply->problem->kinds[kind].area;
}

/* By falling worth per area. `random` may be NULL if there is no noise. */
static bool order_kinds(pk_rect_supply *supply, double noise, pk_random *random)
{
	for (uint32_t k = 0; k < supply->problem->kind_count; k++) {
		float rate = (float)(supply->worth[k] / area_of(supply, k) *
		                     (noise > 0 ? 1 + noise * pk_random_fraction(random) : 1));
		int32_t bits; /* those of a positive float order as it does */

		memcpy(&bits, &rate, sizeof bits);
		supply->order[k] = (pk_keyed){INT32_MAX - bits, k};
	}
	return pk_sort_keyed(supply->order, supply->problem->kind_count);
}

static void set_worths(pk_rect_supply *supply)
{
	const pk_problem *problem = supply->problem;
	double best_rate = 1 / supply->room;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		best_rate = fmax(best_rate, (double)problem->kinds[k].profit / area_of(supply, k));
	for (uint32_t k = 0; k < problem->kind_count; k++)
		supply->worth[k] = problem->kinds[k].optional ? (double)problem->kinds[k].profit
		                                              : ceil(2 * best_rate * supply->room);
	supply->critical_rate = best_rate;
}

static void find_critical_rate(pk_rect_supply *supply)
{
	const pk_problem *problem = supply->problem;
	double left = supply->room;

	for (uint32_t i = 0; i < problem->kind_count && left > 0; i++) {
		uint32_t k = supply->order[i].value;
		double area = area_of(supply, k);

		if (problem->kinds[k].profit > 0)
			supply->critical_rate = supply->worth[k] / area;
		supply->capacity += fmin(problem->kinds[k].count, left / area);
		left -= problem->kinds[k].count * area;
	}
}

bool pk_rect_supply_open(pk_rect_supply *supply, const pk_problem *problem, pk_pool *pool)
{
	*supply = (pk_rect_supply){.problem = problem,
	                           .room = (double)problem->width * (double)problem->height};
	supply->worth = PK_NEW(pool, double, problem->kind_count);
	supply->counts = PK_NEW(pool, uint32_t, problem->kind_count);
	supply->order = PK_NEW(pool, pk_keyed, problem->kind_count);
	if (pool->failed)
		return false;
	set_worths(supply);
	if (!order_kinds(supply, 0, NULL))
		return false;
	find_critical_rate(supply);
	return true;
}

bool pk_rect_supply_draw(pk_rect_supply *supply, const pk_rect_packing *packing, double share,
                         double surplus, double noise, pk_random *random)
{
	const pk_problem *problem = supply->problem;
	double empty = supply->room - (double)packing->area;
	double cleared = fmin(supply->room, share * supply->room + empty);
	double budget = empty + surplus * cleared;

	memset(supply->counts, 0, problem->kind_count * sizeof *supply->counts);
	for (size_t i = 0; i < packing->rects.count; i++)
		supply->counts[packing->rects.at[i].kind]++;
	if (!order_kinds(supply, noise, random))
		return false;
	for (uint32_t i = 0; i < problem->kind_count; i++) {
		uint32_t k = supply->order[i].value;
		double more = problem->kinds[k].count - supply->counts[k],
		       area = area_of(supply, k);

		if (supply->worth[k] == 0)
			break;
		if (problem->kinds[k].optional)
			more = fmin(more, ceil(fmax(0, fmin(budget, cleared)) / area));
		supply->counts[k] += (uint32_t)more;
		budget -= more * area;
	}
	return true;
}

double pk_rect_supply_worth(const pk_rect_supply *supply, const pk_rect_packing *packing)
{
	double worth = 0;

	for (size_t i = 0; i < packing->rects.count; i++)
		worth += supply->worth[packing->rects.at[i].kind];
	return worth;
}
