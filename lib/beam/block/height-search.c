/*
 * Fills the container up to a trial top, by fresh passes from random sides and by repairs. When
 * nothing is left out the layout is offered and the top comes down: by a larger step after a
 * success, and a smaller one after each failure. Each pass gets a fixed share of the ticks spent so
 * far, so beams widen as time goes on and the search needs to know no time limit.
 *
 * The constants were set by trial.
 */
#include "beam/block/height-search.h"

#include <math.h>

/*
 * A fresh pass and a repair each get a share of the ticks so far. All repairs together get
 * REPAIRS_PER_FRESH times the ticks of the fresh passes.
 */
static const double FRESH_SHARE = 0.1, REPAIR_SHARE = 0.002, REPAIRS_PER_FRESH = 0.25;

/* The range of `undercut`, and its factor after a failure. Below TIGHT_UNDERCUT, gains are slow. */
static const double MOST_UNDERCUT = 0.4, LEAST_UNDERCUT = 0.02, UNDERCUT_DECAY = 0.6;
static const double TIGHT_UNDERCUT = 0.1;

/*
 * A fresh packing replaces a better one if it would be as good as that was before its repairs, but
 * for this share of its shortfall; or else with this chance.
 */
static const double TOLERATED_SHARE = 0.25, REPLACEMENT_CHANCE = 0.2;

/* The first top is above the bound by one part in so many, and by half the tallest copy. */
enum { EASY_TOP_DIVISOR = 8 };

/* In a box with the area for all copies, one fresh pass in so many seeks the most copies. */
enum { BY_COUNT_ODDS = 3 };

/* The height of a kind's lowest orientation that fits the width. */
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

void pk_height_search_start(pk_height_search *search, pk_block_pass *pass, pk_layout *base,
                            pk_len floor, const uint32_t *wanted)
{
	const pk_problem *problem = pass->problem;
	*search = (pk_height_search){search->lns,
	                             base,
	                             .undercut = MOST_UNDERCUT,
	                             .unrepaired_need = INFINITY,
	                             .least_need = INFINITY,
	                             .known = PK_NO_SCORE};
	pk_block_lns_start(&search->lns, pass, wanted, (pk_box){0, floor, problem->width, floor});
	pk_wide area = 0;
	pk_len tallest = 1;
	for (size_t i = 0; i < search->lns.kinds.count; i++) {
		uint32_t kind = search->lns.kinds.at[i];
		area += problem->kinds[kind].area * wanted[kind];
		tallest = pk_max(tallest, least_height(problem, &problem->kinds[kind]));
	}
	pk_len height =
		(pk_len)pk_wide_min(pk_divide_up(area, problem->width), problem->height + 1);
	search->least_top = floor + pk_max(height, tallest);
	search->easy_top = search->least_top + height / EASY_TOP_DIVISOR + tallest / 2;
}

double pk_height_search_ticks(const pk_height_search *search)
{
	return search->lns.fresh_ticks + search->lns.repair_ticks;
}

bool pk_height_search_is_tight(const pk_height_search *search, const pk_worker *worker)
{
	return search->easy_top >= pk_worker_ceiling(worker) && search->undercut < TIGHT_UNDERCUT;
}

static double area_below(const pk_height_search *search, pk_len top)
{
	return (double)top * (double)search->lns.container.x1;
}

/* Takes over a better layout that another search has found, if there is no base to keep. */
static void adopt(pk_height_search *search, const pk_worker *worker)
{
	pk_block_lns *lns = &search->lns;
	if (lns->container.y0 > 0 || !pk_score_better(worker->score, search->known))
		return;
	search->known = worker->score;
	search->most_placed = worker->layout->count;
	lns->pass->failed |= !pk_layout_copy(&lns->current.layout, worker->layout);
}

/* Sets the top of the container for the passes to come. */
static void choose_top(pk_height_search *search, const pk_worker *worker)
{
	pk_len top = pk_worker_ceiling(worker);
	if (top > search->easy_top)
		top = search->easy_top;
	else if (worker->score.missing == 0 && !worker->problem->by_area)
		top -= (pk_len)((double)(top - search->least_top) * search->undercut);
	adopt(search, worker);
	pk_block_lns_set_top(&search->lns, top);
}

/* How many of the smallest copies together fit the container's free area. */
static size_t copies_with_room(pk_block_lns *lns)
{
	pk_block_pass_begin(lns->pass, lns->container);
	double room = pk_block_pass_free_area(lns->pass);
	size_t copies = 0;
	for (size_t i = lns->kinds.count; i-- > 0;) {
		uint32_t kind = lns->kinds.at[i];
		double each = (double)lns->pass->problem->kinds[kind].area;
		double count = fmin(floor(fmax(room, 0) / each), lns->wanted[kind]);
		copies += (size_t)count;
		room -= count * each;
	}
	return copies;
}

