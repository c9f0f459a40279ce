/*
 * The free space of a container that is being filled from below with rectilinear blocks.
 *
 * It is the space above a skyline of steps, less some overhangs: boxes with free space beneath
 * them, such as the arm of a T, the top of a frame, an obstacle, or the top of the container. All
 * that lies below the skyline is either covered or counted as waste.
 *
 * The other skylines (geometry/skyline.h, geometry/array-skyline.h) lose the space under whatever
 * is placed. This one keeps it, and stores steps as boxes so that one loop can test both sorts.
 */
#ifndef PK_GEOMETRY_OVERHANG_SKYLINE_H
#define PK_GEOMETRY_OVERHANG_SKYLINE_H

#include "model/box.h"

/* Stands for infinity, as in the height of a wall: above any coordinate, with room to add one. */
#define PK_UNBOUNDED (INT64_C(1) << 62)

/* Running totals: the area wasted, and the change in the free space's outline and corners. */
typedef struct {
	double waste, outline;
	int32_t corners;
	uint32_t admitted; /* how many obstacles have become overhangs */
} pk_space_totals;

/* Nothing left to place can use a gap that is narrower, or lower, than this. */
typedef struct {
	pk_len width, height;
} pk_clearance;

/* Starts as {0}. */
typedef struct {
	pk_boxes steps;     /* left to right, from wall to wall; neighbours differ in height */
	pk_boxes overhangs; /* by (y0, x0) */
	pk_space_totals totals;
	const pk_box *obstacles; /* by y0; left out of `overhangs` until admitted */
	size_t obstacle_count;
	bool failed; /* out of memory; never cleared */
} pk_overhang_skyline;

/* Empties the container. The obstacles are disjoint, lie in it, and must outlive the skyline. */
void pk_overhang_skyline_reset(pk_overhang_skyline *skyline, pk_point size, const pk_box *obstacles,
                               size_t count);
void pk_overhang_skyline_free(pk_overhang_skyline *skyline);

/*
 * Makes overhangs of the obstacles that begin at or below this height. Admitting them only as the
 * skyline nears them keeps the lists short.
 */
void pk_overhang_skyline_admit(pk_overhang_skyline *skyline, pk_len height);

/* Takes a box out of the free space. It is an overhang until it is merged into the skyline. */
void pk_overhang_skyline_cover(pk_overhang_skyline *skyline, pk_box box);

/*
 * Between x0 and x1, merges into the skyline the overhangs that are less than `gap` above it. The
 * space beneath them is wasted.
 */
void pk_overhang_skyline_merge(pk_overhang_skyline *skyline, pk_len x0, pk_len x1, pk_len gap);

/*
 * Raises a valley to its lower wall or its lowest overhang, wasting that space. Then merges the
 * overhangs that are less than `gap` above it.
 */
void pk_overhang_skyline_raise(pk_overhang_skyline *skyline, size_t valley, pk_len gap);

/* Raises the valleys that are narrower than the clearance, up to a few dozen in one call. */
void pk_overhang_skyline_raise_narrow(pk_overhang_skyline *skyline, pk_clearance clearance);

/*
 * A valley is a step lower than both its neighbours. Returns the one with the least width + slope *
 * y, or 0 if no space is left.
 */
size_t pk_overhang_skyline_valley(const pk_overhang_skyline *skyline, double slope);

/* The step that holds the point just right of x. */
size_t pk_overhang_skyline_step_at(const pk_overhang_skyline *skyline, pk_len x);

/*
 * A bit for each corner of `box` that is a corner of `other` too. From the lowest bit: bottom left,
 * bottom right, top left, top right.
 */
static inline unsigned pk_shared_corners(pk_box box, pk_box other)
{
	unsigned left = (box.x0 == other.x0) | (box.x0 == other.x1);
	unsigned right = (box.x1 == other.x0) | (box.x1 == other.x1);
	unsigned bottom = (box.y0 == other.y0) | (box.y0 == other.y1);
	unsigned top = (box.y1 == other.y0) | (box.y1 == other.y1);
	return (left | right << 1) * (bottom | top << 2);
}

/* The number of bits set among the four, from a table of hexadecimal digits. */
static inline int pk_corner_count(unsigned corners)
{
	return (int)(UINT64_C(0x4332322132212110) >> 4 * corners & 15);
}

#endif
