/*
 * A block starts with an outer foot against a wall of the valley. When a part overlaps a box, the
 * block slides along the floor until it is clear of that box, and also tries to rest on top of it.
 * One loop over the nearby boxes both finds overlaps and measures contact, so a position costs
 * O(parts * nearby boxes). That loop is in floats, for speed. In a container too large for them to
 * be exact they give only the cost, and overlaps are found in whole numbers.
 */
#include "beam/block/positions.h"

/*
 * A block may rest above the floor if that wastes at most this share of its bounding box. Set by
 * trial.
 */
static const double MOST_LIFT_WASTE = 0.12;

/* Up to here a float holds every whole number. */
enum { EXACT_FLOATS = 1 << 24 };

static bool fill_lanes(pk_block_valley *valley)
{
	const pk_box nowhere = {-PK_UNBOUNDED, -PK_UNBOUNDED, -PK_UNBOUNDED, -PK_UNBOUNDED};
	size_t count = valley->lanes.count = (valley->near.count + PK_LANES - 1) / PK_LANES;
	if (!PK_RESERVE(valley->lanes, count))
		return false;
	for (size_t i = 0; i < count * PK_LANES; i++) {
		pk_box_lanes *lanes = &valley->lanes.at[i / PK_LANES];
		pk_box box = i < valley->near.count ? valley->near.at[i] : nowhere;
		lanes->x0[i % PK_LANES] = (float)box.x0;
		lanes->y0[i % PK_LANES] = (float)box.y0;
		lanes->x1[i % PK_LANES] = (float)box.x1;
		lanes->y1[i % PK_LANES] = (float)box.y1;
	}
	return true;
}

bool pk_block_valley_survey(pk_block_valley *valley, const pk_overhang_skyline *skyline,
                            size_t step)
{
	pk_boxes *near = &valley->near;
	if (!PK_RESERVE(*near, skyline->steps.count + skyline->overhangs.count))
		return false;
	pk_box floor = valley->floor = skyline->steps.at[step];
	pk_len x0 = floor.x0 - valley->reach.x, x1 = floor.x1 + valley->reach.x;
	pk_len top = floor.y1 + 2 * valley->reach.y;
	near->count = 0;
	for (size_t i = pk_overhang_skyline_step_at(skyline, x0);
	     i < skyline->steps.count && skyline->steps.at[i].x0 <= x1; i++) {
		near->at[near->count] = skyline->steps.at[i];
		near->count += skyline->steps.at[i].y1 >= floor.y1;
	}
	for (size_t i = 0; i < skyline->overhangs.count && skyline->overhangs.at[i].y0 <= top;
	     i++) {
		pk_box overhang = near->at[near->count] = skyline->overhangs.at[i];
		near->count +=
			(overhang.x0 <= x1) & (overhang.x1 >= x0) & (overhang.y1 >= floor.y1);
	}
	return fill_lanes(valley);
}

void pk_block_valley_free(pk_block_valley *valley)
{
	free(valley->near.at);
	free(valley->lanes.at);
}

/* A part, where it was tried, and the box that it overlaps there. */
typedef struct {
	pk_box part, box;
} part_collision;

static bool collides(const pk_block_valley *valley, pk_box part, part_collision *hit)
{
	for (size_t i = 0; i < valley->near.count; i++) {
		const pk_box *box = &valley->near.at[i];
		if ((part.x0 < box->x1) & (box->x0 < part.x1) & (part.y0 < box->y1) &
		    (box->y0 < part.y1)) {
			*hit = (part_collision){part, *box};
			return true;
		}
	}
	return false;
}

/* A part leaves a gap beside it that is too narrow to use, or overlaps a box. */
enum { NARROW_GAP = 1, OVERLAP = 2 };

/* How a part touches the nearby boxes, summed lane by lane. */
typedef struct {
	float cost[PK_LANES];
	int32_t corners[PK_LANES], flags[PK_LANES];
} part_contact;

static inline float lesser(float a, float b)
{
	return a < b ? a : b;
}

static inline float greater(float a, float b)
{
	return a > b ? a : b;
}

/*
 * A gap narrower than `least_width` or lower than `least_height` can take no copy, so it counts as
 * contact and its area as waste. The loop has no branches, so that it vectorises.
 */
