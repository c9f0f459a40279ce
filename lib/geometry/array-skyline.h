/*
 * The skyline of a partly filled box, as an array of steps from left to right, in memory that the
 * caller owns. An update takes time linear in the steps.
 *
 * It is for searches that hold thousands of short skylines and copy one for each move, which here
 * is one memcpy. geometry/skyline.h updates one long skyline faster, but is linked and has a heap;
 * geometry/overhang-skyline.h keeps the free space under overhangs, at twice the size for a step.
 */
#ifndef PK_GEOMETRY_ARRAY_SKYLINE_H
#define PK_GEOMETRY_ARRAY_SKYLINE_H

#include "model/box.h"

/*
 * Steps 1 to `count` each reach from their x to the next one's, and differ in y from their
 * neighbours. Steps 0 and count + 1 are the walls, as high as the box.
 */
typedef struct {
	pk_point *steps;
	uint32_t count;
} pk_array_skyline;

/*
 * A valley is a step lower than both its neighbours. Returns the one whose width or headroom,
 * whichever is less, is least; or 0 if the box is full.
 */
static inline uint32_t pk_array_skyline_valley(const pk_array_skyline *skyline)
{
	const pk_point *steps = skyline->steps;
	pk_len tightest = INT64_MAX;
	uint32_t valley = 0;

	for (uint32_t i = 1; i <= skyline->count; i++) {
		pk_len width = pk_min(steps[i + 1].x - steps[i].x, steps[0].y - steps[i].y);
		bool better = (steps[i].y < steps[i - 1].y) & (steps[i].y < steps[i + 1].y) &
		              (width < tightest);
		tightest = better ? width : tightest;
		valley = better ? i : valley;
	}
	return valley;
}

/*
 * Places a w x h box at the left or right end of a step that is at least w wide, and returns where.
 * Adds at most one step.
 */
pk_box pk_array_skyline_place(pk_array_skyline *skyline, uint32_t step, pk_len w, pk_len h,
                              bool right);

/* Raises a valley to its lower neighbour, and returns the area wasted. */
pk_wide pk_array_skyline_raise(pk_array_skyline *skyline, uint32_t valley);

/*
 * Lists the maximal sizes of a box that fits above the skyline, by falling height and rising width,
 * and returns how many. `sizes` has space for one for each step.
 */
uint32_t pk_array_skyline_free_sizes(const pk_array_skyline *skyline, pk_point *sizes);

/* Moves a box vertically to rest on the skyline, and returns where. Adds at most two steps. */
pk_box pk_array_skyline_drop(pk_array_skyline *skyline, pk_box box);

/* The skyline of an empty box, which takes the first three of `steps`. */
pk_array_skyline pk_array_skyline_empty(pk_point *steps, pk_point sides);

#endif
