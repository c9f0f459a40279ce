/*
 * The free space of a container that is being filled from below with any rectilinear shapes.
 *
 * It is the space above a skyline of steps, less some ledges: boxes with free space beneath them,
 * such as the arm of a T, the top of a frame, an obstacle, or the lid. Whatever lies below the
 * skyline is either covered or given up as waste.
 */
#ifndef PK_BEAM_BLOCK_TERRAIN_H
#define PK_BEAM_BLOCK_TERRAIN_H

#include "model/box.h"

/* The height of the walls and of the top of the lid: above any coordinate, with room to add one. */
#define PK_SKY (INT64_C(1) << 62)

/* How the free space has changed since the start. */
typedef struct {
	double waste, outline;
	int32_t corners;
	uint32_t admitted; /* the obstacles that have become ledges */
} pk_ledger;

/* Nothing left to place can use a gap that is narrower, or lower, than this. */
typedef struct {
	pk_len width, height;
} pk_clearance;

/* Starts as {0}. */
typedef struct {
	pk_boxes steps;  /* left to right, from wall to wall; neighbours differ in height */
	pk_boxes ledges; /* by (y0, x0) */
	pk_ledger ledger;
	const pk_box *obstacles; /* by y0; they stay out of the state until the work nears them */
	size_t obstacle_count;
	bool failed; /* out of memory; it sticks */
} pk_terrain;

/* The obstacles are disjoint, lie in the container, and must outlive the terrain. */
void pk_terrain_reset(pk_terrain *terrain, pk_point size, const pk_box *obstacles, size_t count);
void pk_terrain_free(pk_terrain *terrain);

/* Makes ledges of the obstacles that begin at or below this height. */
void pk_terrain_admit(pk_terrain *terrain, pk_len height);

/* Takes a box out of the free space. It is a ledge until pk_terrain_land() is called. */
void pk_terrain_cover(pk_terrain *terrain, pk_box box);

/* Between x0 and x1, joins to the skyline the ledges that are less than `gap` above it. */
void pk_terrain_land(pk_terrain *terrain, pk_len x0, pk_len x1, pk_len gap);

/* Gives up a valley as far as its lower wall or lowest ledge. */
void pk_terrain_raise(pk_terrain *terrain, size_t valley, pk_len gap);

/* Gives up the valleys that are too narrow, or the first few dozen. */
void pk_terrain_close(pk_terrain *terrain, pk_clearance clearance);

/*
 * The valley, a step below both of its neighbours, with the least width + slope * height; or 0 if
 * no space is left.
 */
size_t pk_terrain_valley(const pk_terrain *terrain, double slope);

/* The step that holds the point just right of x. */
size_t pk_terrain_step_at(const pk_terrain *terrain, pk_len x);

/* A bit for each corner of `box` that is a corner of `other` too. */
static inline unsigned pk_shared_corners(pk_box box, pk_box other)
{
	unsigned left = (box.x0 == other.x0) | (box.x0 == other.x1);
	unsigned right = (box.x1 == other.x0) | (box.x1 == other.x1);
	unsigned bottom = (box.y0 == other.y0) | (box.y0 == other.y1);
	unsigned top = (box.y1 == other.y0) | (box.y1 == other.y1);
	return (left | right << 1) * (bottom | top << 2);
}

static inline int pk_corner_count(unsigned corners)
{
	return (int)(UINT64_C(0x4332322132212110) >> 4 * corners & 15);
}

#endif
