/*
 * Tiles a box with a given number of rectangles, in linear time. A box is split in two, or in five
 * like a pinwheel, which guillotine cuts cannot do. Each part takes a share of the tiles, roughly
 * by its area and never past its capacity, and is split in turn.
 */
#include "generate/tiling.h"

enum { MOST_PARTS = 5 };

/* Set by trial, for tiles that vary but are not slivers. Splits lie between two percentages. */
static const pk_point middle_split = {25, 75}, first_split = {20, 45}, second_split = {55, 80};

/* A part's share of the tiles is its area times a random factor in this range. */
#define LEAST_FACTOR 0.7
#define FACTOR_RANGE 0.6

typedef struct {
	pk_box box;
	uint32_t count;
} tiling_task;

typedef struct {
	tiling_task parts[MOST_PARTS];
	size_t count;
} box_split;

pk_wide pk_tiling_capacity(pk_box box, pk_len least)
{
	return (pk_wide)((box.x1 - box.x0) / least) * ((box.y1 - box.y0) / least);
}

/* A multiple of `grain` between two percentages of the side, as far as the limits allow. */
static pk_len pick_split(pk_random *random, pk_len side, pk_point percent, pk_point limits,
                         pk_len grain)
{
	pk_len position = pk_random_between(random, (pk_len)((pk_wide)side * percent.x / 100),
	                                    (pk_len)((pk_wide)side * percent.y / 100));

	return pk_min(pk_max(position, limits.x), limits.y) / grain * grain;
}

static box_split split_in_two(pk_random *random, pk_box box, pk_len least, pk_len grain)
{
	pk_len w = box.x1 - box.x0, h = box.y1 - box.y0;
	bool upright = h < 2 * least || (w >= 2 * least && pk_random_between(random, (w + h) / 3,
	                                                                     (w + h) / 3 * 2) < w);
	pk_len side = upright ? w : h;
	pk_len position =
		pick_split(random, side, middle_split, (pk_point){least, side - least}, grain);
	box_split halves = {{{.box = box}, {.box = box}}, 2};

	if (upright)
		halves.parts[0].box.x1 = halves.parts[1].box.x0 = box.x0 + position;
	else
		halves.parts[0].box.y1 = halves.parts[1].box.y0 = box.y0 + position;
	return halves;
}

static pk_point pick_two_splits(pk_random *random, pk_len side, pk_len least, pk_len grain)
{
	pk_len first =
		pick_split(random, side, first_split, (pk_point){least, side - 2 * least}, grain);
	pk_len second = pick_split(random, side, second_split,
	                           (pk_point){first + least, side - least}, grain);

	return (pk_point){first, second};
}

static box_split split_in_five(pk_random *random, pk_box box, pk_len least, pk_len grain)
{
	pk_point across = pick_two_splits(random, box.x1 - box.x0, least, grain);
	pk_point up = pick_two_splits(random, box.y1 - box.y0, least, grain);
	pk_box centre = pk_box_moved((pk_box){across.x, up.x, across.y, up.y}, box.x0, box.y0);

	return (box_split){{{.box = centre},
	                    {.box = {box.x0, box.y0, centre.x1, centre.y0}},
	                    {.box = {centre.x1, box.y0, box.x1, centre.y1}},
	                    {.box = {centre.x0, centre.y1, box.x1, box.y1}},
	                    {.box = {box.x0, centre.y0, centre.x0, box.y1}}},
	                   5};
}

/* False if the parts cannot hold that many tiles. */
static bool share_tiles(pk_random *random, box_split *parts, uint32_t count, pk_len least)
{
	double weights[MOST_PARTS + 1] = {0}, own[MOST_PARTS];
	pk_wide capacities[MOST_PARTS + 1] = {0}; /* these and the weights: of parts from i on */

	for (size_t i = parts->count; i-- > 0;) {
		pk_box box = parts->parts[i].box;
		own[i] = (double)pk_box_area(box) *
		         (LEAST_FACTOR + FACTOR_RANGE * pk_random_fraction(random));
		weights[i] = weights[i + 1] + own[i];
		capacities[i] = capacities[i + 1] + pk_tiling_capacity(box, least);
	}
	if (capacities[0] < count)
		return false;
	for (size_t i = 0; i < parts->count; i++) {
		pk_wide fewest = pk_wide_max(1, count - capacities[i + 1]);
		pk_wide most = pk_wide_min(capacities[i] - capacities[i + 1],
		                           count - (parts->count - 1 - i));
		pk_wide fair = (pk_wide)(count * (own[i] / weights[i]) + 0.5);

		parts->parts[i].count = (uint32_t)pk_wide_min(pk_wide_max(fair, fewest), most);
		count -= parts->parts[i].count;
	}
	return true;
}

/* A long box is halved first, or its pinwheel would be all slivers. */
static bool suits_pinwheel(tiling_task whole, pk_len least)
{
	pk_len w = whole.box.x1 - whole.box.x0, h = whole.box.y1 - whole.box.y0;

	return whole.count >= 5 && pk_min(w, h) >= 3 * least &&
	       (whole.count < 10 || pk_max(w, h) / 2 <= pk_min(w, h));
}

static box_split split_task(pk_random *random, pk_tiling_rules rules, tiling_task whole)
{
	bool pinwheel = !rules.guillotine && suits_pinwheel(whole, rules.least);

	/* Splits at multiples of the least side lose no capacity, so the second try succeeds. */
	for (pk_len grain = 1;; grain = rules.least) {
		box_split parts = (pinwheel ? split_in_five : split_in_two)(random, whole.box,
		                                                            rules.least, grain);
		if (share_tiles(random, &parts, whole.count, rules.least))
			return parts;
	}
}

bool pk_tile_box(pk_random *random, pk_tiling_rules rules, pk_box box, uint32_t count,
                 pk_boxes *tiles)
{
	PK_ARRAY(tiling_task) stack = {0};
	bool ok = PK_PUSH(stack, (tiling_task){box, count});

	while (ok && stack.count) {
		tiling_task whole = stack.at[--stack.count];

		if (whole.count == 1) {
			ok = PK_PUSH(*tiles, whole.box);
			continue;
		}
		box_split parts = split_task(random, rules, whole);
		for (size_t i = 0; ok && i < parts.count; i++)
			ok = PK_PUSH(stack, parts.parts[i]);
	}
	free(stack.at);
	return ok;
}
