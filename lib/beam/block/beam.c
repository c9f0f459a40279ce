/*
 * Beam search over skylines with overhangs. A level holds the best nodes with one number of copies
 * placed. A node costs its waste, plus the waste predicted from the outline and corners of its free
 * space, less the prices of the copies placed: so awkward blocks go early and easy ones are saved.
 *
 * A level takes two phases. First every node proposes moves into a few valleys, raising each before
 * it tries the next, and the moves with the best estimates are kept. These are then made, cheapest
 * first, until no estimate can beat the exact costs of the nodes kept. The rectangle beam needs no
 * second phase, since it can cost a move in constant time.
 *
 * A pass tries about copies * beam_width * orientations moves, and can pause after any node. The
 * constants were set by trial.
 */
#include "beam/block/beam.h"

#include <string.h>

#include "base/sort.h"
#include "beam/block/level.h"
#include "beam/candidates.h"
#include "beam/duplicates.h"

/* How many valleys that take a copy a node branches on. */
enum { VALLEYS_PER_NODE = 3 };

/* Bounds the memory of a level, where obstacles make skylines long. */
enum { MOST_BOXES = 1 << 20 };

/* The table of duplicates is emptied for each level, so a narrow beam wants a small one. */
enum { LEAST_HASH_SLOTS = 8 };

/* Ticks: for starting a pass, for each of its demands and obstacles, and for a valley or move. */
enum { START_TICKS = 100, TICKS_PER_INPUT = 5, STEP_TICKS = 8 };

/* How many rounds of each short loop take one tick. */
enum { CLEARANCES_PER_TICK = 8, OPTIONS_PER_TICK = 10, COUNTS_PER_TICK = 16 };

/* Waste beyond the slack counts this much extra. */
static const double OVERRUN_WEIGHT = 3;

/* Making a move can save about this many corners more than its estimate says. */
static const double ESTIMATE_ERROR = 4;

/* A move seldom gains more than this share of the highest price. */
static const double LIKELY_GAIN = 0.7;

/* A foot is a close fit if the valley is wider by at most this multiple of the outline weight. */
static const double CLOSE_FIT = 1.3;

/* An orientation that the pass may place, with what a quick test for a fit needs. */
typedef struct {
	pk_len foot; /* the width of its narrower outer foot */
	pk_len height;
	uint32_t orientation, demand;
} block_option;

typedef struct {
	pk_block_link link;
	uint32_t base; /* the index in `bases` of the node that it starts from */
	uint32_t demand;
	double price;
} block_move;

/* A row for each node of a level: the copies left of each demand. */
typedef PK_ARRAY(uint32_t) count_rows;

struct pk_block_beam {
	pk_block_beam_plan plan;
	pk_boxes obstacles;
	pk_overhang_skyline skyline;
	pk_block_valley valley;
	PK_ARRAY(block_option) options; /* in the order of the demands */
	size_t copies, depth;
	double share_left; /* the share of the copies that is left */

	pk_block_level level; /* indexed by the `choice` of a candidate in `kept` */
	pk_block_level bases; /* the nodes, with valleys raised, that moves start from */
	count_rows rows, old_rows;
	PK_ARRAY(block_move) moves; /* indexed by the `choice` of a candidate in `proposed` */
	pk_candidates kept, proposed;
	PK_ARRAY(pk_candidate) space;  /* the memory of those two */
	pk_node_hashes hashes;         /* of the level being made */
	PK_ARRAY(pk_block_link) links; /* the last copy of every node expanded */

	bool making;        /* in the second phase */
	uint32_t cursor;    /* the next of `kept` to expand, or of `proposed` to make */
	uint32_t batch_end; /* in `proposed` */
	bool failed;
	pk_block_link best;
	double best_worth;
	int64_t ticks; /* not yet charged to the meter */
};

pk_block_beam *pk_block_beam_new(void)
{
	return calloc(1, sizeof(pk_block_beam));
}

