/*
 * In a repair, the copies that stay become obstacles in a window round the region, so its beam
 * costs little however large the layout. The region is chosen where the layout is loose. It is
 * filled towards a side of the container if it has one, since a straight side is easier to meet
 * than a ragged one.
 *
 * The rectangle search (rect/lns.c) instead drops the copies that stay, which would break up blocks
 * that interlock. The constants were set by trial.
 */
#include "beam/block/lns.h"

#include <math.h>

/* A repair takes out about this many copies, but no more than about this share of them. */
static const double REPAIR_COPIES = 20, REPAIR_PART = 0.25;

/* How often, on each axis, a region lies against a side of the container. */
static const double EDGE_CHANCE = 0.6;

/* A region is up to 1 + this times as wide, or as narrow, as a square of its area. */
static const double STRETCH_SPREAD = 3;

/* Limits on the regions compared, and on the further draws of a side that ends straight. */
enum { MOST_REGIONS = 16, SIDE_REDRAWS = 3 };

/* A repair adds up to so many of the smallest left out, if it seeks the most area or copies. */
enum { MOST_EXTRAS_BY_AREA = 40, MOST_EXTRAS_BY_COUNT = 2 };

/* The ticks for counting a pass's result: so many for a copy, and one for so many obstacles. */
enum { TICKS_PER_COPY = 4, OBSTACLES_PER_TICK = 4 };

/*
 * The estimate of a node's ticks has a floor and falls by no more than a factor with each pass,
 * since a pass that ends at once says nothing of how wide a beam the next can afford.
 */
static const double LEAST_NODE_TICKS = 60, NODE_TICKS_KEPT = 0.8;

static const pk_kind *kind_at(const pk_block_lns *lns, size_t index)
{
	return &lns->pass->problem->kinds[lns->kinds.at[index]];
}

static pk_box bounds_of(const pk_problem *problem, pk_spot spot)
{
	const pk_orientation *orientation = &problem->orientations[spot.orientation];
	return (pk_box){spot.x, spot.y, spot.x + orientation->w, spot.y + orientation->h};
}

/* Counts what a packing leaves out: of each kind in `left`, and in all. */
static void count_left(pk_block_lns *lns, pk_block_packing *packing)
{
	const pk_orientation *orientations = lns->pass->problem->orientations;
	for (size_t i = 0; i < lns->kinds.count; i++)
		lns->left[lns->kinds.at[i]] = lns->wanted[lns->kinds.at[i]];
	for (size_t i = 0; i < packing->layout.count; i++)
		lns->left[orientations[packing->layout.at[i].orientation].kind]--;
	packing->missing = lns->copies - packing->layout.count;
	packing->shortfall = 0;
	for (size_t i = 0; i < lns->kinds.count; i++)
		packing->shortfall += (double)kind_at(lns, i)->area * lns->left[lns->kinds.at[i]];
}

void pk_block_lns_start(pk_block_lns *lns, pk_block_pass *pass, const uint32_t *wanted,
                        pk_box container)
{
	const pk_problem *problem = pass->problem;
	*lns = (pk_block_lns){pass,
	                      wanted,
	                      lns->kinds,
	                      lns->left,
	                      .container = container,
	                      .node_ticks = {lns->node_ticks[0], lns->node_ticks[1]},
	                      .current.layout = lns->current.layout,
	                      .next.layout = lns->next.layout};
	if (!lns->left)
		lns->left = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
	pass->failed |= !lns->left;
	lns->kinds.count = lns->current.layout.count = 0;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		if (wanted[kind] > 0) {
			pass->failed |= !PK_PUSH(lns->kinds, kind);
			lns->copies += wanted[kind];
			lns->area += (double)problem->kinds[kind].area * wanted[kind];
		}
	lns->current.missing = lns->copies;
	lns->current.shortfall = lns->area;
}

void pk_block_lns_free(pk_block_lns *lns)
{
	free(lns->kinds.at);
	free(lns->current.layout.at);
	free(lns->next.layout.at);
}

void pk_block_lns_set_top(pk_block_lns *lns, pk_len top)
{
	pk_layout *layout = &lns->current.layout;
	size_t kept = 0;
	for (size_t i = 0; i < layout->count; i++)
		if (bounds_of(lns->pass->problem, layout->at[i]).y1 <= top)
			layout->at[kept++] = layout->at[i];
	layout->count = kept;
	lns->container.y1 = top;
	count_left(lns, &lns->current);
}

