#include "improve/profile.h"

#include "base/sort.h"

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

/* Makes a ledge at 0 from each distinct x of an edge, and notes the ledge of each edge. */
static void cut_ledges(pk_profile *profile, const pk_keyed *edges, size_t count, uint32_t *ledge_of,
                       pk_point sides)
{
	pk_point *ledges = profile->ledges;
	uint32_t last = 1;

	ledges[0] = (pk_point){0, sides.y};
	ledges[1] = (pk_point){0, 0};
	for (size_t i = 0; i < count; i++) {
		if (edges[i].key > ledges[last].x)
			ledges[++last] = (pk_point){edges[i].key, 0};
		ledge_of[edges[i].value] = last;
	}
	profile->count = last - (ledges[last].x == sides.x);
}

static void drop(pk_point *ledges, uint32_t first, uint32_t end, pk_box *box)
{
	pk_len rest = 0;

	for (uint32_t i = first; i < end; i++)
		rest = pk_max(rest, ledges[i].y);
	*box = pk_box_moved(*box, 0, rest - box->y0);
	for (uint32_t i = first; i < end; i++)
		ledges[i].y = box->y1;
}

static void join_all(pk_profile *profile, pk_point sides)
{
	pk_point *ledges = profile->ledges;
	uint32_t kept = 1;

	for (uint32_t i = 2; i <= profile->count; i++)
		if (ledges[i].y != ledges[kept].y)
			ledges[++kept] = ledges[i];
	profile->count = kept;
	ledges[kept + 1] = sides;
}

bool pk_profile_settle(pk_profile *profile, pk_piece *pieces, size_t count, pk_point sides)
{
	pk_keyed *edges = calloc(2 * count + 1, sizeof *edges);
	uint32_t *ledge_of = calloc(2 * count + 1, sizeof *ledge_of);

	for (uint32_t i = 0; edges && i < 2 * count; i++)
		edges[i] = (pk_keyed){i % 2 ? pieces[i / 2].box.x1 : pieces[i / 2].box.x0, i};
	bool sorted = edges && ledge_of && pk_sort_keyed(edges, 2 * count);
	if (sorted) {
		cut_ledges(profile, edges, 2 * count, ledge_of, sides);
		for (size_t i = 0; i < count; i++)
			drop(profile->ledges, ledge_of[2 * i], ledge_of[2 * i + 1], &pieces[i].box);
		join_all(profile, sides);
	}
	free(edges);
	free(ledge_of);
	return sorted;
}
