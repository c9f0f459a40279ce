/* A state is saved with only as many boxes as its terrain has. */
#include "beam/block/level.h"

#include <string.h>

bool pk_level_save(pk_block_level *level, const pk_block_state *state, const pk_terrain *terrain)
{
	size_t first = level->boxes.count, steps = terrain->steps.count,
	       ledges = terrain->ledges.count;

	if (terrain->failed || !PK_RESERVE(level->states, level->states.count + 1) ||
	    !PK_RESERVE(level->boxes, first + steps + ledges))
		return false;
	level->states.at[level->states.count++] =
		(pk_saved_state){*state, terrain->ledger, first, (uint32_t)steps, (uint32_t)ledges};
	memcpy(level->boxes.at + first, terrain->steps.at, steps * sizeof(pk_box));
	memcpy(level->boxes.at + first + steps, terrain->ledges.at, ledges * sizeof(pk_box));
	level->boxes.count += steps + ledges;
	return true;
}

pk_block_state pk_level_load(const pk_block_level *level, size_t index, pk_terrain *terrain)
{
	const pk_saved_state *saved = &level->states.at[index];
	const pk_box *boxes = level->boxes.at + saved->first_box;

	terrain->ledger = saved->ledger;
	terrain->steps.count = saved->step_count;
	terrain->ledges.count = saved->ledge_count;
	memcpy(terrain->steps.at, boxes, saved->step_count * sizeof(pk_box));
	memcpy(terrain->ledges.at, boxes + saved->step_count, saved->ledge_count * sizeof(pk_box));
	return saved->state;
}

void pk_level_free(pk_block_level *level)
{
	free(level->states.at);
	free(level->boxes.at);
}