static void launch(pk_block_lns *lns, bool repairing, pk_floor_side side, double ticks,
                   pk_random *random)
{
	double node_ticks = fmax(lns->node_ticks[repairing], LEAST_NODE_TICKS);
	lns->repairing = repairing;
	lns->pass_ticks = 0;
	pk_block_pass_launch(lns->pass, side, ticks / node_ticks, lns->by_count, random);
}

void pk_block_lns_fresh(pk_block_lns *lns, size_t copies, pk_floor_side side, double ticks,
                        pk_random *random)
{
	pk_block_pass_begin(lns->pass, lns->container);
	for (size_t i = lns->kinds.count; i-- > 0 && copies > 0;) {
		uint32_t kind = lns->kinds.at[i];
		uint32_t count = lns->wanted[kind] < copies ? lns->wanted[kind] : (uint32_t)copies;
		pk_block_pass_add(lns->pass, kind, count);
		copies -= count;
	}
	lns->next.layout.count = 0;
	launch(lns, false, side, ticks, random);
}

/* A random start for an interval of this length between `from` and `to`; often at either end. */
static pk_len random_start(pk_random *random, pk_len from, pk_len to, pk_len length)
{
	if (pk_random_fraction(random) < EDGE_CHANCE)
		return pk_random_below(random, 2) ? from : to - length;
	return pk_random_between(random, from, to - length);
}

static pk_box random_region(const pk_block_lns *lns, double area, pk_random *random)
{
	pk_box all = lns->container;
	double width = (double)(all.x1 - all.x0), height = (double)(all.y1 - all.y0);
	double stretch = pk_random_factor(random, STRETCH_SPREAD);
	height = fmin(area / fmin(sqrt(area) * stretch, width), height);
	pk_len w = pk_min((pk_len)fmin(area / height + 1, width), all.x1 - all.x0);
	pk_len h = pk_min((pk_len)height + 1, all.y1 - all.y0);
	pk_len x = random_start(random, all.x0, all.x1, w),
	       y = random_start(random, all.y0, all.y1, h);
	return (pk_box){x, y, x + w, y + h};
}

/* Estimates the free share of a region, as if each copy were spread over its bounding box. */
static double free_share(const pk_block_lns *lns, pk_box region)
{
	const pk_problem *problem = lns->pass->problem;
	double covered = 0;
	for (size_t i = 0; i < lns->current.layout.count; i++) {
		pk_spot spot = lns->current.layout.at[i];
		pk_box bounds = bounds_of(problem, spot);
		if (pk_box_overlaps(bounds, region))
			covered +=
				(double)problem->kinds[problem->orientations[spot.orientation].kind]
					.area *
				(double)pk_box_area(pk_box_common(bounds, region)) /
				(double)pk_box_area(bounds);
	}
	return 1 - covered / (double)pk_box_area(region);
}

/* The emptiest of a few random regions; of more where a region is a small part of the whole. */
static pk_box emptiest_region(const pk_block_lns *lns, pk_random *random)
{
	double placed = (double)lns->current.layout.count;
	double part =
		fmin(REPAIR_COPIES / placed, REPAIR_PART) * (0.5 + pk_random_fraction(random));
	double area = part * (double)pk_box_area(lns->container), best_share = 0;
	uint32_t tries = 1 + pk_random_below(random, (uint32_t)fmin(2 / sqrt(part), MOST_REGIONS));
	pk_box best = {0};
	for (uint32_t i = 0; i < tries; i++) {
		pk_box region = random_region(lns, area, random);
		double share = free_share(lns, region);
		if (i == 0 || share > best_share) {
			best = region;
			best_share = share;
		}
	}
	return best;
}