void pk_block_beam_free(pk_block_beam *beam)
{
	if (!beam)
		return;
	void *arrays[] = {beam->obstacles.at, beam->options.at, beam->rows.at,   beam->old_rows.at,
	                  beam->moves.at,     beam->space.at,   beam->hashes.at, beam->links.at};
	for (size_t i = 0; i < PK_COUNT(arrays); i++)
		free(arrays[i]);
	pk_block_level_free(&beam->level);
	pk_block_level_free(&beam->bases);
	pk_block_valley_free(&beam->valley);
	pk_overhang_skyline_free(&beam->skyline);
	free(beam);
}

static double cost_of(const pk_block_beam *beam, const pk_block_node *node)
{
	pk_space_totals totals = beam->skyline.totals;
	double overrun = totals.waste > beam->plan.slack ? totals.waste - beam->plan.slack : 0;
	return pk_space_cost(totals, beam->plan.roughness) + OVERRUN_WEIGHT * overrun -
	       node->credit;
}

static pk_clearance clearance_for(pk_block_beam *beam, const uint32_t *counts)
{
	const block_option *end = beam->options.at + beam->options.count;
	pk_clearance least = {PK_UNBOUNDED, PK_UNBOUNDED};
	for (const block_option *next = beam->options.at; next < end; next++)
		if (counts[next->demand] > 0) {
			least.width = pk_min(least.width, next->foot);
			least.height = pk_min(least.height,
			                      beam->plan.blocks[next->orientation].needs.height);
		}
	beam->ticks += (int64_t)beam->options.count / CLEARANCES_PER_TICK;
	return least;
}

/* Gives a node its own row of the copies left, updates its clearance, and returns the row. */
static const uint32_t *count_left(pk_block_beam *beam, pk_block_node *node, uint32_t row)
{
	const pk_block_beam_plan *plan = &beam->plan;
	size_t demands = plan->demand_count;
	uint32_t *counts = beam->rows.at + row * demands;
	memcpy(counts, beam->old_rows.at + node->row * demands, demands * sizeof *counts);
	node->row = row;
	beam->ticks += (int64_t)demands / COUNTS_PER_TICK;
	if (node->demand == PK_NONE || --counts[node->demand] > 0)
		return counts;
	const pk_kind *kind = &plan->problem->kinds[plan->demands[node->demand].kind];
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		pk_clearance needs = plan->blocks[kind->first_orientation + i].needs;
		if (needs.width == node->clearance.width ||
		    needs.height == node->clearance.height) {
			node->clearance = clearance_for(beam, counts);
			break;
		}
	}
	return counts;
}

/* Proposes the moves of one orientation that are cheap enough. Says whether it fits at all. */
static bool propose_option(pk_block_beam *beam, const block_option *tried, const uint32_t *counts,
                           double cost, uint32_t before)
{
	pk_block_position positions[PK_MOST_VALLEY_POSITIONS];
	size_t count = pk_block_valley_positions(&beam->valley,
	                                         &beam->plan.blocks[tried->orientation], positions);
	const pk_block_demand *demand = &beam->plan.demands[tried->demand];
	double price = demand->price + demand->lag_price * (counts[tried->demand] -
	                                                    beam->share_left * demand->count);
	for (const pk_block_position *at = positions; at < positions + count; at++) {
		double total = cost + at->cost - price;
		if (total >= beam->proposed.threshold)
			continue;
		block_move found = {{at->x, at->y, tried->orientation, before},
		                    (uint32_t)beam->bases.nodes.count,
		                    tried->demand,
		                    price};
		pk_candidates_add(&beam->proposed,
		                  (pk_candidate){total, .choice = (uint32_t)beam->moves.count});
		beam->failed |= !PK_PUSH(beam->moves, found);
	}
	return count > 0;
}

/*
 * Tries the first few orientations that fit, and then the close fits: those that nearly span the
 * valley or are level with a wall. Says whether any fits.
 */
