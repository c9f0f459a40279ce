#include "model/layout.h"

#include <string.h>

#include "base/sort.h"
#include "model/sheet.h"

pk_point pk_layout_extent(const pk_problem *problem, const pk_layout *layout)
{
	pk_point extent = {problem->fixed_w, problem->fixed_h};

	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		extent.x = pk_max(extent.x, spot->x + problem->orientations[spot->orientation].w);
		extent.y = pk_max(extent.y, spot->y + problem->orientations[spot->orientation].h);
	}
	return extent;
}

static pk_wide area_of(const pk_problem *problem, const pk_spot *spot)
{
	return problem->kinds[problem->orientations[spot->orientation].kind].area;
}

static pk_wide spatial_cost(const pk_problem *problem, const pk_layout *layout)
{
	pk_costs all = {problem->fixed_x_cost, problem->fixed_y_cost, problem->fixed_mode_cost};

	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		const pk_orientation_cost *cost = &problem->costs[spot->orientation];
		pk_costs own = {pk_axis_cost(cost->x, spot->x, orientation->w - problem->gap),
		                pk_axis_cost(cost->y, spot->y, orientation->h - problem->gap),
		                cost->mode};
		all = pk_join_costs(problem->mode_combination, all, own);
	}
	return pk_total_cost(problem->combination, all.x, all.y, all.mode);
}

/* `uses` lists the spots by sheet, and with PK_NONE the sheets that hold a copy that stays. */
static void add_up_sheets(const pk_problem *problem, const pk_layout *layout, const pk_keyed *uses,
                          size_t count, pk_score *score)
{
	pk_wide most_spare = 0;

	for (size_t first = 0, end = 0; first < count; first = end) {
		pk_wide taken = 0;
		for (; end < count && uses[end].key == uses[first].key; end++)
			if (uses[end].value != PK_NONE)
				taken += area_of(problem, &layout->at[uses[end].value]);
		pk_sheet sheet = {(uint32_t)(uses[first].key >> 32), (uint32_t)uses[first].key};
		score->value += problem->stocks[sheet.stock].cost;
		most_spare = pk_wide_max(
			most_spare, pk_container_room(pk_sheet_container(problem, sheet)) - taken);
	}
	score->tie = -most_spare;
}

static pk_score score_sheets(const pk_problem *problem, const pk_layout *layout)
{
	pk_keyed *uses = malloc((layout->count + problem->marked_count + 1) * sizeof *uses);
	pk_score score = {.missing = problem->copies - layout->count};
	size_t count = 0;

	if (!uses)
		return PK_NO_SCORE;
	for (; count < layout->count; count++)
		uses[count] = (pk_keyed){pk_sheet_key(layout->at[count].on), (uint32_t)count};
	for (uint32_t i = 0; i < problem->marked_count; i++)
		if (problem->marked[i].used)
			uses[count++] = (pk_keyed){pk_sheet_key(problem->marked[i].sheet), PK_NONE};
	if (pk_sort_keyed(uses, count))
		add_up_sheets(problem, layout, uses, count, &score);
	else
		score = PK_NO_SCORE;
	free(uses);
	return score;
}

static pk_score score_left_out(const pk_problem *problem, const pk_layout *layout)
{
	size_t missing = problem->copies - layout->count;
	pk_wide area = problem->area;

	for (size_t i = 0; i < layout->count; i++)
		area -= area_of(problem, &layout->at[i]);
	return (pk_score){missing, (pk_wide)missing * PK_VALUE_UNIT, area};
}

static pk_score score_profit(const pk_problem *problem, const pk_layout *layout)
{
	pk_score score = {.tie = problem->area};
	pk_wide profit = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++)
		score.missing += problem->kinds[k].optional ? 0 : problem->kinds[k].count;
	for (size_t i = 0; i < layout->count; i++) {
		const pk_kind *kind =
			&problem->kinds[problem->orientations[layout->at[i].orientation].kind];
		score.missing -= !kind->optional;
		score.tie -= kind->area;
		profit += kind->profit;
	}
	score.value = pk_profit_left_out(problem, profit);
	return score;
}

static void score_extent(const pk_problem *problem, const pk_layout *layout, pk_score *score)
{
	pk_point extent = pk_layout_extent(problem, layout);

	score->value = pk_problem_value(problem, extent.x, extent.y);
	if (problem->goal->open_width && problem->side_rule.pow2) {
		pk_point sides = pk_problem_sides(problem, extent.x, extent.y);
		score->tie = pk_max(sides.x, sides.y);
	}
}

pk_score pk_layout_score(const pk_problem *problem, const pk_layout *layout)
{
	pk_score score = {.missing = problem->copies - layout->count};

	switch (problem->goal->objective) {
	case PK_LEAST_AREA:
	case PK_LEAST_HEIGHT:
		score_extent(problem, layout, &score);
		break;
	case PK_LEAST_LEFT_OUT:
		return pk_has_profits(problem) ? score_profit(problem, layout)
		                               : score_left_out(problem, layout);
	case PK_LEAST_STOCK_COST:
		return score_sheets(problem, layout);
	case PK_LEAST_SPATIAL_COST:
		score.value = spatial_cost(problem, layout);
		break;
	}
	return score.value == PK_INFINITE ? PK_NO_SCORE : score;
}

bool pk_layout_copy(pk_layout *to, const pk_layout *from)
{
	if (!PK_RESERVE(*to, from->count))
		return false;
	if (from->count > 0)
		memmove(to->at, from->at, from->count * sizeof *from->at);
	to->count = from->count;
	return true;
}