/* Reduces `left` to the copies that a repair tries to add: the smallest few, and one at random. */
static void pick_extras(pk_block_lns *lns, pk_random *random)
{
	size_t quota = lns->by_count ? pk_random_below(random, MOST_EXTRAS_BY_COUNT + 1)
	                             : MOST_EXTRAS_BY_AREA;
	uint32_t other = lns->kinds.at[pk_random_below(random, (uint32_t)lns->kinds.count)];
	bool found = false;
	for (size_t i = lns->kinds.count; i-- > 0;) {
		uint32_t kind = lns->kinds.at[i], left = lns->left[kind];
		uint32_t taken = left < quota ? left : (uint32_t)quota;
		bool extra = !found && kind <= other && taken < left;
		lns->left[kind] = taken + extra;
		quota -= taken;
		found |= extra;
	}
}

/* A random side to fill from, more likely one that faces a side of the container. */
static pk_floor_side repair_side(pk_box region, pk_box all, pk_random *random)
{
	bool ends_straight[PK_FLOOR_SIDES] = {region.y1 == all.y1, region.y0 == all.y0,
	                                      region.x1 == all.x1, region.x0 == all.x0};
	uint32_t side = pk_random_below(random, PK_FLOOR_SIDES);
	for (int tries = 0; tries < SIDE_REDRAWS && !ends_straight[side]; tries++)
		side = pk_random_below(random, PK_FLOOR_SIDES);
	return (pk_floor_side)side;
}

void pk_block_lns_repair(pk_block_lns *lns, double ticks, pk_random *random)
{
	pk_block_pass *pass = lns->pass;
	pk_layout *current = &lns->current.layout, *staying = &lns->next.layout;
	pk_box region = emptiest_region(lns, random), window = region;
	count_left(lns, &lns->current);
	pick_extras(lns, random);
	staying->count = 0;
	for (size_t i = 0; i < current->count; i++) {
		pk_box bounds = bounds_of(pass->problem, current->at[i]);
		pk_len x = (bounds.x0 + bounds.x1) / 2, y = (bounds.y0 + bounds.y1) / 2;
		if (pk_box_overlaps((pk_box){x, y, x + 1, y + 1}, region)) {
			lns->left[pass->problem->orientations[current->at[i].orientation].kind]++;
			window = pk_box_around(window, bounds);
		} else {
			pass->failed |= !PK_PUSH(*staying, current->at[i]);
		}
	}
	pk_len border = (pk_len)sqrt(lns->area / (double)lns->copies) / 2;
	window = pk_box_moved(pk_box_grown(window, 2 * border), -border, -border);
	pk_block_pass_begin(pass, pk_box_common(window, lns->container));
	for (size_t i = 0; i < staying->count; i++)
		pk_block_pass_avoid(pass, staying->at[i]);
	for (size_t i = 0; i < lns->kinds.count; i++)
		pk_block_pass_add(pass, lns->kinds.at[i], lns->left[lns->kinds.at[i]]);
	launch(lns, true, repair_side(region, lns->container, random), ticks, random);
}

bool pk_block_lns_run(pk_block_lns *lns, pk_meter *meter)
{
	pk_block_pass *pass = lns->pass;
	int64_t before = meter->used;
	bool done = pk_block_pass_run(pass, meter, &lns->next.layout);
	lns->pass_ticks += (double)(meter->used - before);
	if (done) {
		double *node_ticks = &lns->node_ticks[lns->repairing];
		double nodes = pass->plan.beam_width * (double)(pass->copies + 1);
		*node_ticks = fmax(lns->pass_ticks / nodes, NODE_TICKS_KEPT * *node_ticks);
		count_left(lns, &lns->next);
		if (!lns->repairing && !lns->by_count)
			pk_block_pass_learn(pass, lns->left);
		pk_spend(meter,
		         (int64_t)(TICKS_PER_COPY * lns->next.layout.count + lns->kinds.count +
		                   pass->problem->obstacle_count / OBSTACLES_PER_TICK));
	}
	*(lns->repairing ? &lns->repair_ticks : &lns->fresh_ticks) +=
		(double)(meter->used - before);
	return done;
}

bool pk_block_lns_next_is_as_good(const pk_block_lns *lns)
{
	const pk_block_packing *next = &lns->next, *current = &lns->current;
	if (lns->by_count && next->missing != current->missing)
		return next->missing < current->missing;
	return next->shortfall <= current->shortfall;
}

void pk_block_lns_accept(pk_block_lns *lns)
{
	pk_block_packing former = lns->current;
	lns->current = lns->next;
	lns->next = former;
}