static bool propose_in_valley(pk_block_beam *beam, const pk_box *step, const uint32_t *counts,
                              double cost, uint32_t before)
{
	const block_option *next = beam->options.at, *end = next + beam->options.count;
	pk_len width = step->x1 - step->x0;
	uint32_t fitted = 0;
	for (; next < end && fitted < beam->plan.tries; next++)
		if ((counts[next->demand] > 0) & (next->foot <= width))
			fitted += propose_option(beam, next, counts, cost, before);
	pk_len left = step[-1].y1 - step->y1, right = step[1].y1 - step->y1;
	pk_len close_width = width - (pk_len)(CLOSE_FIT * beam->plan.roughness.outline);
	for (; next < end; next++) {
		bool is_close = (next->foot >= close_width) | (next->height == left) |
		                (next->height == right);
		if (is_close & (next->foot <= width) & (counts[next->demand] > 0))
			fitted += propose_option(beam, next, counts, cost, before);
	}
	beam->ticks += (int64_t)beam->options.count / OPTIONS_PER_TICK;
	return fitted > 0;
}

/* Proposes the moves of the next node. Here and below, false means out of memory. */
static bool propose(pk_block_beam *beam, pk_meter *meter)
{
	pk_overhang_skyline *skyline = &beam->skyline;
	pk_block_node from =
		pk_block_level_load(&beam->level, beam->kept.at[beam->cursor].choice, skyline);
	const uint32_t *counts = count_left(beam, &from, beam->cursor++);
	uint32_t before = from.demand == PK_NONE ? PK_NONE : (uint32_t)beam->links.count;
	if (before != PK_NONE && !PK_PUSH(beam->links, from.last))
		return false;
	beam->valley.clearance = from.clearance;
	for (int valleys = 0; valleys < VALLEYS_PER_NODE && !skyline->failed;) {
		if (!pk_spend(meter, STEP_TICKS + (int64_t)(skyline->steps.count +
		                                            skyline->overhangs.count)) &&
		    meter->expired)
			break;
		pk_overhang_skyline_raise_narrow(skyline, from.clearance);
		size_t valley = pk_overhang_skyline_valley(skyline, beam->plan.slope);
		if (valley == 0)
			break;
		uint32_t admitted = skyline->totals.admitted;
		pk_overhang_skyline_admit(skyline,
		                          skyline->steps.at[valley].y1 + 2 * beam->valley.reach.y);
		if (skyline->totals.admitted > admitted)
			continue;
		double cost = cost_of(beam, &from);
		if (cost - LIKELY_GAIN * beam->plan.demands[0].price >= beam->proposed.threshold)
			break;
		if (!pk_block_valley_survey(&beam->valley, skyline, valley))
			return false;
		if (propose_in_valley(beam, &skyline->steps.at[valley], counts, cost, before)) {
			if (!pk_block_level_save(&beam->bases, &from, skyline))
				return false;
			valleys++;
		}
		pk_overhang_skyline_raise(skyline, valley, from.clearance.height);
	}
	return !skyline->failed && !beam->failed;
}

/* False if this level has had the same free space and copies left, as far as a hash can tell. */
static bool is_new(pk_block_beam *beam, uint64_t hash)
{
	const pk_boxes *lists[] = {&beam->skyline.steps, &beam->skyline.overhangs};
	for (size_t i = 0; i < PK_COUNT(lists); i++)
		for (const pk_box *box = lists[i]->at; box < lists[i]->at + lists[i]->count; box++)
			hash = pk_mix(hash + (uint64_t)box->x0) +
			       (uint64_t)box->y0 * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)box->y1;
	return pk_node_hashes_add(&beam->hashes, hash);
}

static bool keep(pk_block_beam *beam, const pk_block_node *node, double cost)
{
	pk_candidates_add(&beam->kept,
	                  (pk_candidate){cost, .choice = (uint32_t)beam->level.nodes.count});
	return pk_block_level_save(&beam->level, node, &beam->skyline);
}

