/*
 * A repair is a step of large neighbourhood search. The copies that stay become
 * obstacles in a window, so it costs little however large the layout. It goes where the layout is
 * loose, and fills towards a side of the container if it can, since a flat side is easier to meet
 * than a ragged one.
 */
#include "beam/block/draft.h"

#include <math.h>

/* A repair takes out about this many copies, but no more than about this share of them. */
static const double REPAIR_COPIES = 20, REPAIR_PART = 0.25;
static const double EDGE_CHANCE = 0.6;

/* A pass that ends at once says nothing of how wide a beam the next can afford. */
static const double LEAST_STATE_TICKS = 60;

static const pk_kind *kind_at(const pk_drafter *drafter, size_t index)
{
	return &drafter->pass->problem->kinds[drafter->kinds.at[index]];
}

static pk_box bounds_of(const pk_problem *problem, pk_spot spot)
{
	const pk_orientation *orientation = &problem->orientations[spot.orientation];
	return (pk_box){spot.x, spot.y, spot.x + orientation->w, spot.y + orientation->h};
}

/* Counts what the draft leaves out of each kind. */
static void take_stock(pk_drafter *drafter, pk_draft *draft)
{
	const pk_orientation *orientations = drafter->pass->problem->orientations;
	for (size_t i = 0; i < drafter->kinds.count; i++)
		drafter->left[drafter->kinds.at[i]] = drafter->stock[drafter->kinds.at[i]];
	for (size_t i = 0; i < draft->layout.count; i++)
		drafter->left[orientations[draft->layout.at[i].orientation].kind]--;
	draft->missing = drafter->copies - draft->layout.count;
	draft->shortfall = 0;
	for (size_t i = 0; i < drafter->kinds.count; i++)
		draft->shortfall +=
			(double)kind_at(drafter, i)->area * drafter->left[drafter->kinds.at[i]];
}

void pk_drafter_start(pk_drafter *drafter, pk_pass *pass, const uint32_t *stock, pk_box container)
{
	const pk_problem *problem = pass->problem;
	*drafter = (pk_drafter){pass,
	                        stock,
	                        drafter->kinds,
	                        drafter->left,
	                        .container = container,
	                        .state_ticks = {drafter->state_ticks[0], drafter->state_ticks[1]},
	                        .current.layout = drafter->current.layout,
	                        .next.layout = drafter->next.layout};
	if (!drafter->left)
		drafter->left = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
	pass->failed |= !drafter->left;
	drafter->kinds.count = drafter->current.layout.count = 0;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		if (stock[kind] > 0) {
			pass->failed |= !PK_PUSH(drafter->kinds, kind);
			drafter->copies += stock[kind];
			drafter->area += (double)problem->kinds[kind].area * stock[kind];
		}
	drafter->current.missing = drafter->copies;
	drafter->current.shortfall = drafter->area;
}

void pk_drafter_free(pk_drafter *drafter)
{
	free(drafter->kinds.at);
	free(drafter->current.layout.at);
	free(drafter->next.layout.at);
}

void pk_drafter_move_lid(pk_drafter *drafter, pk_len lid)
{
	pk_layout *layout = &drafter->current.layout;
	size_t kept = 0;
	for (size_t i = 0; i < layout->count; i++)
		if (bounds_of(drafter->pass->problem, layout->at[i]).y1 <= lid)
			layout->at[kept++] = layout->at[i];
	layout->count = kept;
	drafter->container.y1 = lid;
	take_stock(drafter, &drafter->current);
}

static void launch(pk_drafter *drafter, bool repairing, pk_side side, double ticks,
                   pk_random *random)
{
	double state_ticks = fmax(drafter->state_ticks[repairing], LEAST_STATE_TICKS);
	drafter->repairing = repairing;
	drafter->pass_ticks = 0;
	pk_pass_launch(drafter->pass, side, ticks / state_ticks, drafter->by_count, random);
}

void pk_drafter_fresh(pk_drafter *drafter, size_t copies, pk_side side, double ticks,
                      pk_random *random)
{
	pk_pass_begin(drafter->pass, drafter->container);
	for (size_t i = drafter->kinds.count; i-- > 0 && copies > 0;) {
		uint32_t kind = drafter->kinds.at[i];
		uint32_t count =
			drafter->stock[kind] < copies ? drafter->stock[kind] : (uint32_t)copies;
		pk_pass_supply(drafter->pass, kind, count);
		copies -= count;
	}
	drafter->next.layout.count = 0;
	launch(drafter, false, side, ticks, random);
}

/* Where a stretch of this length begins: often at an end. */
static pk_len random_start(pk_random *random, pk_len from, pk_len to, pk_len length)
{
	if (pk_random_fraction(random) < EDGE_CHANCE)
		return pk_random_below(random, 2) ? from : to - length;
	return pk_random_between(random, from, to - length);
}

static pk_box random_region(const pk_drafter *drafter, double area, pk_random *random)
{
	pk_box all = drafter->container;
	double width = (double)(all.x1 - all.x0), height = (double)(all.y1 - all.y0);
	double stretch =
		(1 + 3 * pk_random_fraction(random)) / (1 + 3 * pk_random_fraction(random));
	height = fmin(area / fmin(sqrt(area) * stretch, width), height);
	pk_len w = pk_min((pk_len)fmin(area / height + 1, width), all.x1 - all.x0);
	pk_len h = pk_min((pk_len)height + 1, all.y1 - all.y0);
	pk_len x = random_start(random, all.x0, all.x1, w),
	       y = random_start(random, all.y0, all.y1, h);
	return (pk_box){x, y, x + w, y + h};
}

