/* A node is saved with only as many boxes as its skyline has. */
#include "beam/block/level.h"

#include <string.h>

bool pk_block_level_save(pk_block_level *level, const pk_block_node *node,
                         const pk_overhang_skyline *skyline)
{
	size_t first = level->boxes.count, steps = skyline->steps.count,
	       overhangs = skyline->overhangs.count;

	if (skyline->failed || !PK_RESERVE(level->nodes, level->nodes.count + 1) ||
	    !PK_RESERVE(level->boxes, first + steps + overhangs))
		return false;
	level->nodes.at[level->nodes.count++] = (pk_saved_block_node){
		*node, skyline->totals, first, (uint32_t)steps, (uint32_t)overhangs};
	memcpy(level->boxes.at + first, skyline->steps.at, steps * sizeof(pk_box));
	memcpy(level->boxes.at + first + steps, skyline->overhangs.at, overhangs * sizeof(pk_box));
	level->boxes.count += steps + overhangs;
	return true;
}

pk_block_node pk_block_level_load(const pk_block_level *level, size_t index,
                                  pk_overhang_skyline *skyline)
{
	const pk_saved_block_node *saved = &level->nodes.at[index];
	const pk_box *boxes = level->boxes.at + saved->first_box;

	skyline->totals = saved->totals;
	skyline->steps.count = saved->step_count;
	skyline->overhangs.count = saved->overhang_count;
	memcpy(skyline->steps.at, boxes, saved->step_count * sizeof(pk_box));
	memcpy(skyline->overhangs.at, boxes + saved->step_count,
	       saved->overhang_count * sizeof(pk_box));
	return saved->node;
}

void pk_block_level_free(pk_block_level *level)
{
	free(level->nodes.at);
	free(level->boxes.at);
}
