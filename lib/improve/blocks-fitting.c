/*
 * Fills a container up to a lid, by passes of two sorts. A fresh pass packs the whole stock, from a
 * random side. A repair takes a few neighbouring copies out of the current attempt and packs them
 * again, with those left out, among the copies that stay; it is kept unless it is worse. When
 * nothing is left out the layout is offered, and the lid comes down.
 *
 * Each pass gets a fixed share of the ticks spent so far, so beams widen as time goes on and the
 * search needs to know no time limit.
 */
#include "improve/blocks-fitting.h"

#include <math.h>

static const double FRESH_SHARE = 0.15, REPAIR_SHARE = 0.002, REPAIRS_PER_FRESH = 0.4;
static const double MOST_BOLDNESS = 0.4, LEAST_BOLDNESS = 0.02, BOLDNESS_DECAY = 0.6;
static const double REPLACEMENT_MARGIN = 1.3, REPLACEMENT_CHANCE = 0.2;

/* A repair takes out about this many copies, but less than this share of them. */
static const double REPAIR_COPIES = 20, REPAIR_PART = 0.25;
static const double EDGE_CHANCE = 0.6, REGIONS_TRIED = 2;

static const pk_kind *kind_at(const pk_fitting *fitting, size_t index)
{
	return &fitting->pass->problem->kinds[fitting->kinds.at[index]];
}

static pk_len least_height(const pk_problem *problem, const pk_kind *kind)
{
	pk_len least = problem->height;
	for (uint32_t i = 0; i < kind->shape_count; i++) {
		const pk_shape *shape = &problem->shapes[kind->first_shape + i];
		if (shape->w <= problem->width)
			least = pk_min(least, shape->h);
	}
	return least;
}

bool pk_fitting_start(pk_fitting *fitting, pk_pass *pass, pk_layout *base, pk_len floor,
                      const uint32_t *stock)
{
	const pk_problem *problem = pass->problem;
	*fitting = (pk_fitting){pass,
	                        base,
	                        floor,
	                        stock,
	                        fitting->kinds,
	                        fitting->tally,
	                        .current.layout = fitting->current.layout,
	                        .next.layout = fitting->next.layout};
	if (!fitting->tally)
		fitting->tally = PK_NEW(&pass->pool, uint32_t, problem->kind_count);
	fitting->kinds.count = fitting->current.layout.count = 0;
	pk_wide area = 0;
	pk_len tallest = 1;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++) {
		if (stock[kind] == 0)
			continue;
		if (!PK_PUSH(fitting->kinds, kind))
			return false;
		fitting->copies += stock[kind];
		area += problem->kinds[kind].area * stock[kind];
		tallest = pk_max(tallest, least_height(problem, &problem->kinds[kind]));
	}
	pk_len height =
		(pk_len)pk_wide_min(pk_divide_up(area, problem->width), problem->height + 1);
	fitting->area = (double)area;
	fitting->least_lid = floor + pk_max(height, tallest);
	fitting->roomy_lid = fitting->least_lid + height / 8 + tallest / 2;
	fitting->boldness = MOST_BOLDNESS;
	fitting->known = PK_NO_SCORE;
	fitting->first_shortfall = fitting->least_shortfall = INFINITY;
	fitting->current.missing = fitting->copies;
	fitting->current.shortfall = fitting->area;
	return fitting->tally != NULL;
}

void pk_fitting_free(pk_fitting *fitting)
{
	free(fitting->kinds.at);
	free(fitting->current.layout.at);
	free(fitting->next.layout.at);
}

static pk_box bounds_of(const pk_problem *problem, pk_spot spot)
{
	const pk_shape *shape = &problem->shapes[spot.shape];
	return (pk_box){spot.x, spot.y, spot.x + shape->w, spot.y + shape->h};
}

static pk_box container(const pk_fitting *fitting)
{
	return (pk_box){0, fitting->floor, fitting->pass->problem->width, fitting->lid};
}

/* Leaves in the tally what the attempt leaves out of each kind. */
static void take_stock(pk_fitting *fitting, pk_draft *attempt)
{
	const pk_shape *shapes = fitting->pass->problem->shapes;
	for (size_t i = 0; i < fitting->kinds.count; i++)
		fitting->tally[fitting->kinds.at[i]] = fitting->stock[fitting->kinds.at[i]];
	for (size_t i = 0; i < attempt->layout.count; i++)
		fitting->tally[shapes[attempt->layout.at[i].shape].kind]--;
	attempt->missing = fitting->copies - attempt->layout.count;
	attempt->shortfall = 0;
	for (size_t i = 0; i < fitting->kinds.count; i++)
		attempt->shortfall +=
			(double)kind_at(fitting, i)->area * fitting->tally[fitting->kinds.at[i]];
}

