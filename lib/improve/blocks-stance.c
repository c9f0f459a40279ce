/*
 * A piece starts with its outer foot against a wall of the valley. When a part meets a box, the
 * piece slides along the floor until it is clear of that box, and also tries to rest on top of it.
 * The same pass over the nearby boxes that finds a collision measures the contact, so a stance
 * costs parts x nearby boxes.
 */
#include "improve/blocks-stance.h"

/* A piece may rest above the floor if that wastes less than this share of its bounding box. */
static const double HOVER_WASTE = 0.12;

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
	return true;
}

/* A part, where it was tried, and the box that it overlaps there. */
typedef struct {
	pk_box part, box;
} collision;

/* A gap too small to use counts as contact, and as waste. */
static inline bool assess(pk_valley *valley, const pk_block *piece, pk_stance *stance,
                          collision *hit)
{
	pk_len slit = valley->clearance.width;
	pk_len chink = pk_max(valley->clearance.height, stance->y - valley->floor.y1 + 1);
	const pk_box *first = valley->near.at, *end = first + valley->near.count;
	double waste = 0, contact = 0;
	int corners = 0;
	for (uint32_t i = 0; i < piece->part_count; i++) {
		pk_box part = pk_box_moved(piece->parts[i].box, stance->x, stance->y);
		unsigned shared = 0;
		valley->tests += end - first;
		for (const pk_box *box = first; box < end; box++) {
			pk_box common = pk_box_common(part, *box);
			pk_len across = common.x1 - common.x0, up = common.y1 - common.y0;
			pk_len along = pk_max(across, up), apart = -pk_min(across, up);
			if ((along < 0) | (across <= -slit) | (up <= -chink))
				continue;
			if (apart < 0) {
				*hit = (collision){part, *box};
				return false;
			}
			contact += (double)along;
			waste += (double)along * (double)apart;
			shared ^= pk_shared_corners(part, *box);
			corners += (across < 0) & (part.y0 == valley->floor.y1);
		}
		corners += pk_corner_count(shared & piece->parts[i].corners);
	}
	pk_ledger change = {waste, piece->outline - 2 * contact, piece->corners - 2 * corners, 0};
	stance->cost = pk_ledger_cost(change, valley->roughness);
	return true;
}

/* Lifts a piece that has met a box until it is free, unless that is too high. */
static bool hover(pk_valley *valley, const pk_block *piece, pk_len foot_width, collision hit,
                  pk_stance *stance)
{
	double most = HOVER_WASTE * (double)piece->w * (double)piece->h / (double)foot_width;
	do {
		stance->y += hit.box.y1 - hit.part.y0;
		pk_len lift = stance->y - valley->floor.y1;
		if ((double)lift > most || lift >= piece->h)
			return false;
	} while (!assess(valley, piece, stance, &hit));
	return true;
}

/* Slides from x towards `last`, and appends at most half of PK_MOST_STANCES. */
static pk_stance *slide(pk_valley *valley, const pk_block *piece, pk_len foot_width, pk_len x,
                        pk_len last, pk_stance *next)
{
	const pk_stance *full = next + PK_MOST_STANCES / 2 - 1;
	bool rightwards = x <= last;
	while (rightwards ? x <= last : x >= last) {
		collision hit;
		*next = (pk_stance){x, valley->floor.y1, 0};
		if (assess(valley, piece, next, &hit))
			return next + 1;
		next += next < full && hover(valley, piece, foot_width, hit, next);
		x += rightwards ? hit.box.x1 - hit.part.x0 : hit.box.x0 - hit.part.x1;
	}
	return next;
}

size_t pk_valley_stances(pk_valley *valley, const pk_block *piece,
                         pk_stance stances[PK_MOST_STANCES])
{
	if (valley->floor.y1 + piece->h > valley->size.y)
		return 0;
	pk_stance *next = stances;
	for (int right = 0; right < 2; right++) {
		pk_box foot = piece->parts[right ? piece->foot_count - 1 : 0].box;
		pk_len least = pk_max(valley->floor.x0 - foot.x0, 0);
		pk_len most = pk_min(valley->floor.x1 - foot.x1, valley->size.x - piece->w);
		bool tried = right && piece->foot_count == 1 && least == most;
		if (least <= most && !tried)
			next = slide(valley, piece, foot.x1 - foot.x0, right ? most : least,
			             right ? least : most, next);
	}
	return (size_t)(next - stances);
}