/* Makes a move, and keeps the new node if it is cheap enough and no duplicate. */
static bool make(pk_block_beam *beam, const block_move *made)
{
	pk_overhang_skyline *skyline = &beam->skyline;
	pk_block_node next = pk_block_level_load(&beam->bases, made->base, skyline);
	const pk_oriented_block *block = &beam->plan.blocks[made->link.orientation];
	pk_len x = made->link.x, y = made->link.y;
	pk_len lift =
		y - skyline->steps.at[pk_overhang_skyline_valley(skyline, beam->plan.slope)].y1;
	for (uint32_t i = 0; i < block->part_count; i++)
		pk_overhang_skyline_cover(skyline, pk_box_moved(block->parts[i].box, x, y));
	pk_overhang_skyline_merge(skyline, x, x + block->w,
	                          pk_max(next.clearance.height, lift + 1));
	pk_overhang_skyline_raise_narrow(skyline, next.clearance);
	beam->ticks +=
		STEP_TICKS +
		block->part_count * (int64_t)(skyline->steps.count + skyline->overhangs.count) / 2;

	next.last = made->link;
	next.demand = made->demand;
	next.credit += made->price;
	next.worth += beam->plan.demands[made->demand].worth;
	next.placed_hash += pk_demand_hash(made->demand);
	/* Rounding can hide a small copy's worth beside vast ones, so ties go to more copies. */
	if (next.worth >= beam->best_worth || beam->depth == beam->copies) {
		beam->best_worth = next.worth;
		beam->best = next.last;
	}
	double cost = cost_of(beam, &next);
	if (cost >= beam->kept.threshold || !is_new(beam, next.placed_hash))
		return !skyline->failed;
	return keep(beam, &next, cost);
}

static bool begin_proposing(pk_block_beam *beam)
{
	count_rows spare = beam->old_rows;
	beam->old_rows = beam->rows;
	beam->rows = spare;
	beam->bases.nodes.count = beam->bases.boxes.count = beam->moves.count = 0;
	beam->making = false;
	beam->share_left = 1 - (double)beam->depth / (double)beam->copies;
	beam->cursor = 0;
	pk_candidates_trim(&beam->kept);
	pk_candidates_clear(&beam->proposed);
	return PK_RESERVE(beam->rows, (size_t)beam->kept.count * beam->plan.demand_count);
}

static bool begin_making(pk_block_beam *beam)
{
	beam->level.nodes.count = beam->level.boxes.count = 0;
	beam->depth++;
	beam->making = true;
	beam->cursor = beam->batch_end = 0;
	beam->ticks += 2 * (int64_t)beam->moves.count;
	pk_candidates_clear(&beam->kept);
	return pk_node_hashes_reset(&beam->hashes, beam->proposed.count, LEAST_HASH_SLOTS);
}

/*
 * Makes the next move. Moves go in batches, the cheapest batch first, and the phase ends with the
 * first batch that has a move too costly to be kept.
 */
static bool make_next(pk_block_beam *beam)
{
	pk_candidates *proposed = &beam->proposed;
	if (beam->cursor == beam->batch_end) {
		uint32_t left = proposed->count - beam->cursor;
		uint32_t batch = left < beam->plan.beam_width ? left : beam->plan.beam_width;
		pk_select_cheapest(proposed->at + beam->cursor, left, batch);
		beam->batch_end += batch;
		pk_candidates_trim(&beam->kept);
	}
	pk_candidate next = proposed->at[beam->cursor++];
	if (next.cost < beam->kept.threshold + ESTIMATE_ERROR * beam->plan.roughness.corner)
		return make(beam, &beam->moves.at[next.choice]);
	proposed->count = beam->batch_end;
	return true;
}

static bool advance(pk_block_beam *beam, pk_meter *meter)
{
	if (beam->making)
		return beam->cursor < beam->proposed.count && beam->level.boxes.count < MOST_BOXES
		               ? make_next(beam)
		               : begin_proposing(beam);
	return beam->cursor < beam->kept.count && beam->bases.boxes.count < MOST_BOXES
	               ? propose(beam, meter)
	               : begin_making(beam);
}

pk_block_pass_outcome pk_block_beam_run(pk_block_beam *beam, pk_meter *meter)
{
	while (beam->making || (beam->kept.count > 0 && beam->depth < beam->copies)) {
		if (!advance(beam, meter))
			return PK_PASS_FAILED;
		int64_t ticks = beam->ticks + beam->valley.tests * 2 / 3;
		beam->ticks = beam->valley.tests = 0;
		if (!pk_spend(meter, ticks))
			return PK_PASS_PAUSED;
	}
	return PK_PASS_DONE;
}