/* The current attempt loses the copies that stick out. */
static void move_lid(pk_fitting *fitting, pk_len lid)
{
	const pk_problem *problem = fitting->pass->problem;
	pk_layout *layout = &fitting->current.layout;
	size_t kept = 0;
	for (size_t i = 0; i < layout->count; i++)
		if (bounds_of(problem, layout->at[i]).y1 <= lid)
			layout->at[kept++] = layout->at[i];
	layout->count = kept;
	take_stock(fitting, &fitting->current);
	fitting->first_shortfall += (double)(fitting->lid - lid) * (double)problem->width;
	fitting->lid = lid;
}

/* Repairs go on from a better layout that came from elsewhere. */
static void adopt(pk_fitting *fitting, const pk_worker *worker)
{
	if (fitting->floor > 0 || !pk_score_better(worker->score, fitting->known))
		return;
	fitting->known = worker->score;
	fitting->pass->failed |= !pk_layout_copy(&fitting->current.layout, worker->layout);
}

static void aim(pk_fitting *fitting, const pk_worker *worker)
{
	pk_len lid = pk_worker_ceiling(worker);
	if (lid > fitting->roomy_lid)
		lid = fitting->roomy_lid;
	else if (worker->score.missing == 0)
		lid -= (pk_len)((double)(lid - fitting->least_lid) * fitting->boldness);
	adopt(fitting, worker);
	move_lid(fitting, lid);
}

/* How many of the smallest copies have at most this area. */
static size_t copies_within(const pk_fitting *fitting, double area)
{
	size_t copies = 0;
	for (size_t i = fitting->kinds.count; i-- > 0;) {
		double each = (double)kind_at(fitting, i)->area;
		double count = fmin(floor(area / each), fitting->stock[fitting->kinds.at[i]]);
		copies += (size_t)fmax(count, 0);
		area -= count * each;
	}
	return copies;
}

/* In a box that may not take all, a pass tries for a few more copies than ever, the smallest. */
static size_t copies_to_try(pk_fitting *fitting, pk_random *random)
{
	const pk_problem *problem = fitting->pass->problem;
	if (problem->goal != PK_BOX || fitting->lid < problem->height)
		return fitting->copies;
	size_t most = copies_within(fitting, pk_pass_room(fitting->pass));
	fitting->by_count = most < fitting->copies || pk_random_below(random, 3) == 0;
	if (!fitting->by_count)
		return most;
	double share = fitting->most_placed > 0 ? pk_random_fraction(random) : 1;
	double spare = fmax((double)most - (double)fitting->most_placed, 0);
	return fitting->most_placed + 1 + (size_t)(spare * share * share * share);
}

static double spent(const pk_fitting *fitting)
{
	return (double)(fitting->fresh_ticks + fitting->repair_ticks);
}

static void launch_fresh(pk_fitting *fitting, pk_random *random)
{
	pk_pass_begin(fitting->pass, container(fitting));
	size_t wanted = copies_to_try(fitting, random);
	for (size_t i = fitting->kinds.count; i-- > 0 && wanted > 0;) {
		uint32_t kind = fitting->kinds.at[i];
		uint32_t count = (uint32_t)pk_min(fitting->stock[kind], (pk_len)wanted);
		pk_pass_supply(fitting->pass, kind, count);
		wanted -= count;
	}
	fitting->next.layout.count = 0;
	pk_pass_launch(fitting->pass, pk_short_side(container(fitting), random),
	               FRESH_SHARE * spent(fitting), fitting->by_count, random);
}

/* Where a stretch of this length begins: often at an end, since passes end well at a flat side. */
static pk_len random_start(pk_random *random, pk_len from, pk_len to, pk_len length)
{
	if (pk_random_fraction(random) < EDGE_CHANCE)
		return pk_random_below(random, 2) ? from : to - length;
	return pk_random_between(random, from, to - length);
}

static pk_box random_region(const pk_fitting *fitting, double area, pk_random *random)
{
	pk_box all = container(fitting);
	double width = (double)all.x1, height = (double)(all.y1 - all.y0);
	double stretch =
		(1 + 3 * pk_random_fraction(random)) / (1 + 3 * pk_random_fraction(random));
	height = fmin(area / fmin(sqrt(area) * stretch, width), height);
	pk_len w = pk_min((pk_len)fmin(area / height + 1, width), all.x1);
	pk_len h = pk_min((pk_len)height + 1, all.y1 - all.y0);
	pk_len x = random_start(random, 0, all.x1, w), y = random_start(random, all.y0, all.y1, h);
	return (pk_box){x, y, x + w, y + h};
}

