/*
 * A piece starts with its outer foot against a wall of the valley. When a part meets a box, the
 * piece slides along the floor until it is clear of that box, and also tries to rest on top of it.
 * The same pass over the nearby boxes that finds a collision measures the contact, so a footing
 * costs parts x nearby boxes. That pass is in floats, for speed. Where they are too coarse for the
 * container they give only the estimate, and collisions are found in whole numbers.
 */
#include "beam/block/footing.h"

/* A piece may rest above the floor if that wastes less than this share of its bounding box. */
static const double HOVER_WASTE = 0.12;

/* Up to here a float holds every whole number. */
enum { EXACT_FLOATS = 1 << 24 };

static bool fill_lanes(pk_valley *valley)
{
	const pk_box nowhere = {-PK_SKY, -PK_SKY, -PK_SKY, -PK_SKY};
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

bool pk_valley_survey(pk_valley *valley, const pk_terrain *terrain, size_t step)
{
	pk_boxes *near = &valley->near;
	if (!PK_RESERVE(*near, terrain->steps.count + terrain->ledges.count))
		return false;
	pk_box floor = valley->floor = terrain->steps.at[step];
	pk_len x0 = floor.x0 - valley->reach.x, x1 = floor.x1 + valley->reach.x;
	pk_len top = floor.y1 + 2 * valley->reach.y;
	near->count = 0;
	for (size_t i = pk_terrain_step_at(terrain, x0);
	     i < terrain->steps.count && terrain->steps.at[i].x0 <= x1; i++) {
		near->at[near->count] = terrain->steps.at[i];
		near->count += terrain->steps.at[i].y1 >= floor.y1;
	}
	for (size_t i = 0; i < terrain->ledges.count && terrain->ledges.at[i].y0 <= top; i++) {
		pk_box ledge = near->at[near->count] = terrain->ledges.at[i];
		near->count += (ledge.x0 <= x1) & (ledge.x1 >= x0) & (ledge.y1 >= floor.y1);
	}
	return fill_lanes(valley);
}

void pk_valley_free(pk_valley *valley)
{
	free(valley->near.at);
	free(valley->lanes.at);
}

/* A part, where it was tried, and the box that it overlaps there. */
typedef struct {
	pk_box part, box;
} collision;

static bool collides(const pk_valley *valley, pk_box part, collision *hit)
{
	for (size_t i = 0; i < valley->near.count; i++) {
		const pk_box *box = &valley->near.at[i];
		if ((part.x0 < box->x1) & (box->x0 < part.x1) & (part.y0 < box->y1) &
		    (box->y0 < part.y1)) {
			*hit = (collision){part, *box};
			return true;
		}
	}
	return false;
}

enum { SLIT = 1, OVERLAP = 2 };

/* How a part meets the nearby boxes, summed lane by lane. */
typedef struct {
	float cost[PK_LANES];
	int32_t corners[PK_LANES], flags[PK_LANES];
} meeting;

static inline float lesser(float a, float b)
{
	return a < b ? a : b;
}

static inline float greater(float a, float b)
{
	return a > b ? a : b;
}

/* A gap below `slit` or `chink` flags as contact, and as waste. There are no branches. */
static inline meeting meet(const pk_valley *valley, pk_box part, float slit, float chink)
{
	float x0 = (float)part.x0, y0 = (float)part.y0, x1 = (float)part.x1, y1 = (float)part.y1;
	float gain = (float)(2 * valley->roughness.outline);
	meeting sum = {0};
	for (const pk_box_lanes *box = valley->lanes.at;
	     box < valley->lanes.at + valley->lanes.count; box++)
		for (int i = 0; i < PK_LANES; i++) {
			float across = lesser(x1, box->x1[i]) - greater(x0, box->x0[i]);
			float up = lesser(y1, box->y1[i]) - greater(y0, box->y0[i]);
			float along = greater(across, up), deep = lesser(across, up);
			int near = (along >= 0) & (across > -slit) & (up > -chink);
			sum.cost[i] -= (float)near * along * (deep + gain);
			sum.flags[i] |= (-(deep > 0) & OVERLAP) | (-(near & (across < 0)) & SLIT);
			int left = (x0 == box->x0[i]) | (x0 == box->x1[i]),
			    right = (x1 == box->x0[i]) | (x1 == box->x1[i]);
			int bottom = (y0 == box->y0[i]) | (y0 == box->y1[i]),
			    top = (y1 == box->y0[i]) | (y1 == box->y1[i]);
			sum.corners[i] ^=
				((-left & 5) | (-right & 10)) & ((-bottom & 3) | (-top & 12));
		}
	return sum;
}

/* Sets the footing's cost, or finds a collision. */
static bool assess(pk_valley *valley, const pk_block *piece, pk_footing *footing, collision *hit)
{
	bool exact = valley->size.x < EXACT_FLOATS && valley->size.y < EXACT_FLOATS;
	pk_len chink = pk_max(valley->clearance.height, footing->y - valley->floor.y1 + 1);
	pk_ledger change = {0, piece->outline, piece->corners, 0};
	for (uint32_t i = 0; i < piece->part_count; i++) {
		pk_box part = pk_box_moved(piece->parts[i].box, footing->x, footing->y);
		meeting sum = meet(valley, part, (float)valley->clearance.width, (float)chink);
		int32_t corners = 0, flags = 0;
		for (int lane = 0; lane < PK_LANES; lane++) {
			corners ^= sum.corners[lane];
			flags |= sum.flags[lane];
		}
		valley->tests += (int64_t)valley->lanes.count + 2;
		if ((flags & OVERLAP || !exact) && collides(valley, part, hit))
			return false;
		change.waste += (sum.cost[0] + sum.cost[2]) + (sum.cost[1] + sum.cost[3]);
		change.corners -= 2 * pk_corner_count((unsigned)corners & piece->parts[i].corners);
		change.corners -= 2 * ((flags != 0) & (part.y0 == valley->floor.y1));
	}
	footing->cost = pk_ledger_cost(change, valley->roughness);
	return true;
}

/* Lifts a piece that has met a box until it is free, unless that is too high. */
static bool hover(pk_valley *valley, const pk_block *piece, pk_len foot_width, collision hit,
                  pk_footing *footing)
{
	double most = HOVER_WASTE * (double)piece->w * (double)piece->h / (double)foot_width;
	do {
		footing->y += hit.box.y1 - hit.part.y0;
		pk_len lift = footing->y - valley->floor.y1;
		if ((double)lift > most || lift >= piece->h)
			return false;
	} while (!assess(valley, piece, footing, &hit));
	return true;
}

/* Slides from x towards `last`, and appends at most half of PK_MOST_FOOTINGS. */
static pk_footing *slide(pk_valley *valley, const pk_block *piece, pk_len foot_width, pk_len x,
                         pk_len last, pk_footing *next)
{
	const pk_footing *full = next + PK_MOST_FOOTINGS / 2 - 1;
	bool rightwards = x <= last;
	while (rightwards ? x <= last : x >= last) {
		collision hit;
		*next = (pk_footing){x, valley->floor.y1, 0};
		if (assess(valley, piece, next, &hit))
			return next + 1;
		next += next < full && hover(valley, piece, foot_width, hit, next);
		x += rightwards ? hit.box.x1 - hit.part.x0 : hit.box.x0 - hit.part.x1;
	}
	return next;
}

size_t pk_valley_footings(pk_valley *valley, const pk_block *piece,
                          pk_footing footings[PK_MOST_FOOTINGS])
{
	if (valley->floor.y1 + piece->h > valley->size.y)
		return 0;
	pk_footing *next = footings;
	for (int right = 0; right < 2; right++) {
		pk_box foot = piece->parts[right ? piece->foot_count - 1 : 0].box;
		pk_len least = pk_max(valley->floor.x0 - foot.x0, 0);
		pk_len most = pk_min(valley->floor.x1 - foot.x1, valley->size.x - piece->w);
		bool tried = right && piece->foot_count == 1 && least == most;
		if (least <= most && !tried)
			next = slide(valley, piece, foot.x1 - foot.x0, right ? most : least,
			             right ? least : most, next);
	}
	return (size_t)(next - footings);
}
