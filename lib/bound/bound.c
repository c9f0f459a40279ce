/* Bounds from areas, resized areas, the largest item, and the lengths that items can make. */
#include "bound/bound.h"

#include "bound/dual-feasible.h"
#include "bound/profit-bound.h"
#include "bound/side-sums.h"
#include "model/sheet.h"

/* Limits that keep a bound to about a millisecond. Work is counted in parts looked at. */
enum { MOST_DUALS = 128, MOST_WORK = 200000, MOST_SIDES_TRIED = 100000 };

/* How many passes over the orientations a bound can afford. */
static size_t passes(const pk_problem *problem)
{
	size_t parts = 1;

	for (uint32_t i = 0; i < problem->orientation_count; i++)
		parts += problem->orientations[i].part_count;
	return MOST_WORK / parts + 1;
}

static pk_wide room_in(const pk_problem *problem, pk_len width, pk_len height)
{
	if (problem->obstacle_form != PK_DISJOINT)
		return (pk_wide)width * height;
	return pk_container_room(pk_problem_container(problem, width, height));
}

pk_point pk_least_sides(const pk_problem *problem, const pk_kind *kind, pk_len width)
{
	pk_point least = {INT64_MAX, INT64_MAX};

	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		const pk_orientation *sides = &problem->orientations[kind->first_orientation + i];

		if (sides->w <= width)
			least = (pk_point){pk_min(least.x, sides->w), pk_min(least.y, sides->h)};
	}
	return least;
}

double pk_copies_across(const pk_problem *problem)
{
	pk_wide heights = 0;

	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++)
		heights += (pk_wide)problem->orientations[kind->first_orientation].h * kind->count;
	return heights > 0 ? (double)heights * (double)problem->width / (double)problem->area : 0;
}

bool pk_has_wide_copies(const pk_problem *problem)
{
	const double least_share = 0.3; /* set by trial */
	size_t wide = 0;

	for (const pk_kind *kind = problem->kinds; kind < problem->kinds + problem->kind_count;
	     kind++)
		if (pk_least_sides(problem, kind, problem->width).x > problem->width / 2)
			wide += kind->count;
	return (double)wide >= least_share * (double)problem->copies;
}

pk_point pk_largest_sides(const pk_problem *problem, pk_len width)
{
	pk_point most = {problem->fixed_w, problem->fixed_h};

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		pk_point least = pk_least_sides(problem, &problem->kinds[k], width);

		most = (pk_point){pk_max(most.x, least.x), pk_max(most.y, least.y)};
	}
	return most;
}

/* The resized area of the copies that fit, the largest of them, and how many do not fit. */
typedef struct {
	pk_wide total, largest;
	size_t misfits;
} resized_total;

static resized_total resized_load(const pk_problem *problem, pk_dual across, pk_dual up)
{
	resized_total sum = {0};

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		pk_wide area = pk_dual_area(problem, &problem->kinds[k], across, up);
		if (area == PK_INFINITE) {
			sum.misfits += problem->kinds[k].count;
			continue;
		}
		sum.total += area * problem->kinds[k].count;
		sum.largest = pk_wide_max(sum.largest, area);
	}
	return sum;
}

static pk_len height_for_area(const pk_problem *problem, pk_len width, pk_len low, pk_len high)
{
	while (low < high) {
		pk_len middle = low + (high - low) / 2;
		if (room_in(problem, width, middle) >= problem->area)
			high = middle;
		else
			low = middle + 1;
	}
	return low;
}

pk_len pk_height_bound(const pk_problem *problem, pk_len width)
{
	const pk_len too_high = problem->height + 1;
	pk_wide height = pk_largest_sides(problem, width).y;
	pk_dual duals[MOST_DUALS], same = {PK_DUAL_SAME, 0, INT64_MAX};

	if (height >= too_high || problem->copies == 0)
		return (pk_len)pk_wide_min(height, too_high);
	width = pk_sum_at_most(problem, false, width);
	size_t count = pk_list_duals(problem, false, width, duals,
	                             (size_t)pk_min((pk_len)passes(problem), MOST_DUALS));
	for (size_t i = 0; i < count; i++)
		height = pk_wide_max(height,
		                     pk_divide_up(resized_load(problem, duals[i], same).total,
		                                  pk_dual_size(duals[i], width)));
	if (height >= too_high)
		return too_high;
	if (problem->obstacle_count > 0)
		return height_for_area(problem, width, (pk_len)height, too_high);
	return pk_sum_at_least(problem, true, (pk_len)height);
}