/* About how much of a region is free. */
static double free_share(const pk_fitting *fitting, pk_box region)
{
	const pk_problem *problem = fitting->pass->problem;
	double covered = 0;
	for (size_t i = 0; i < fitting->current.layout.count; i++) {
		pk_spot spot = fitting->current.layout.at[i];
		pk_box bounds = bounds_of(problem, spot);
		if (pk_box_overlaps(bounds, region))
			covered += (double)problem->kinds[problem->shapes[spot.shape].kind].area *
			           (double)pk_box_area(pk_box_common(bounds, region)) /
			           (double)pk_box_area(bounds);
	}
	return 1 - covered / (double)pk_box_area(region);
}

static pk_box loose_region(const pk_fitting *fitting, pk_random *random)
{
	double placed = (double)fitting->current.layout.count;
	double copies =
		fmin(REPAIR_COPIES, REPAIR_PART * placed) * (0.5 + pk_random_fraction(random));
	double area = copies * (double)pk_box_area(container(fitting)) / placed;
	pk_box best = random_region(fitting, area, random);
	double best_share = free_share(fitting, best);
	for (int tries =
	             1 + (int)(REGIONS_TRIED * pk_random_fraction(random) * sqrt(placed / copies));
	     --tries > 0;) {
		pk_box region = random_region(fitting, area, random);
		double share = free_share(fitting, region);
		if (share > best_share) {
			best = region;
			best_share = share;
		}
	}
	return best;
}

/* Cuts the tally of copies left out down to a few: the smallest, and those of one other kind. */
static void pick_extras(pk_fitting *fitting, pk_random *random)
{
	size_t wanted =
		fitting->by_count ? pk_random_below(random, 3) : (size_t)(2 * REPAIR_COPIES);
	size_t other = pk_random_below(random, (uint32_t)fitting->kinds.count);
	for (size_t i = fitting->kinds.count; i-- > 0;) {
		uint32_t *left = &fitting->tally[fitting->kinds.at[i]];
		size_t taken = *left < wanted ? *left : wanted;
		wanted -= taken;
		bool is_other = i <= other && taken < *left && other < fitting->kinds.count;
		if (is_other)
			other = SIZE_MAX;
		*left = (uint32_t)taken + is_other;
	}
}

/* Ends at a side of the container if it can. */
static pk_side repair_side(pk_box window, pk_box all, pk_random *random)
{
	bool ends_flat[PK_SIDES] = {window.y1 == all.y1, window.y0 == all.y0, window.x1 == all.x1,
	                            window.x0 == all.x0};
	uint32_t side = pk_random_below(random, PK_SIDES);
	for (int tries = 0; tries < 3 && !ends_flat[side]; tries++)
		side = pk_random_below(random, PK_SIDES);
	return (pk_side)side;
}

static void launch_repair(pk_fitting *fitting, pk_random *random)
{
	pk_pass *pass = fitting->pass;
	pk_layout *current = &fitting->current.layout, *staying = &fitting->next.layout;
	pk_box region = loose_region(fitting, random), window = region;
	take_stock(fitting, &fitting->current);
	pick_extras(fitting, random);
	staying->count = 0;
	for (size_t i = 0; i < current->count; i++) {
		pk_box bounds = bounds_of(pass->problem, current->at[i]);
		pk_len x = (bounds.x0 + bounds.x1) / 2, y = (bounds.y0 + bounds.y1) / 2;
		if (pk_box_overlaps((pk_box){x, y, x + 1, y + 1}, region)) {
			fitting->tally[pass->problem->shapes[current->at[i].shape].kind]++;
			window = pk_box_around(window, bounds);
		} else {
			pass->failed |= !PK_PUSH(*staying, current->at[i]);
		}
	}
	pk_len rim = (pk_len)sqrt(fitting->area / (double)fitting->copies) / 2;
	window = pk_box_moved(pk_box_grown(window, 2 * rim), -rim, -rim);
	pk_pass_begin(pass, pk_box_common(window, container(fitting)));
	for (size_t i = 0; i < staying->count; i++)
		pk_pass_avoid(pass, staying->at[i]);
	for (size_t i = 0; i < fitting->kinds.count; i++)
		pk_pass_supply(pass, fitting->kinds.at[i], fitting->tally[fitting->kinds.at[i]]);
	pk_pass_launch(pass, repair_side(region, container(fitting), random),
	               REPAIR_SHARE * spent(fitting), fitting->by_count, random);
}

