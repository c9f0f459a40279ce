/* The parts of the placed copies become obstacles of a problem that has only the other copies. */
#include "construct/top-up.h"

static bool list_obstacles(const pk_problem *problem, const pk_layout *layout, pk_boxes *obstacles)
{
	bool done = true;

	for (size_t i = 0; i < problem->obstacle_count; i++)
		done &= PK_PUSH(*obstacles, problem->obstacles[i]);
	for (size_t i = 0; i < layout->count; i++) {
		const pk_spot *spot = &layout->at[i];
		const pk_orientation *orientation = &problem->orientations[spot->orientation];
		for (uint32_t part = 0; part < orientation->part_count; part++)
			done &= PK_PUSH(*obstacles,
			                pk_box_moved(pk_orientation_part(orientation, part),
			                             spot->x, spot->y));
	}
	return done;
}

bool pk_top_up(const pk_problem *problem, pk_order order, pk_meter *meter, pk_layout *layout)
{
	pk_problem rest = *problem;
	pk_pool pool = {0};
	pk_boxes obstacles = {0};
	pk_layout added = {0};

	rest.kinds = pk_pool_copy(&pool, problem->kinds, problem->kind_count, sizeof *rest.kinds);
	bool done = rest.kinds && list_obstacles(problem, layout, &obstacles);
	if (done) {
		for (size_t i = 0; i < layout->count; i++)
			rest.kinds[problem->orientations[layout->at[i].orientation].kind].count--;
		pk_count_copies(&rest);
		rest.obstacles = obstacles.at;
		rest.obstacle_count = obstacles.count;
		done = pk_construct(&rest, PK_BOTTOM_LEFT, order, meter, &added) &&
		       PK_RESERVE(added, added.count + layout->count);
	}
	for (size_t i = 0; done && i < layout->count; i++)
		added.at[added.count++] = layout->at[i];
	done = done && pk_layout_copy(layout, &added);
	free(added.at);
	free(obstacles.at);
	pk_pool_free(&pool);
	return done;
}
