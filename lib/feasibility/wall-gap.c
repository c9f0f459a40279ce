/*
 * Dominance at the walls (Korf 2003; the forbidden gaps of Simonis and O'Sullivan 2008). Only
 * copies no wider than the gap can reach in between a copy and the wall. If all of those fit the
 * gap together, the copy can slide to the wall and they can take the space that it leaves. They
 * must be of later kinds, so that doing this kind by kind undoes nothing. They are packed on
 * shelves by first fit, which may miss a gap but is quick.
 */
#include "feasibility/wall-gap.h"

enum { MOST_SHELVES = 32 };

typedef struct {
	pk_point rooms[MOST_SHELVES]; /* the width that is left of each, and its height */
	size_t count;
	pk_point rest; /* above them */
} shelves;

static bool shelve(shelves *all, const pk_orientation *orientation)
{
	pk_point *room = all->rooms;

	while (room < all->rooms + all->count &&
	       (room->x < orientation->w || room->y < orientation->h))
		room++;
	if (room == all->rooms + all->count) {
		if (all->count == MOST_SHELVES || all->rest.y < orientation->h)
			return false;
		all->rooms[all->count++] = (pk_point){all->rest.x, orientation->h};
		all->rest.y -= orientation->h;
	}
	room->x -= orientation->w;
	return true;
}

/* The widest orientation of the kind that is no wider than the gap, or NULL. */
static const pk_orientation *widest_within(const pk_problem *box, const pk_kind *kind, pk_len gap)
{
	const pk_orientation *first = &box->orientations[kind->first_orientation], *widest = NULL;

	for (const pk_orientation *at = first; at < first + kind->orientation_count; at++)
		if (at->w <= gap && (!widest || at->w > widest->w))
			widest = at;
	return widest;
}

static bool is_dominated(const pk_problem *box, const pk_orientation *beside, pk_len gap)
{
	shelves all = {.rest = {gap, beside->h}};

	for (uint32_t k = 0; k < box->kind_count; k++) {
		const pk_orientation *narrow = widest_within(box, &box->kinds[k], gap);

		for (uint32_t copy = k == beside->kind; narrow && copy < box->kinds[k].count;
		     copy++)
			if (k <= beside->kind || !shelve(&all, narrow))
				return false;
	}
	return true;
}

pk_len pk_dominated_wall_gap(const pk_problem *box, const pk_orientation *orientation)
{
	pk_len gap = 0;

	while (!box->obstacle_count && gap + orientation->w < box->width &&
	       is_dominated(box, orientation, gap + 1))
		gap++;
	return gap;
}
