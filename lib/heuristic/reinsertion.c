/*
 * Annealing by ruin and recreate (Schrimpf et al. 2000; Christiaens and Vanden Berghe 2020), for
 * strips with few copies side by side. A move takes a few copies out of a drop order, and puts each
 * back where the strip stays lowest. Unlike a beam it can mend the middle of a long strip.
 *
 * An episode cools once. It adopts the best layout so far, or is fresh. A fresh one starts empty
 * and gains the copies one by one, the widest first, so that those which decide the height settle
 * before narrow ones get in their way. The next copy comes at once while the strip is low enough,
 * and otherwise after an even share of the episode's remaining effort.
 */
#include <string.h>

#include "base/sort.h"
#include "bound/bound.h"
#include "heuristic/drop-moves.h"
#include "heuristic/heuristic.h"

/* All set by trial, on the classes of Berkey and Wang and of Martello and Vigo. */
enum {
	MOST_COPIES = 300,
	FIRST_EFFORT = 600,    /* ticks, times the square of the copies */
	ADOPTED_PER_FRESH = 3, /* episodes, for the same effort */
	MOVE_TICKS = 60        /* beside those of the drop order */
};

static const double VARY_CHANCE = 0.2, PUSH_CHANCE = 0.2; /* after a move, and then of that */
static const double LOW_ENOUGH = 0.35; /* of the way from the bound to the best layout */

/* Of the effort, for fresh episodes. Unless copies are wide, the beam makes better starts. */
static const double WIDE_FRESH_SHARE = 0.75, NARROW_FRESH_SHARE = 0.2;

/* In mean heights of a copy. */
static const double HOT = 0.035, WARM = 0.02, COLD = 0.008;
static const double TIGHTNESS_COST = 0.4, TIGHT_SLACK = 0.07; /* see tightness() */
static const double MOST_TIGHTNESS_GAIN = 0.02;               /* that a move is hoped to make */

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	double mean_height, fresh_share;
	pk_keyed *widest_first; /* the kind of each copy */

	pk_drop_order order;
	pk_dropped *kept; /* its copies before the move */
	pk_len kept_height;
	double kept_cost;

	int64_t effort;          /* of this episode, in ticks */
	int64_t spent, grown_at; /* of those: so far, and when the last copy came */
	double first_temperature;
	int64_t total, total_fresh; /* ticks of earlier episodes, and of fresh ones up to this */
	pk_layout layout;
} annealer;

/*
 * The share of the area that has little slack to move up or down. Most moves leave the height as it
 * is, and this leads them towards layouts in which few chains of copies hold it up.
 */
static double tightness(annealer *search)
{
	pk_drop_order *order = &search->order;
	double tight_area = 0, tight_slack = TIGHT_SLACK * search->mean_height;

	pk_drop_order_update_depths(order);
	for (const pk_dropped *copy = order->copies; copy < order->copies + order->count; copy++) {
		pk_len slack =
			order->height - copy->h - copy->depth[PK_FLOOR] - copy->depth[PK_CEILING];

		tight_area += (double)copy->w * (double)copy->h / (tight_slack + (double)slack);
	}
	order->ticks += order->count / 4;
	return tight_area * tight_slack / (double)search->problem->area;
}

static double cost(annealer *search)
{
	return (double)search->order.height / search->mean_height +
	       TIGHTNESS_COST * tightness(search);
}

static void keep(annealer *search, pk_worker *worker)
{
	pk_drop_order *order = &search->order;

	search->kept_cost = cost(search);
	search->kept_height = order->height;
	memcpy(search->kept, order->copies, order->count * sizeof *search->kept);
	if (order->count == search->problem->copies && order->height <= pk_worker_ceiling(worker)) {
		pk_drop_order_write(order, &search->layout);
		pk_worker_offer(worker, &search->layout);
	}
}

static void try_move(annealer *search, pk_worker *worker)
{
	pk_drop_order *order = &search->order;
	pk_random *random = &worker->random;
	uint32_t count = order->count;
	double left = 1 - (double)search->spent / (double)search->effort;
	double loss = (COLD + (search->first_temperature - COLD) * left * left) *
	              pk_random_exponential(random);
	pk_len rise = (pk_len)((loss + MOST_TIGHTNESS_GAIN) * search->mean_height);

	if (!pk_drop_order_move(order, search->kept_height + rise, random) ||
	    cost(search) > search->kept_cost + loss) {
		pk_drop_order_assign(order, search->kept, count);
		return;
	}
	if (pk_random_fraction(random) < VARY_CHANCE)
		pk_drop_order_vary(order, pk_random_fraction(random) < PUSH_CHANCE, random);
	keep(search, worker);
}

