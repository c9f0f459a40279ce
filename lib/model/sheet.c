#include "model/sheet.h"

uint32_t pk_first_marked(const pk_problem *problem, pk_sheet sheet)
{
	uint32_t low = 0, high = problem->marked_count;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;
		if (pk_sheet_compare(problem->marked[middle].sheet, sheet) < 0)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const pk_marked_sheet *pk_sheet_marks(const pk_problem *problem, pk_sheet sheet)
{
	uint32_t at = pk_first_marked(problem, sheet);

	if (at == problem->marked_count || pk_sheet_compare(problem->marked[at].sheet, sheet) != 0)
		return NULL;
	return &problem->marked[at];
}

pk_container pk_sheet_container(const pk_problem *problem, pk_sheet sheet)
{
	const pk_folded_stock *stock = &problem->stocks[sheet.stock];
	const pk_marked_sheet *marks = pk_sheet_marks(problem, sheet);

	return (pk_container){stock->w,
	                      stock->h,
	                      marks ? marks->obstacles : problem->obstacles,
	                      marks ? marks->obstacle_count : problem->obstacle_count,
	                      sheet,
	                      marks ? marks->fixed : problem->fixed};
}

pk_container pk_problem_container(const pk_problem *problem, pk_len width, pk_len height)
{
	return (pk_container){width,  height,        problem->obstacles, problem->obstacle_count,
	                      {0, 0}, problem->fixed};
}

pk_wide pk_container_room(pk_container container)
{
	pk_box all = {0, 0, container.width, container.height};
	pk_wide room = pk_box_area(all);

	for (size_t i = 0; i < container.obstacle_count; i++)
		if (pk_box_overlaps(container.obstacles[i], all))
			room -= pk_box_area(pk_box_common(container.obstacles[i], all));
	return room;
}
