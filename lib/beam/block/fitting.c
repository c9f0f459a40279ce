/*
 * Fills a container up to a lid, by fresh passes from random sides and by repairs. When nothing is
 * left out the layout is offered and the lid comes down: boldly after a success, and less so after
 * each failure. Each pass gets a fixed share of the ticks spent so far, so beams widen as time goes
 * on and the search needs to know no time limit.
 */
#include "beam/block/fitting.h"

#include <math.h>

/* The shares of the ticks so far for one pass of each sort, and those of all repairs. */
static const double FRESH_SHARE = 0.1, REPAIR_SHARE = 0.002, REPAIRS_PER_FRESH = 0.25;
static const double MOST_BOLDNESS = 0.4, LEAST_BOLDNESS = 0.02, BOLDNESS_DECAY = 0.6;

/* How often a fresh draft takes over from a better one. */
static const double REPLACEMENT_CHANCE = 0.2;

static pk_len least_height(const pk_problem *problem, const pk_kind *kind)
{
	pk_len least = problem->height + 1;
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		const pk_orientation *orientation =
			&problem->orientations[kind->first_orientation + i];
		if (orientation->w <= problem->width)
			least = pk_min(least, orientation->h);
	}
	return least;
}

void pk_fitting_start(pk_fitting *fitting, pk_pass *pass, pk_layout *base, pk_len floor,
                      const uint32_t *stock)
{
	const pk_problem *problem = pass->problem;
	*fitting = (pk_fitting){fitting->drafter,          base,
	                        .boldness = MOST_BOLDNESS, .unrepaired_need = INFINITY,
	                        .least_need = INFINITY,    .known = PK_NO_SCORE};
	pk_drafter_start(&fitting->drafter, pass, stock, (pk_box){0, floor, problem->width, floor});
	pk_wide area = 0;
	pk_len tallest = 1;
	for (size_t i = 0; i < fitting->drafter.kinds.count; i++) {
		uint32_t kind = fitting->drafter.kinds.at[i];
		area += problem->kinds[kind].area * stock[kind];
		tallest = pk_max(tallest, least_height(problem, &problem->kinds[kind]));
	}
	pk_len height =
		(pk_len)pk_wide_min(pk_divide_up(area, problem->width), problem->height + 1);
	fitting->least_lid = floor + pk_max(height, tallest);
	fitting->roomy_lid = fitting->least_lid + height / 8 + tallest / 2;
}

double pk_fitting_ticks(const pk_fitting *fitting)
{
	return fitting->drafter.fresh_ticks + fitting->drafter.repair_ticks;
}

bool pk_fitting_is_tight(const pk_fitting *fitting, const pk_worker *worker)
{
	return fitting->roomy_lid >= pk_worker_ceiling(worker) &&
	       fitting->boldness < MOST_BOLDNESS / 4;
}

static double area_below(const pk_fitting *fitting, pk_len lid)
{
	return (double)lid * (double)fitting->drafter.container.x1;
}

/* Repairs go on from a better layout that came from elsewhere. */
static void adopt(pk_fitting *fitting, const pk_worker *worker)
{
	pk_drafter *drafter = &fitting->drafter;
	if (drafter->container.y0 > 0 || !pk_score_better(worker->score, fitting->known))
		return;
	fitting->known = worker->score;
	fitting->most_placed = worker->layout->count;
	drafter->pass->failed |= !pk_layout_copy(&drafter->current.layout, worker->layout);
}

static void aim(pk_fitting *fitting, const pk_worker *worker)
{
	pk_len lid = pk_worker_ceiling(worker);
	if (lid > fitting->roomy_lid)
		lid = fitting->roomy_lid;
	else if (worker->score.missing == 0)
		lid -= (pk_len)((double)(lid - fitting->least_lid) * fitting->boldness);
	adopt(fitting, worker);
	pk_drafter_move_lid(&fitting->drafter, lid);
}

/* How many of the smallest copies have no more area than the container has free. */
static size_t copies_with_room(pk_drafter *drafter)
{
	pk_pass_begin(drafter->pass, drafter->container);
	double room = pk_pass_room(drafter->pass);
	size_t copies = 0;
	for (size_t i = drafter->kinds.count; i-- > 0;) {
		uint32_t kind = drafter->kinds.at[i];
		double each = (double)drafter->pass->problem->kinds[kind].area;
		double count = fmin(floor(fmax(room, 0) / each), drafter->stock[kind]);
		copies += (size_t)count;
		room -= count * each;
	}
	return copies;
}