static bool next_copy_is_due(const annealer *search, const pk_worker *worker)
{
	const pk_problem *problem = search->problem;
	int64_t to_come = (int64_t)problem->copies - search->order.count;

	if (to_come == 0 || search->order.count < 2)
		return to_come > 0;
	if (search->spent - search->grown_at > (search->effort - search->grown_at) / (to_come + 1))
		return true;

	pk_len bound = pk_height_below(problem, problem->width, worker->bound) + 1;
	return (double)(search->kept_height - bound) <=
	       LOW_ENOUGH * (double)(pk_worker_ceiling(worker) - bound);
}

static void add_next_copy(annealer *search, pk_worker *worker)
{
	pk_drop_order_insert(&search->order, search->widest_first[search->order.count].value,
	                     INT64_MAX, 0, &worker->random);
	keep(search, worker);
	search->grown_at = search->spent;
}

/* A fresh episode that the limit cuts short has no layout to show, so the last ones are shorter. */
static void begin_episode(annealer *search, pk_worker *worker)
{
	int64_t copies = (int64_t)search->problem->copies;
	int64_t effort = FIRST_EFFORT * copies * copies + search->total_fresh / 2;

	if (worker->ticks_left > 0)
		effort = pk_min(effort, worker->ticks_left / 2 + 1);
	search->total += search->spent;
	search->spent = search->grown_at = 0;
	if (worker->score.missing > 0 ||
	    (double)(search->total_fresh + effort) <=
	            search->fresh_share * (double)(search->total + effort)) {
		search->effort = effort;
		search->total_fresh += effort;
		search->first_temperature = HOT;
		pk_drop_order_assign(&search->order, search->kept, 0);
	} else {
		search->effort = effort / ADOPTED_PER_FRESH + 1;
		search->first_temperature = WARM;
		pk_drop_order_read(&search->order, worker->layout);
		keep(search, worker);
	}
}

static bool run(void *state, pk_worker *worker)
{
	annealer *search = state;
	int64_t ticks;

	do {
		if (search->effort > 0 && next_copy_is_due(search, worker))
			add_next_copy(search, worker);
		else if (search->spent < search->effort)
			try_move(search, worker);
		else
			begin_episode(search, worker);
		ticks = MOVE_TICKS + search->order.ticks;
		search->order.ticks = 0;
		search->spent += ticks;
	} while (pk_spend(&worker->meter, ticks));
	return true;
}

static void finish(void *state)
{
	annealer *search = state;

	pk_pool_free(&search->pool);
	free(search);
}

static bool list_copies(annealer *search)
{
	const pk_problem *problem = search->problem;
	size_t count = 0;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		const pk_kind *kind = &problem->kinds[k];
		pk_point sides = pk_least_sides(problem, kind, problem->width);

		for (uint32_t i = 0; i < kind->count; i++)
			search->widest_first[count++] = (pk_keyed){-sides.x, k};
		search->mean_height += (double)sides.y * kind->count / (double)problem->copies;
	}
	return pk_sort_keyed(search->widest_first, count);
}

static void *start(const pk_problem *problem)
{
	annealer *search = calloc(1, sizeof *search);

	if (!search)
		return NULL;
	search->problem = problem;
	search->fresh_share = pk_has_wide_copies(problem) ? WIDE_FRESH_SHARE : NARROW_FRESH_SHARE;
	search->order = pk_drop_order_of(problem, &search->pool);
	search->widest_first = PK_NEW(&search->pool, pk_keyed, problem->copies);
	search->kept = PK_NEW(&search->pool, pk_dropped, problem->copies);
	search->layout.at = PK_NEW(&search->pool, pk_spot, problem->copies);
	if (!search->pool.failed && list_copies(search))
		return search;
	finish(search);
	return NULL;
}

static bool suits(const pk_problem *problem)
{
	return pk_asks_only(problem, PK_OPEN_HEIGHT | PK_MODES) && problem->copies > 1 &&
	       problem->copies <= MOST_COPIES;
}

const pk_method pk_reinsertion_method = {"reinsertion", suits, start, run, finish};
