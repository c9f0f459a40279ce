/*
 * The hub and one arm of a pinwheel fix a side of two more arms, and those fix the last. So with
 * the tiles hashed by side, a search for a pinwheel costs about the square of their number, and one
 * for a pair is linear. A pinwheel's mirror image joins the same tiles, so only one of the two is
 * sought.
 */
#include "feasibility/perfect/groups.h"

#include <string.h>

void pk_tiles_allocate(pk_tiles *tiles, size_t most_groups, pk_pool *pool)
{
	tiles->tiles = PK_NEW(pool, pk_tile, 2 * most_groups + 1);
	tiles->next_of_width = PK_NEW(pool, uint16_t, 2 * most_groups + 1);
	tiles->next_of_height = PK_NEW(pool, uint16_t, 2 * most_groups + 1);
}

static size_t bucket(pk_len side)
{
	return (uint64_t)side * UINT64_C(0x9e3779b97f4a7c15) >> 56;
}

static void add_tile(pk_tiles *tiles, pk_tile tile)
{
	if (tile.w > tiles->room.x || tile.h > tiles->room.y)
		return;
	uint16_t index = (uint16_t)++tiles->count;
	tiles->tiles[index] = tile;
	tiles->next_of_width[index] = tiles->first_of_width[bucket(tile.w)];
	tiles->next_of_height[index] = tiles->first_of_height[bucket(tile.h)];
	tiles->first_of_width[bucket(tile.w)] = tiles->first_of_height[bucket(tile.h)] = index;
}

bool pk_tiles_list(pk_tiles *tiles, const pk_joined_group *groups, const uint32_t *chosen,
                   size_t count)
{
	tiles->count = 0;
	memset(tiles->first_of_width, 0, sizeof tiles->first_of_width);
	memset(tiles->first_of_height, 0, sizeof tiles->first_of_height);
	for (size_t i = 0; i < count; i++) {
		const pk_joined_group *group = &groups[chosen[i]];
		uint32_t before = tiles->count;

		add_tile(tiles, (pk_tile){group->w, group->h, chosen[i], false});
		if (group->turns && group->w != group->h)
			add_tile(tiles, (pk_tile){group->h, group->w, chosen[i], true});
		if (tiles->count == before)
			return false;
	}
	return true;
}

/* The next tile of that width after tile `at`, or the first if `at` is 0. */
static uint32_t of_width(const pk_tiles *tiles, pk_len width, uint32_t at)
{
	at = at ? tiles->next_of_width[at] : tiles->first_of_width[bucket(width)];
	while (at && tiles->tiles[at].w != width)
		at = tiles->next_of_width[at];
	return at;
}

static uint32_t of_height(const pk_tiles *tiles, pk_len height, uint32_t at)
{
	at = at ? tiles->next_of_height[at] : tiles->first_of_height[bucket(height)];
	while (at && tiles->tiles[at].h != height)
		at = tiles->next_of_height[at];
	return at;
}

static bool accept(const pk_tiles *tiles, pk_joined_group found, pk_joined_group *whole)
{
	if (found.w > tiles->room.x || found.h > tiles->room.y)
		return false;
	for (uint32_t i = 1; i < found.member_count; i++)
		for (uint32_t j = 0; j < i; j++)
			if (found.members[i].group == found.members[j].group)
				return false;
	*whole = found;
	return true;
}

bool pk_tiles_find_pair(const pk_tiles *tiles, pk_joined_group *whole, pk_meter *meter)
{
	const pk_tile *all = tiles->tiles;

	for (uint32_t i = 1; i <= tiles->count; i++, meter->used++) {
		pk_tile own = all[i];

		for (uint32_t j = 0; (j = of_width(tiles, own.w, j)) > i;)
			if (accept(tiles,
			           (pk_joined_group){own.w,
			                             own.h + all[j].h,
			                             {own, all[j]},
			                             .member_count = 2},
			           whole))
				return true;
		for (uint32_t j = 0; (j = of_height(tiles, own.h, j)) > i;)
			if (accept(tiles,
			           (pk_joined_group){own.w + all[j].w,
			                             own.h,
			                             {own, all[j]},
			                             .member_count = 2},
			           whole))
				return true;
	}
	return false;
}

static bool complete_pinwheel(const pk_tiles *tiles, pk_tile first, pk_tile hub,
                              pk_joined_group *whole, pk_meter *meter)
{
	const pk_tile *all = tiles->tiles;

	for (uint32_t d = 0; (d = of_width(tiles, first.w - hub.w, d)); meter->used++)
		for (uint32_t b = 0; all[d].h > hub.h && (b = of_height(tiles, first.h + hub.h, b));
		     meter->used++)
			for (uint32_t c = 0; (c = of_width(tiles, all[b].w + hub.w, c));)
				if (all[c].h == all[d].h - hub.h &&
				    accept(tiles,
				           (pk_joined_group){first.w + all[b].w,
				                             first.h + all[d].h,
				                             {first, all[b], all[c], all[d], hub},
				                             .member_count = PK_PINWHEEL},
				           whole))
					return true;
	return false;
}

bool pk_tiles_find_pinwheel(const pk_tiles *tiles, pk_joined_group *whole, pk_meter *meter)
{
	const pk_tile *end = tiles->tiles + tiles->count + 1;

	for (const pk_tile *hub = tiles->tiles + 1; hub < end;
	     hub++, meter->used += tiles->count / 2)
		for (const pk_tile *first = tiles->tiles + 1; first < end; first++)
			if (first->w > hub->w &&
			    complete_pinwheel(tiles, *first, *hub, whole, meter))
				return true;
	return false;
}

/* The depth of the calls is below PK_MOST_JOINED. */
void pk_tile_lay(pk_task *task, const pk_joined_group *groups, pk_tile tile, pk_point at)
{
	const pk_joined_group *group = &groups[tile.group];
	const pk_tile *arms = group->members;
	pk_point offsets[PK_PINWHEEL] = {{0, 0},
	                                 {arms[0].w, 0},
	                                 {arms[3].w, arms[1].h},
	                                 {0, arms[0].h},
	                                 {arms[3].w, arms[0].h}};

	if (!group->member_count)
		pk_task_put(task, group->orientations[tile.turned], at.x, at.y);
	if (arms[0].w == group->w) /* one above the other */
		offsets[1] = offsets[3];
	for (uint32_t i = 0; i < group->member_count; i++) {
		pk_point offset = tile.turned ? (pk_point){offsets[i].y, offsets[i].x} : offsets[i];
		pk_tile member = arms[i];

		member.turned ^= tile.turned;
		pk_tile_lay(task, groups, member, (pk_point){at.x + offset.x, at.y + offset.y});
	}
}