static void offer(pk_fitting *fitting, pk_worker *worker, const pk_layout *layout)
{
	pk_layout *base = fitting->base;
	size_t below = base->count;
	fitting->pass->failed |= !PK_RESERVE(*base, below + layout->count);
	if (fitting->pass->failed)
		return;
	for (size_t i = 0; i < layout->count; i++)
		base->at[base->count++] = layout->at[i];
	if (pk_worker_offer(worker, base))
		fitting->known = worker->score;
	base->count = below;
}

/* Fresh attempts are compared before repair, and now and then a worse one gets its chance. */
static bool is_accepted(const pk_fitting *fitting, pk_random *random)
{
	const pk_draft *next = &fitting->next, *current = &fitting->current;
	if (fitting->by_count && next->missing != current->missing)
		return next->missing < current->missing;
	if (next->shortfall <= current->shortfall)
		return true;
	return !fitting->repairing &&
	       (next->shortfall <= REPLACEMENT_MARGIN * fitting->first_shortfall ||
	        pk_random_fraction(random) < REPLACEMENT_CHANCE);
}

static void learn(pk_fitting *fitting, pk_len ceiling)
{
	if (!fitting->by_count)
		pk_pass_learn(fitting->pass, fitting->tally);
	if (fitting->next.missing == 0)
		fitting->boldness = fmin(2 * fitting->boldness + LEAST_BOLDNESS, MOST_BOLDNESS);
	else if (fitting->roomy_lid < ceiling)
		fitting->roomy_lid += pk_max(fitting->roomy_lid - fitting->least_lid, 1);
	else
		fitting->boldness = fmax(BOLDNESS_DECAY * fitting->boldness, LEAST_BOLDNESS);
}

static void conclude(pk_fitting *fitting, pk_worker *worker)
{
	const pk_problem *problem = fitting->pass->problem;
	pk_draft *next = &fitting->next;
	take_stock(fitting, next);
	double above_floor = (double)(fitting->lid - fitting->floor) * (double)problem->width;
	fitting->least_shortfall = fmin(fitting->least_shortfall, next->shortfall + above_floor);
	if (next->missing == 0 ||
	    (problem->goal == PK_BOX && next->layout.count >= fitting->most_placed))
		offer(fitting, worker, &next->layout);
	if (next->layout.count > fitting->most_placed)
		fitting->most_placed = next->layout.count;
	if (!fitting->repairing)
		learn(fitting, pk_worker_ceiling(worker));
	if (is_accepted(fitting, &worker->random)) {
		if (!fitting->repairing)
			fitting->first_shortfall = next->shortfall;
		pk_draft former = fitting->current;
		fitting->current = *next;
		*next = former;
	}
}

static void launch(pk_fitting *fitting, pk_worker *worker)
{
	bool due = (double)fitting->repair_ticks < REPAIRS_PER_FRESH * (double)fitting->fresh_ticks;
	if (!due || fitting->lid > pk_worker_ceiling(worker))
		aim(fitting, worker);
	fitting->repairing = due && fitting->current.layout.count > 0;
	if (fitting->repairing)
		launch_repair(fitting, &worker->random);
	else
		launch_fresh(fitting, &worker->random);
	size_t looked_at = fitting->current.layout.count + fitting->kinds.count;
	pk_spend(&worker->meter,
	         (int64_t)(2 * looked_at + fitting->pass->problem->obstacle_count / 4));
}

bool pk_fitting_step(pk_fitting *fitting, pk_worker *worker)
{
	const pk_problem *problem = fitting->pass->problem;
	pk_len ceiling = pk_worker_ceiling(worker);
	if (ceiling < (problem->goal == PK_BOX ? fitting->floor + 1 : fitting->least_lid))
		return false;
	int64_t before = worker->meter.used;
	if (!fitting->running || fitting->lid > ceiling)
		launch(fitting, worker);
	fitting->running = !pk_pass_run(fitting->pass, &worker->meter, &fitting->next.layout);
	if (!fitting->running)
		conclude(fitting, worker);
	*(fitting->repairing ? &fitting->repair_ticks : &fitting->fresh_ticks) +=
		worker->meter.used - before;
	double room = (double)(pk_worker_ceiling(worker) - fitting->floor) * (double)problem->width;
	worker->shortfall = fmin(fmax(fitting->least_shortfall - room, 0), fitting->area);
	return true;
}