static pk_wide strip_bound(const pk_problem *problem)
{
	pk_len height = pk_height_bound(problem, problem->width);

	return height > problem->height ? PK_INFINITE : pk_problem_value(problem, 0, height);
}

static pk_wide fewest_left_out(resized_total sum, pk_wide room)
{
	return (pk_wide)sum.misfits + (sum.largest > 0 && sum.total > room
	                                       ? pk_divide_up(sum.total - room, sum.largest)
	                                       : 0);
}

/* The fewest copies to leave out so that the rest have room, by area. 0 if kinds are unsorted. */
static pk_wide largest_left_out(const pk_problem *problem, pk_wide room)
{
	pk_wide excess = problem->area - room, count = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		if (k > 0 && kind->area > kind[-1].area)
			return 0;
		pk_wide dropped =
			excess > 0 ? pk_wide_min(kind->count, pk_divide_up(excess, kind->area)) : 0;
		count += dropped;
		excess -= dropped * kind->area;
	}
	return count;
}

static pk_wide box_bound(const pk_problem *problem)
{
	pk_len width = pk_sum_at_most(problem, false, problem->width);
	pk_len height = pk_sum_at_most(problem, true, problem->height);
	size_t most = (size_t)pk_min(pk_square_root((pk_wide)passes(problem)), MOST_DUALS);
	pk_dual across[MOST_DUALS], up[MOST_DUALS];
	size_t columns = pk_list_duals(problem, false, width, across, most);
	size_t rows = pk_list_duals(problem, true, height, up, most);
	pk_wide left_out = largest_left_out(problem, room_in(problem, width, height));

	for (size_t i = 0; i < columns; i++) {
		for (size_t j = 0; j < rows; j++) {
			pk_wide room = i + j == 0 ? room_in(problem, width, height)
			                          : (pk_wide)pk_dual_size(across[i], width) *
			                                    pk_dual_size(up[j], height);
			left_out = pk_wide_max(
				left_out,
				fewest_left_out(resized_load(problem, across[i], up[j]), room));
		}
	}
	return left_out * PK_VALUE_UNIT;
}

static pk_wide left_out_profit_bound(const pk_problem *problem)
{
	pk_wide profit = pk_profit_bound(problem, MOST_WORK);

	return profit < 0 ? PK_INFINITE : pk_profit_left_out(problem, profit);
}

static pk_wide true_area(const pk_problem *problem)
{
	pk_wide area = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		area += problem->kinds[k].true_area * problem->kinds[k].count;
	return area;
}

/* The least value of a box that holds the area, among those whose given side is the shorter. */
static pk_wide least_box(const pk_problem *problem, pk_point least, bool heights, pk_len last)
{
	pk_wide best = PK_INFINITE;

	for (pk_len side = heights ? least.y : least.x; side <= last; side++) {
		pk_wide other =
			pk_wide_max(pk_divide_up(problem->area, side), heights ? least.x : least.y);
		pk_wide width = heights ? other : side, height = heights ? side : other;
		if (width <= problem->width && height <= problem->height)
			best = pk_wide_min(
				best, pk_problem_value(problem, (pk_len)width, (pk_len)height));
	}
	return best;
}

/* Powers of two are so few that each width can have the bound of a strip. */
static pk_wide least_pow2_box(const pk_problem *problem, pk_point least)
{
	pk_wide best = PK_INFINITE;

	for (pk_len width = pk_max(least.x, 1); width <= problem->width; width++) {
		width = pk_full_width(problem, width);
		pk_wide by_area = pk_wide_max(pk_divide_up(problem->area, width), least.y);
		if (by_area > problem->height ||
		    pk_problem_value(problem, width, (pk_len)by_area) >= best)
			continue;
		pk_len height = pk_height_bound(problem, width);
		if (height <= problem->height)
			best = pk_wide_min(best, pk_problem_value(problem, width, height));
	}
	return best;
}