static inline part_contact measure_contact(const pk_block_valley *valley, pk_box part,
                                           float least_width, float least_height)
{
	float x0 = (float)part.x0, y0 = (float)part.y0, x1 = (float)part.x1, y1 = (float)part.y1;
	float gain = (float)(2 * valley->roughness.outline);
	part_contact sum = {0};
	for (const pk_box_lanes *box = valley->lanes.at;
	     box < valley->lanes.at + valley->lanes.count; box++)
		for (int i = 0; i < PK_LANES; i++) {
			float across = lesser(x1, box->x1[i]) - greater(x0, box->x0[i]);
			float up = lesser(y1, box->y1[i]) - greater(y0, box->y0[i]);
			float along = greater(across, up), deep = lesser(across, up);
			int near = (along >= 0) & (across > -least_width) & (up > -least_height);
			sum.cost[i] -= (float)near * along * (deep + gain);
			sum.flags[i] |=
				(-(deep > 0) & OVERLAP) | (-(near & (across < 0)) & NARROW_GAP);
			int left = (x0 == box->x0[i]) | (x0 == box->x1[i]),
			    right = (x1 == box->x0[i]) | (x1 == box->x1[i]);
			int bottom = (y0 == box->y0[i]) | (y0 == box->y1[i]),
			    top = (y1 == box->y0[i]) | (y1 == box->y1[i]);
			/* As pk_shared_corners(), with masks in place of shifts. */
			sum.corners[i] ^=
				((-left & 5) | (-right & 10)) & ((-bottom & 3) | (-top & 12));
		}
	return sum;
}

/* Sets the position's cost; or, if the block is not free there, sets `hit` and returns false. */
static bool evaluate(pk_block_valley *valley, const pk_oriented_block *block,
                     pk_block_position *position, part_collision *hit)
{
	bool exact = valley->size.x < EXACT_FLOATS && valley->size.y < EXACT_FLOATS;
	pk_len least_height = pk_max(valley->clearance.height, position->y - valley->floor.y1 + 1);
	pk_space_totals change = {0, block->outline, block->corners, 0};
	for (uint32_t i = 0; i < block->part_count; i++) {
		pk_box part = pk_box_moved(block->parts[i].box, position->x, position->y);
		part_contact sum = measure_contact(valley, part, (float)valley->clearance.width,
		                                   (float)least_height);
		int32_t corners = 0, flags = 0;
		for (int lane = 0; lane < PK_LANES; lane++) {
			corners ^= sum.corners[lane];
			flags |= sum.flags[lane];
		}
		valley->tests += (int64_t)valley->lanes.count + 2;
		if ((flags & OVERLAP || !exact) && collides(valley, part, hit))
			return false;
		change.waste += (sum.cost[0] + sum.cost[2]) + (sum.cost[1] + sum.cost[3]);
		change.corners -= 2 * pk_corner_count((unsigned)corners & block->parts[i].corners);
		/* A narrow gap beside a foot will be raised, which removes two corners. */
		change.corners -= 2 * ((flags != 0) & (part.y0 == valley->floor.y1));
	}
	position->cost = pk_space_cost(change, valley->roughness);
	return true;
}

/* Lifts a block that overlaps a box until it is free. False if that is too high. */
static bool lift_clear(pk_block_valley *valley, const pk_oriented_block *block, pk_len foot_width,
                       part_collision hit, pk_block_position *position)
{
	double most = MOST_LIFT_WASTE * (double)block->w * (double)block->h / (double)foot_width;
	do {
		position->y += hit.box.y1 - hit.part.y0;
		pk_len lift = position->y - valley->floor.y1;
		if ((double)lift > most || lift >= block->h)
			return false;
	} while (!evaluate(valley, block, position, &hit));
	return true;
}

/*
 * Slides a block from x towards `last` until it is free on the floor. Appends that position and
 * lifted ones on the way, at most half of PK_MOST_VALLEY_POSITIONS in all, and returns their end.
 */
static pk_block_position *slide(pk_block_valley *valley, const pk_oriented_block *block,
                                pk_len foot_width, pk_len x, pk_len last, pk_block_position *next)
{
	const pk_block_position *full = next + PK_MOST_VALLEY_POSITIONS / 2 - 1;
	bool rightwards = x <= last;
	while (rightwards ? x <= last : x >= last) {
		part_collision hit;
		*next = (pk_block_position){x, valley->floor.y1, 0};
		if (evaluate(valley, block, next, &hit))
			return next + 1;
		next += next < full && lift_clear(valley, block, foot_width, hit, next);
		x += rightwards ? hit.box.x1 - hit.part.x0 : hit.box.x0 - hit.part.x1;
	}
	return next;
}

size_t pk_block_valley_positions(pk_block_valley *valley, const pk_oriented_block *block,
                                 pk_block_position positions[PK_MOST_VALLEY_POSITIONS])
{
	if (valley->floor.y1 + block->h > valley->size.y)
		return 0;
	pk_block_position *next = positions;
	for (int right = 0; right < 2; right++) {
		pk_box foot = block->parts[right ? block->foot_count - 1 : 0].box;
		pk_len least = pk_max(valley->floor.x0 - foot.x0, 0);
		pk_len most = pk_min(valley->floor.x1 - foot.x1, valley->size.x - block->w);
		bool tried = right && block->foot_count == 1 && least == most;
		if (least <= most && !tried)
			next = slide(valley, block, foot.x1 - foot.x0, right ? most : least,
			             right ? least : most, next);
	}
	return (size_t)(next - positions);
}
