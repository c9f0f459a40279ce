#include "beam/rect/profile.h"

#include <string.h>

/* Joins a ledge to the one before it, if they are level and neither is a wall. */
static void join(pk_profile *profile, uint32_t ledge)
{
	pk_point *ledges = profile->ledges;

	if (ledge < 2 || ledge > profile->count || ledges[ledge].y != ledges[ledge - 1].y)
		return;
	for (uint32_t i = ledge; i <= profile->count; i++)
		ledges[i] = ledges[i + 1];
	profile->count--;
}

pk_box pk_profile_cover(pk_profile *profile, uint32_t ledge, pk_len w, pk_len h, bool right)
{
	pk_point *ledges = profile->ledges;
	pk_len x0 = ledges[ledge].x, x1 = ledges[ledge + 1].x, y = ledges[ledge].y;

	if (w < x1 - x0) {
		for (uint32_t i = ++profile->count; i >= ledge; i--)
			ledges[i + 1] = ledges[i];
		ledges[ledge + 1].x = right ? x1 - w : x0 + w;
		ledge += right;
	}
	pk_box box = {ledges[ledge].x, y, ledges[ledge].x + w, y + h};
	ledges[ledge].y = box.y1;
	join(profile, ledge + 1);
	join(profile, ledge);
	return box;
}

pk_wide pk_profile_abandon(pk_profile *profile, uint32_t valley)
{
	const pk_point *at = &profile->ledges[valley];

	return pk_box_area(pk_profile_cover(profile, valley, at[1].x - at->x,
	                                    pk_min(at[-1].y, at[1].y) - at->y, false));
}

uint32_t pk_profile_rooms(const pk_profile *profile, pk_point *rooms)
{
	const pk_point *ledges = profile->ledges;
	pk_len top = ledges[0].y;
	uint32_t count = 0, kept = 0;

	for (uint32_t i = 1; i <= profile->count; i++) {
		uint32_t left = i, right = i + 1, at = count;
		if (ledges[i].y == top)
			continue;
		while (ledges[left - 1].y <= ledges[i].y)
			left--;
		while (ledges[right].y <= ledges[i].y)
			right++;
		pk_point room = {ledges[right].x - ledges[left].x, top - ledges[i].y};
		for (count++; at > 0 && rooms[at - 1].y < room.y; at--)
			rooms[at] = rooms[at - 1];
		rooms[at] = room;
	}
	for (uint32_t i = 0; i < count; i++)
		if (kept == 0 || rooms[i].x > rooms[kept - 1].x)
			rooms[kept++] = rooms[i];
	return kept;
}

/* The ledge that holds x. */
static uint32_t ledge_at(const pk_profile *profile, pk_len x)
{
	uint32_t low = 1, high = profile->count;

	while (low < high) {
		uint32_t middle = high - (high - low) / 2;
		if (profile->ledges[middle].x <= x)
			low = middle;
		else
			high = middle - 1;
	}
	return low;
}

pk_box pk_profile_drop(pk_profile *profile, pk_box box)
{
	pk_point *ledges = profile->ledges;
	uint32_t first = ledge_at(profile, box.x0), end = first;
	pk_len rest = 0;

	for (; ledges[end].x < box.x1; end++)
		rest = pk_max(rest, ledges[end].y);
	box = pk_box_moved(box, 0, rest - box.y0);

	/* The ledges under the box give way to its top, and to what shows of the outer two. */
	pk_point remnant = {box.x1, ledges[end - 1].y};
	bool shows = box.x1 < ledges[end].x;
	uint32_t top = first + (ledges[first].x < box.x0), next = top + 1 + shows;
	memmove(&ledges[next], &ledges[end], (profile->count + 2 - end) * sizeof *ledges);
	profile->count = profile->count + next - end;
	ledges[top] = (pk_point){box.x0, box.y1};
	if (shows)
		ledges[top + 1] = remnant;
	join(profile, top + 1);
	join(profile, top);
	return box;
}

pk_profile pk_empty_profile(pk_point *ledges, pk_point sides)
{
	ledges[0] = (pk_point){0, sides.y};
	ledges[1] = (pk_point){0, 0};
	ledges[2] = sides;
	return (pk_profile){ledges, 1};
}