/*
 * How many copies, the smallest, a fresh pass gets. In a box that may not take all, that is a few
 * more than the best layout has. Also sets `by_count`.
 */
static size_t copies_to_try(pk_height_search *search, pk_random *random)
{
	pk_block_lns *lns = &search->lns;
	const pk_problem *problem = lns->pass->problem;
	if (!problem->goal->leaves_out || problem->by_area || lns->container.y1 < problem->height)
		return lns->copies;
	size_t most = copies_with_room(lns);
	lns->by_count = most < lns->copies || pk_random_below(random, BY_COUNT_ODDS) == 0;
	if (!lns->by_count || search->most_placed == 0)
		return most + 1;
	double share = pk_random_fraction(random);
	double spare = fmax((double)most - (double)search->most_placed, 0);
	/* The cube makes a small increase the likeliest. */
	return search->most_placed + 1 + (size_t)(spare * share * share * share);
}

static void launch(pk_height_search *search, pk_worker *worker)
{
	pk_block_lns *lns = &search->lns;
	pk_random *random = &worker->random;
	bool repair_due = lns->repair_ticks < REPAIRS_PER_FRESH * lns->fresh_ticks;
	if (!repair_due || lns->current.layout.count == 0 ||
	    lns->container.y1 > pk_worker_ceiling(worker))
		choose_top(search, worker);
	if (repair_due && lns->current.layout.count > 0) {
		pk_block_lns_repair(lns, REPAIR_SHARE * pk_height_search_ticks(search), random);
		return;
	}
	size_t copies = copies_to_try(search, random);
	pk_floor_side side = pk_random_floor_side(lns->container, random);
	pk_block_lns_fresh(lns, copies, side, FRESH_SHARE * pk_height_search_ticks(search), random);
}

static void offer(pk_height_search *search, pk_worker *worker, const pk_layout *layout)
{
	pk_layout *base = search->base;
	size_t below = base->count;
	if (!PK_RESERVE(*base, below + layout->count)) {
		search->lns.pass->failed = true;
		return;
	}
	for (size_t i = 0; i < layout->count; i++)
		base->at[base->count++] = layout->at[i];
	if (pk_worker_offer(worker, base))
		search->known = worker->score;
	base->count = below;
}

static void adjust_undercut(pk_height_search *search, pk_len ceiling)
{
	if (search->lns.next.missing == 0)
		search->undercut = fmin(2 * search->undercut + LEAST_UNDERCUT, MOST_UNDERCUT);
	else if (search->easy_top < ceiling)
		search->easy_top += pk_max(search->easy_top - search->least_top, 1);
	else
		search->undercut = fmax(UNDERCUT_DECAY * search->undercut, LEAST_UNDERCUT);
}

/* Offers the result of a pass, and decides whether it becomes the current packing. */
static void finish_pass(pk_height_search *search, pk_worker *worker)
{
	pk_block_lns *lns = &search->lns;
	const pk_block_packing *next = &lns->next;
	double need = next->shortfall + area_below(search, lns->container.y1);
	const pk_problem *problem = lns->pass->problem;
	bool leaves_out = problem->goal->leaves_out;
	bool accepted = pk_block_lns_next_is_as_good(lns);
	search->least_need = fmin(search->least_need, need);
	if (next->missing == 0 ||
	    (leaves_out && (problem->by_area || next->layout.count >= search->most_placed))) {
		offer(search, worker, &next->layout);
		search->most_placed = next->layout.count;
	}
	if (!lns->repairing) {
		adjust_undercut(search, pk_worker_ceiling(worker));
		accepted |= !lns->by_count &&
		            (need - TOLERATED_SHARE * next->shortfall <= search->unrepaired_need ||
		             pk_random_fraction(&worker->random) < REPLACEMENT_CHANCE);
		if (accepted)
			search->unrepaired_need = need;
	}
	if (accepted)
		pk_block_lns_accept(lns);
}

bool pk_height_search_step(pk_height_search *search, pk_worker *worker)
{
	pk_block_lns *lns = &search->lns;
	pk_len ceiling = pk_worker_ceiling(worker);
	bool leaves_out = lns->pass->problem->goal->leaves_out;
	if (ceiling < (leaves_out ? lns->container.y0 + 1 : search->least_top))
		return false;
	if (!search->running || lns->container.y1 > ceiling)
		launch(search, worker);
	search->running = !pk_block_lns_run(lns, &worker->meter);
	if (!search->running)
		finish_pass(search, worker);
	double shortfall = search->least_need - area_below(search, pk_worker_ceiling(worker));
	worker->shortfall = fmin(fmax(shortfall, 0), lns->area);
	return true;
}