/* About how much of a region is free. */
static double free_share(const pk_drafter *drafter, pk_box region)
{
	const pk_problem *problem = drafter->pass->problem;
	double covered = 0;
	for (size_t i = 0; i < drafter->current.layout.count; i++) {
		pk_spot spot = drafter->current.layout.at[i];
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

/* The loosest of a few regions; more of them where a region is a small part of the whole. */
static pk_box loose_region(const pk_drafter *drafter, pk_random *random)
{
	double placed = (double)drafter->current.layout.count;
	double part =
		fmin(REPAIR_COPIES / placed, REPAIR_PART) * (0.5 + pk_random_fraction(random));
	double area = part * (double)pk_box_area(drafter->container), best_share = 0;
	uint32_t tries = 1 + pk_random_below(random, (uint32_t)fmin(2 / sqrt(part), 16));
	pk_box best = {0};
	for (uint32_t i = 0; i < tries; i++) {
		pk_box region = random_region(drafter, area, random);
		double share = free_share(drafter, region);
		if (i == 0 || share > best_share) {
			best = region;
			best_share = share;
		}
	}
	return best;
}

/* Cuts the copies left out down to a few: the smallest, and one of a random kind. */
static void pick_extras(pk_drafter *drafter, pk_random *random)
{
	size_t wanted =
		drafter->by_count ? pk_random_below(random, 3) : (size_t)(2 * REPAIR_COPIES);
	uint32_t other = drafter->kinds.at[pk_random_below(random, (uint32_t)drafter->kinds.count)];
	bool found = false;
	for (size_t i = drafter->kinds.count; i-- > 0;) {
		uint32_t kind = drafter->kinds.at[i], left = drafter->left[kind];
		uint32_t taken = left < wanted ? left : (uint32_t)wanted;
		bool extra = !found && kind <= other && taken < left;
		drafter->left[kind] = taken + extra;
		wanted -= taken;
		found |= extra;
	}
}

static pk_side repair_side(pk_box region, pk_box all, pk_random *random)
{
	bool ends_flat[PK_SIDES] = {region.y1 == all.y1, region.y0 == all.y0, region.x1 == all.x1,
	                            region.x0 == all.x0};
	uint32_t side = pk_random_below(random, PK_SIDES);
	for (int tries = 0; tries < 3 && !ends_flat[side]; tries++)
		side = pk_random_below(random, PK_SIDES);
	return (pk_side)side;
}

void pk_drafter_repair(pk_drafter *drafter, double ticks, pk_random *random)
{
	pk_pass *pass = drafter->pass;
	pk_layout *current = &drafter->current.layout, *staying = &drafter->next.layout;
	pk_box region = loose_region(drafter, random), window = region;
	take_stock(drafter, &drafter->current);
	pick_extras(drafter, random);
	staying->count = 0;
	for (size_t i = 0; i < current->count; i++) {
		pk_box bounds = bounds_of(pass->problem, current->at[i]);
		pk_len x = (bounds.x0 + bounds.x1) / 2, y = (bounds.y0 + bounds.y1) / 2;
		if (pk_box_overlaps((pk_box){x, y, x + 1, y + 1}, region)) {
			drafter->left[pass->problem->orientations[current->at[i].orientation]
			                      .kind]++;
			window = pk_box_around(window, bounds);
		} else {
			pass->failed |= !PK_PUSH(*staying, current->at[i]);
		}
	}
	pk_len rim = (pk_len)sqrt(drafter->area / (double)drafter->copies) / 2;
	window = pk_box_moved(pk_box_grown(window, 2 * rim), -rim, -rim);
	pk_pass_begin(pass, pk_box_common(window, drafter->container));
	for (size_t i = 0; i < staying->count; i++)
		pk_pass_avoid(pass, staying->at[i]);
	for (size_t i = 0; i < drafter->kinds.count; i++)
		pk_pass_supply(pass, drafter->kinds.at[i], drafter->left[drafter->kinds.at[i]]);
	launch(drafter, true, repair_side(region, drafter->container, random), ticks, random);
}

bool pk_drafter_run(pk_drafter *drafter, pk_meter *meter)
{
	pk_pass *pass = drafter->pass;
	int64_t before = meter->used;
	bool done = pk_pass_run(pass, meter, &drafter->next.layout);
	drafter->pass_ticks += (double)(meter->used - before);
	if (done) {
		double *state_ticks = &drafter->state_ticks[drafter->repairing];
		double states = pass->plan.width * (double)(pass->copies + 1);
		*state_ticks = fmax(drafter->pass_ticks / states, 0.8 * *state_ticks);
		take_stock(drafter, &drafter->next);
		if (!drafter->repairing && !drafter->by_count)
			pk_pass_learn(pass, drafter->left);
		pk_spend(meter, (int64_t)(4 * drafter->next.layout.count + drafter->kinds.count +
		                          pass->problem->obstacle_count / 4));
	}
	*(drafter->repairing ? &drafter->repair_ticks : &drafter->fresh_ticks) +=
		(double)(meter->used - before);
	return done;
}

bool pk_drafter_next_is_as_good(const pk_drafter *drafter)
{
	const pk_draft *next = &drafter->next, *current = &drafter->current;
	if (drafter->by_count && next->missing != current->missing)
		return next->missing < current->missing;
	return next->shortfall <= current->shortfall;
}

void pk_drafter_accept(pk_drafter *drafter)
{
	pk_draft former = drafter->current;
	drafter->current = drafter->next;
	drafter->next = former;
}