/* In a box that may not take all, a pass tries for a few more copies than ever, the smallest. */
static size_t copies_to_try(pk_fitting *fitting, pk_random *random)
{
	pk_drafter *drafter = &fitting->drafter;
	const pk_problem *problem = drafter->pass->problem;
	if (!problem->goal->fixed_height || problem->by_area ||
	    drafter->container.y1 < problem->height)
		return drafter->copies;
	size_t most = copies_with_room(drafter);
	drafter->by_count = most < drafter->copies || pk_random_below(random, 3) == 0;
	if (!drafter->by_count || fitting->most_placed == 0)
		return most + 1;
	double share = pk_random_fraction(random);
	double spare = fmax((double)most - (double)fitting->most_placed, 0);
	return fitting->most_placed + 1 + (size_t)(spare * share * share * share);
}

static void launch(pk_fitting *fitting, pk_worker *worker)
{
	pk_drafter *drafter = &fitting->drafter;
	pk_random *random = &worker->random;
	bool due = drafter->repair_ticks < REPAIRS_PER_FRESH * drafter->fresh_ticks;
	if (!due || drafter->current.layout.count == 0 ||
	    drafter->container.y1 > pk_worker_ceiling(worker))
		aim(fitting, worker);
	if (due && drafter->current.layout.count > 0) {
		pk_drafter_repair(drafter, REPAIR_SHARE * pk_fitting_ticks(fitting), random);
		return;
	}
	size_t copies = copies_to_try(fitting, random);
	pk_side side = pk_short_side(drafter->container, random);
	pk_drafter_fresh(drafter, copies, side, FRESH_SHARE * pk_fitting_ticks(fitting), random);
}

static void offer(pk_fitting *fitting, pk_worker *worker, const pk_layout *layout)
{
	pk_layout *base = fitting->base;
	size_t below = base->count;
	if (!PK_RESERVE(*base, below + layout->count)) {
		fitting->drafter.pass->failed = true;
		return;
	}
	for (size_t i = 0; i < layout->count; i++)
		base->at[base->count++] = layout->at[i];
	if (pk_worker_offer(worker, base))
		fitting->known = worker->score;
	base->count = below;
}

static void adjust_aim(pk_fitting *fitting, pk_len ceiling)
{
	if (fitting->drafter.next.missing == 0)
		fitting->boldness = fmin(2 * fitting->boldness + LEAST_BOLDNESS, MOST_BOLDNESS);
	else if (fitting->roomy_lid < ceiling)
		fitting->roomy_lid += pk_max(fitting->roomy_lid - fitting->least_lid, 1);
	else
		fitting->boldness = fmax(BOLDNESS_DECAY * fitting->boldness, LEAST_BOLDNESS);
}

/* A fresh draft has had no repairs, so it is measured against the current one as that began. */
static void conclude(pk_fitting *fitting, pk_worker *worker)
{
	pk_drafter *drafter = &fitting->drafter;
	const pk_draft *next = &drafter->next;
	double need = next->shortfall + area_below(fitting, drafter->container.y1);
	const pk_problem *problem = drafter->pass->problem;
	bool is_box = problem->goal->fixed_height;
	bool accepted = pk_drafter_next_is_as_good(drafter);
	fitting->least_need = fmin(fitting->least_need, need);
	if (next->missing == 0 ||
	    (is_box && (problem->by_area || next->layout.count >= fitting->most_placed))) {
		offer(fitting, worker, &next->layout);
		fitting->most_placed = next->layout.count;
	}
	if (!drafter->repairing) {
		adjust_aim(fitting, pk_worker_ceiling(worker));
		accepted |= !drafter->by_count &&
		            (need - next->shortfall / 4 <= fitting->unrepaired_need ||
		             pk_random_fraction(&worker->random) < REPLACEMENT_CHANCE);
		if (accepted)
			fitting->unrepaired_need = need;
	}
	if (accepted)
		pk_drafter_accept(drafter);
}

bool pk_fitting_step(pk_fitting *fitting, pk_worker *worker)
{
	pk_drafter *drafter = &fitting->drafter;
	pk_len ceiling = pk_worker_ceiling(worker);
	bool is_box = drafter->pass->problem->goal->fixed_height;
	if (ceiling < (is_box ? drafter->container.y0 + 1 : fitting->least_lid))
		return false;
	if (!fitting->running || drafter->container.y1 > ceiling)
		launch(fitting, worker);
	fitting->running = !pk_drafter_run(drafter, &worker->meter);
	if (!fitting->running)
		conclude(fitting, worker);
	double shortfall = fitting->least_need - area_below(fitting, pk_worker_ceiling(worker));
	worker->shortfall = fmin(fmax(shortfall, 0), drafter->area);
	return true;
}
