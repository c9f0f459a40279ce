/*
 * A skyline as an array: the left end of each level segment from left to right, and after them a
 * point at its right end. A change writes a new array, so a depth-first search can keep one for
 * each node on its path and has nothing to undo. The skylines of geometry/ change in place.
 */
#ifndef PK_FEASIBILITY_SEGMENTS_H
#define PK_FEASIBILITY_SEGMENTS_H

#include "model/box.h"

/* Neighbours of equal height become one segment. */
static inline void pk_segments_append(pk_point *segments, uint32_t *count, pk_point left_end)
{
	if (!*count || segments[*count - 1].y != left_end.y)
		segments[(*count)++] = left_end;
}

/*
 * Writes the skyline raised to at least top.y from x = `from`, where a segment must start, to
 * top.x. Updates `count` and returns the area gained. `raised` needs room for count + 2 points.
 */
static inline pk_wide pk_segments_raise(const pk_point *old, uint32_t *count, pk_len from,
                                        pk_point top, pk_point *raised)
{
	const pk_point *end = old + *count;
	uint32_t written = 0;
	pk_wide gained = 0;

	for (; old < end; old++) {
		if (old->x < from || old->x >= top.x || old->y >= top.y) {
			pk_segments_append(raised, &written, *old);
			continue;
		}
		gained += (pk_wide)(pk_min(old[1].x, top.x) - old->x) * (top.y - old->y);
		pk_segments_append(raised, &written, (pk_point){old->x, top.y});
		if (top.x < old[1].x)
			pk_segments_append(raised, &written, (pk_point){top.x, old->y});
	}
	raised[written] = *end;
	*count = written;
	return gained;
}

/* The width of the open space just above segment k, between higher segments or the ends. */
static inline pk_len pk_segments_gap(const pk_point *segments, uint32_t count, uint32_t k)
{
	uint32_t left = k, right = k + 1;

	while (left && segments[left - 1].y <= segments[k].y)
		left--;
	while (right < count && segments[right].y <= segments[k].y)
		right++;
	return segments[right].x - segments[left].x;
}

#endif