static pk_wide free_bound(const pk_problem *problem)
{
	pk_point least = pk_largest_sides(problem, problem->width);
	pk_len root = pk_square_root(problem->area) + 1;

	if (pk_height_bound(problem, problem->width) > problem->height)
		return PK_INFINITE;
	if (problem->side_rule.pow2 && problem->copies > 0)
		return least_pow2_box(problem, least);
	pk_wide plain =
		pk_wide_max(pk_problem_value(problem, least.x, least.y), true_area(problem));
	if (problem->copies == 0 || root - pk_min(least.x, least.y) > MOST_SIDES_TRIED)
		return plain;
	return pk_wide_max(plain,
	                   pk_wide_min(least_box(problem, least, false, pk_max(root, least.x)),
	                               least_box(problem, least, true, pk_max(root, least.y))));
}

/* Each of the three is the least over the kind's orientations; `area` is the least true area. */
static pk_costs least_costs(const pk_problem *problem, const pk_kind *kind, pk_wide *area)
{
	pk_costs least = {PK_INFINITE, PK_INFINITE, PK_INFINITE};

	*area = PK_INFINITE;
	for (uint32_t i = kind->first_orientation;
	     i < kind->first_orientation + kind->orientation_count; i++) {
		const pk_orientation *orientation = &problem->orientations[i];
		const pk_orientation_cost *cost = &problem->costs[i];
		pk_len w = orientation->w - problem->gap, h = orientation->h - problem->gap;
		least.x = pk_wide_min(least.x, cost->x ? pk_curve_least(cost->x) : w);
		least.y = pk_wide_min(least.y, cost->y ? pk_curve_least(cost->y) : h);
		least.mode = pk_wide_min(least.mode, cost->mode);
		/* Only a copy with no curves is sure to lie in the box that the costs measure. */
		pk_wide inside = cost->x || cost->y ? 0 : (pk_wide)w * h;
		*area = pk_wide_min(
			*area, pk_wide_min(inside, orientation->parts ? kind->true_area : inside));
	}
	if (problem->mode_combination == PK_SUM)
		least.mode *= kind->count;
	*area *= kind->count;
	return least;
}

static pk_wide costs_bound(const pk_problem *problem)
{
	pk_costs all = {problem->fixed_x_cost, problem->fixed_y_cost, problem->fixed_mode_cost};
	pk_wide area = 0, own;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		all = pk_join_costs(problem->mode_combination, all,
		                    least_costs(problem, &problem->kinds[k], &own));
		area += own;
	}
	pk_len root = pk_square_root(area);
	pk_wide by_area = problem->combination == PK_PRODUCT
	                          ? area + all.mode * PK_UNIT
	                          : pk_total_cost(problem->combination, root, root, all.mode);
	if (all.x == PK_INFINITE || all.y == PK_INFINITE)
		return PK_INFINITE;
	/* A cost too large to hold proves nothing. */
	pk_wide by_sides = pk_total_cost(problem->combination, all.x, all.y, all.mode);
	return by_sides == PK_INFINITE ? by_area : pk_wide_max(by_area, by_sides);
}

pk_wide pk_value_bound(const pk_problem *problem)
{
	switch (problem->goal->objective) {
	case PK_LEAST_AREA:
		return free_bound(problem);
	case PK_LEAST_HEIGHT:
		return strip_bound(problem);
	case PK_LEAST_LEFT_OUT:
		return pk_has_profits(problem) ? left_out_profit_bound(problem)
		                               : box_bound(problem);
	case PK_LEAST_STOCK_COST:
		return pk_sheet_bound(problem, MOST_WORK);
	case PK_LEAST_SPATIAL_COST:
		return costs_bound(problem);
	}
	return 0;
}