/* Lists the obstacles as seen from the plan's side, by rising y0. */
static bool list_obstacles(pk_block_beam *beam)
{
	const pk_block_beam_plan *plan = &beam->plan;
	size_t count = beam->obstacles.count = plan->obstacle_count;
	pk_keyed *order = malloc((count + 1) * sizeof *order);
	bool ok = order && PK_RESERVE(beam->obstacles, count);
	for (uint32_t i = 0; ok && i < count; i++)
		order[i] = (pk_keyed){
			pk_box_into_side_view(plan->obstacles[i], plan->window, plan->side).y0, i};
	ok = ok && pk_sort_keyed(order, count);
	for (size_t i = 0; ok && i < count; i++)
		beam->obstacles.at[i] = pk_box_into_side_view(plan->obstacles[order[i].value],
		                                              plan->window, plan->side);
	free(order);
	return ok;
}

/* Lists the options, and fills the root's row of counts. */
static bool list_options(pk_block_beam *beam)
{
	const pk_block_beam_plan *plan = &beam->plan;
	pk_point *reach = &beam->valley.reach;
	if (!PK_RESERVE(beam->rows, plan->demand_count))
		return false;
	*reach = (pk_point){0, 0};
	beam->copies = beam->options.count = 0;
	for (uint32_t demand = 0; demand < plan->demand_count; demand++) {
		const pk_kind *kind = &plan->problem->kinds[plan->demands[demand].kind];
		beam->copies += beam->rows.at[demand] = plan->demands[demand].count;
		for (uint32_t i = 0; i < kind->orientation_count; i++) {
			uint32_t orientation = kind->first_orientation + i;
			const pk_oriented_block *block = &plan->blocks[orientation];
			*reach = (pk_point){pk_max(reach->x, block->w), pk_max(reach->y, block->h)};
			if (!PK_PUSH(beam->options, (block_option){block->needs.width, block->h,
			                                           orientation, demand}))
				return false;
		}
	}
	return true;
}

bool pk_block_beam_start(pk_block_beam *beam, const pk_block_beam_plan *plan)
{
	beam->plan = *plan;
	/* Half as many moves again as nodes, since some prove costly or duplicates. */
	size_t width = plan->beam_width, moves = width + (width + 1) / 2;
	if (!list_obstacles(beam) || !list_options(beam) ||
	    !PK_RESERVE(beam->space, 2 * (width + moves)))
		return false;
	beam->kept = (pk_candidates){beam->space.at, .wanted = plan->beam_width};
	beam->proposed = (pk_candidates){beam->space.at + 2 * width, .wanted = (uint32_t)moves};
	pk_box window = pk_box_into_side_view(plan->window, plan->window, plan->side);
	beam->valley.size = (pk_point){window.x1, window.y1};
	beam->valley.roughness = plan->roughness;
	beam->depth = beam->links.count = beam->level.nodes.count = beam->level.boxes.count = 0;
	beam->best.orientation = PK_NONE;
	beam->best_worth = 0;
	beam->ticks = START_TICKS +
	              TICKS_PER_INPUT * (int64_t)(plan->demand_count + plan->obstacle_count);
	pk_overhang_skyline_reset(&beam->skyline, beam->valley.size, beam->obstacles.at,
	                          beam->obstacles.count);
	pk_block_node root = {.clearance = clearance_for(beam, beam->rows.at), .demand = PK_NONE};
	return keep(beam, &root, 0) && begin_proposing(beam);
}

bool pk_block_beam_result(const pk_block_beam *beam, pk_layout *layout)
{
	const pk_block_beam_plan *plan = &beam->plan;
	const pk_block_link *at = beam->best.orientation == PK_NONE ? NULL : &beam->best;
	for (; at; at = at->before == PK_NONE ? NULL : &beam->links.at[at->before]) {
		const pk_oriented_block *block = &plan->blocks[at->orientation];
		pk_box box = pk_box_out_of_side_view(
			(pk_box){at->x, at->y, at->x + block->w, at->y + block->h}, plan->window,
			plan->side);
		if (!PK_PUSH(*layout,
		             (pk_spot){.x = box.x0, .y = box.y0, .orientation = at->orientation}))
			return false;
	}
	return true;
}
