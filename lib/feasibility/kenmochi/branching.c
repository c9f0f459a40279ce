/*
 * The three branchings of Kenmochi et al. 2009. A rectangle goes to the bottom-left point (section
 * 4.2.1); or to any corner point of a staircase, if the result is a staircase again (4.2.2); or to
 * any corner point of a general staircase, which abandons the space below and left of it (5.2).
 * Types are tried in their order, each at the corners from left to right.
 *
 * Departure: an obstacle is a rectangle that has only one place, and that the stairs may not
 * otherwise pass.
 */
#include "feasibility/kenmochi/branching.h"

#include <string.h>

#include "feasibility/segments.h"

static bool spares_obstacles(const pk_partial_placement *partial, const pk_rect_type *type,
                             pk_box place)
{
	if (partial->branching == PK_AT_GENERAL_STAIRS)
		place.x0 = place.y0 = 0;
	for (uint32_t t = partial->box->kind_count; t < partial->type_count; t++) {
		const pk_rect_type *other = &partial->types[t];

		if (other != type && other->left && pk_box_overlaps(*other->place, place))
			return false;
	}
	return true;
}

/* Where the branch puts its rectangle. False if the branching does not allow it. */
static bool place_of(const pk_partial_placement *partial, pk_branch choice, pk_box *place)
{
	const pk_rect_type *type = &partial->types[choice.type];
	const pk_point *stair = &partial->stairs[choice.stair];
	pk_point size = type->sizes[choice.orientation], limit = {stair[1].x, partial->box->height};

	*place = (pk_box){stair->x, stair->y, stair->x + size.x, stair->y + size.y};
	if (partial->branching == PK_AT_GENERAL_STAIRS) {
		limit.x = partial->box->width;
		if (type->place) {
			*place = *type->place;
			return !choice.stair;
		}
	} else if (type->place && (type->place->x0 != stair->x || type->place->y0 != stair->y)) {
		return false;
	} else if (partial->branching == PK_AT_STAIRS && choice.stair) {
		limit.y = stair[-1].y;
	}
	return place->x1 <= limit.x && place->y1 <= limit.y;
}

static uint32_t lowest_stair(const pk_point *stairs, uint32_t count)
{
	uint32_t lowest = 0;

	for (uint32_t k = 1; k < count; k++)
		if (stairs[k].y < stairs[lowest].y)
			lowest = k;
	return lowest;
}

/* Whether a rectangle at corner k would make one stair more. */
static bool adds_a_stair(const pk_partial_placement *partial, uint32_t k, pk_box place)
{
	const pk_point *stair = &partial->stairs[k];

	return place.x1 < stair[1].x && place.y1 < (k ? stair[-1].y : partial->box->height);
}

static uint64_t mark(pk_len side)
{
	return UINT64_C(1) << (uint64_t)side % 64;
}

/*
 * At the limit on stairs, a rectangle must be as wide or as high as its stair. A bit for each such
 * length, modulo 64, rules out most rectangles without a look at the stairs.
 */
pk_branches pk_branches_of(const pk_partial_placement *partial)
{
	pk_branches branches = {0};
	const pk_point *stairs = partial->stairs;
	bool limited =
		partial->stair_count == partial->stair_limit && partial->branching == PK_AT_STAIRS;

	branches.width_marks = branches.height_marks = limited ? 0 : UINT64_MAX;
	for (uint32_t k = 0; limited && k < partial->stair_count; k++) {
		branches.width_marks |= mark(stairs[k + 1].x - stairs[k].x);
		branches.height_marks |=
			mark((k ? stairs[k - 1].y : partial->box->height) - stairs[k].y);
	}
	return branches;
}

static bool next_stair(const pk_partial_placement *partial, pk_branch *next, pk_box *place)
{
	uint32_t end = partial->stair_count;

	if (partial->branching == PK_AT_BOTTOM_LEFT) {
		end = lowest_stair(partial->stairs, end) + 1;
		next->stair = next->stair ? end : end - 1;
	}
	for (; next->stair < end; next->stair++) {
		if (!place_of(partial, *next, place) ||
		    !spares_obstacles(partial, &partial->types[next->type], *place))
			continue;
		if (partial->stair_count < partial->stair_limit ||
		    !adds_a_stair(partial, next->stair, *place))
			return true;
		pk_prune(partial->task, PK_PRUNE_STAIRS);
	}
	return false;
}

bool pk_next_branch(const pk_partial_placement *partial, pk_branches *branches, pk_branch *branch,
                    pk_box *place, pk_meter *meter)
{
	pk_branch next = branches->next;

	for (; next.type <= partial->type_count; next.type++, next.orientation = 0) {
		const pk_rect_type *type = &partial->types[next.type];

		for (; type->left && next.orientation < type->orientation_count;
		     next.orientation++, next.stair = 0) {
			pk_point size = type->sizes[next.orientation];

			if (!(mark(size.x) & branches->width_marks) &&
			    !(mark(size.y) & branches->height_marks))
				continue;
			meter->used++;
			if (next_stair(partial, &next, place)) {
				*branch = next;
				next.stair++;
				branches->next = next;
				return true;
			}
		}
	}
	return false;
}

pk_wide pk_cover_place(pk_partial_placement *partial, pk_box place, pk_point *stairs)
{
	pk_len from = partial->branching == PK_AT_GENERAL_STAIRS ? 0 : place.x0;
	pk_wide gained = pk_segments_raise(partial->stairs, &partial->stair_count, from,
	                                   (pk_point){place.x1, place.y1}, stairs);

	/* A stair at the top of the box has no corner point. */
	if (partial->branching != PK_AT_BOTTOM_LEFT && stairs[0].y == partial->box->height)
		memmove(stairs, stairs + 1, partial->stair_count-- * sizeof *stairs);
	partial->stairs = stairs;
	return gained - pk_box_area(place);
}
