/*
 * Beam search over terrains. A level holds the best states with one number of copies placed. A
 * state costs its waste, plus what the roughness of its free space will waste, less the prices of
 * the copies that it has placed: so awkward pieces go early and useful ones are saved.
 *
 * Each level takes two phases. Every state proposes moves into one valley, or gives that valley up
 * and tries the next, and the moves with the best estimates are kept. These are then made,
 * cheapest first, until no estimate can beat the exact costs of the states kept. A pass costs about
 * copies x width x shapes, and can pause after any state.
 */
#include "beam/block/beam.h"

#include <string.h>

#include "base/random.h"
#include "base/sort.h"
#include "beam/block/level.h"
#include "beam/candidates.h"

/* MOST_BOXES bounds the memory of a level, where obstacles make terrains large. */
enum { VALLEYS_PER_STATE = 3, MOST_BOXES = 1 << 20 };

/* Waste beyond the slack counts this much extra. */
static const double OVERRUN_WEIGHT = 3;

/* Making a move can save about this many corners more than its estimate says. */
static const double ESTIMATE_ERROR = 4;

/* A move seldom gains more than this share of the highest price. */
static const double LIKELY_GAIN = 0.7;

/* A foot that leaves a gap of this many outline weights still fills a valley. */
static const double SNUG_FIT = 1.3;

/* A shape of the stock. */
typedef struct {
	pk_len foot, height;
	uint32_t orientation, lot;
} option;

typedef struct {
	pk_block_link link;
	uint32_t base, lot;
	double price;
} move;

typedef PK_ARRAY(uint32_t) stock_rows;

struct pk_block_beam {
	pk_pass_plan plan;
	pk_boxes obstacles;
	pk_terrain terrain;
	pk_valley valley;
	PK_ARRAY(option) options; /* lot by lot */
	size_t copies, depth;
	double due; /* the share of the copies that is left */

	pk_block_level level; /* by the `choice` of a candidate that is kept */
	pk_block_level bases; /* the terrains that moves start from */
	stock_rows rows, old_rows;
	PK_ARRAY(move) moves; /* by the `choice` of one that is proposed */
	pk_candidates kept, proposed;
	PK_ARRAY(pk_candidate) space; /* for those two */
	PK_ARRAY(uint64_t) seen;
	PK_ARRAY(pk_block_link) links;

	bool making;
	uint32_t cursor, batch_end;
	bool failed;
	pk_block_link best;
	double best_worth;
	int64_t ticks;
};

pk_block_beam *pk_block_beam_new(void)
{
	return calloc(1, sizeof(pk_block_beam));
}

void pk_block_beam_free(pk_block_beam *beam)
{
	if (!beam)
		return;
	void *blocks[] = {beam->obstacles.at, beam->options.at, beam->rows.at, beam->old_rows.at,
	                  beam->moves.at,     beam->space.at,   beam->seen.at, beam->links.at};
	for (size_t i = 0; i < PK_COUNT(blocks); i++)
		free(blocks[i]);
	pk_level_free(&beam->level);
	pk_level_free(&beam->bases);
	pk_valley_free(&beam->valley);
	pk_terrain_free(&beam->terrain);
	free(beam);
}

static double cost_of(const pk_block_beam *beam, const pk_block_state *of)
{
	pk_ledger ledger = beam->terrain.ledger;
	double overrun = ledger.waste > beam->plan.slack ? ledger.waste - beam->plan.slack : 0;
	return pk_ledger_cost(ledger, beam->plan.roughness) + OVERRUN_WEIGHT * overrun - of->credit;
}

static pk_clearance clearance_for(pk_block_beam *beam, const uint32_t *stock)
{
	const option *end = beam->options.at + beam->options.count;
	pk_clearance least = {PK_SKY, PK_SKY};
	for (const option *next = beam->options.at; next < end; next++)
		if (stock[next->lot] > 0) {
			least.width = pk_min(least.width, next->foot);
			least.height = pk_min(least.height,
			                      beam->plan.pieces[next->orientation].needs.height);
		}
	beam->ticks += (int64_t)beam->options.count / 8;
	return least;
}

/* Gives the state a row of its own, and a link. */
static const uint32_t *take_stock(pk_block_beam *beam, pk_block_state *of, uint32_t row)
{
	const pk_pass_plan *plan = &beam->plan;
	size_t lots = plan->lot_count;
	uint32_t *stock = beam->rows.at + row * lots;
	memcpy(stock, beam->old_rows.at + of->row * lots, lots * sizeof *stock);
	of->row = row;
	beam->ticks += (int64_t)lots / 16;
	if (of->lot == PK_NONE || --stock[of->lot] > 0)
		return stock;
	const pk_kind *kind = &plan->problem->kinds[plan->lots[of->lot].kind];
	for (uint32_t i = 0; i < kind->orientation_count; i++) {
		pk_clearance needs = plan->pieces[kind->first_orientation + i].needs;
		if (needs.width == of->clearance.width || needs.height == of->clearance.height) {
			of->clearance = clearance_for(beam, stock);
			break;
		}
	}
	return stock;
}

/* Lists the moves of one shape. Says whether there are any, listed or not. */
static bool propose_option(pk_block_beam *beam, const option *tried, const uint32_t *stock,
                           double cost, uint32_t before)
{
	pk_footing footings[PK_MOST_FOOTINGS];
	size_t count =
		pk_valley_footings(&beam->valley, &beam->plan.pieces[tried->orientation], footings);
	const pk_block_lot *lot = &beam->plan.lots[tried->lot];
	double price = lot->price + lot->pace * (stock[tried->lot] - beam->due * lot->count);
	for (const pk_footing *at = footings; at < footings + count; at++) {
		double total = cost + at->cost - price;
		if (total >= beam->proposed.threshold)
			continue;
		move found = {{at->x, at->y, tried->orientation, before},
		              (uint32_t)beam->bases.states.count,
		              tried->lot,
		              price};
		pk_candidates_add(&beam->proposed,
		                  (pk_candidate){total, .choice = (uint32_t)beam->moves.count});
		beam->failed |= !PK_PUSH(beam->moves, found);
	}
	return count > 0;
}

/* Tries the first few shapes that fit, then all that fill the valley or are level with a wall. */
static bool propose_in_valley(pk_block_beam *beam, const pk_box *step, const uint32_t *stock,
                              double cost, uint32_t before)
{
	const option *next = beam->options.at, *end = next + beam->options.count;
	pk_len width = step->x1 - step->x0;
	uint32_t fitted = 0;
	for (; next < end && fitted < beam->plan.menu; next++)
		if ((stock[next->lot] > 0) & (next->foot <= width))
			fitted += propose_option(beam, next, stock, cost, before);
	pk_len left = step[-1].y1 - step->y1, right = step[1].y1 - step->y1;
	pk_len snug = width - (pk_len)(SNUG_FIT * beam->plan.roughness.outline);
	for (; next < end; next++) {
		bool suits =
			(next->foot >= snug) | (next->height == left) | (next->height == right);
		if (suits & (next->foot <= width) & (stock[next->lot] > 0))
			fitted += propose_option(beam, next, stock, cost, before);
	}
	beam->ticks += (int64_t)beam->options.count / 10;
	return fitted > 0;
}

static bool propose(pk_block_beam *beam, pk_meter *meter)
{
	pk_terrain *terrain = &beam->terrain;
	pk_block_state from =
		pk_level_load(&beam->level, beam->kept.at[beam->cursor].choice, terrain);
	const uint32_t *stock = take_stock(beam, &from, beam->cursor++);
	uint32_t before = from.lot == PK_NONE ? PK_NONE : (uint32_t)beam->links.count;
	if (before != PK_NONE && !PK_PUSH(beam->links, from.last))
		return false;
	beam->valley.clearance = from.clearance;
	for (int valleys = 0; valleys < VALLEYS_PER_STATE && !terrain->failed;) {
		if (!pk_spend(meter, 8 + (int64_t)(terrain->steps.count + terrain->ledges.count)) &&
		    meter->expired)
			break;
		pk_terrain_close(terrain, from.clearance);
		size_t valley = pk_terrain_valley(terrain, beam->plan.slope);
		if (valley == 0)
			break;
		uint32_t admitted = terrain->ledger.admitted;
		pk_terrain_admit(terrain, terrain->steps.at[valley].y1 + 2 * beam->valley.reach.y);
		if (terrain->ledger.admitted > admitted)
			continue;
		double cost = cost_of(beam, &from);
		if (cost - LIKELY_GAIN * beam->plan.lots[0].price >= beam->proposed.threshold)
			break;
		if (!pk_valley_survey(&beam->valley, terrain, valley))
			return false;
		if (propose_in_valley(beam, &terrain->steps.at[valley], stock, cost, before)) {
			if (!pk_level_save(&beam->bases, &from, terrain))
				return false;
			valleys++;
		}
		pk_terrain_raise(terrain, valley, from.clearance.height);
	}
	return !terrain->failed && !beam->failed;
}

/* False if this level has had the same free space and stock, as far as a hash can tell. */
static bool is_new(pk_block_beam *beam, uint64_t hash)
{
	const pk_boxes *lists[] = {&beam->terrain.steps, &beam->terrain.ledges};
	for (size_t i = 0; i < PK_COUNT(lists); i++)
		for (const pk_box *box = lists[i]->at; box < lists[i]->at + lists[i]->count; box++)
			hash = pk_mix(hash + (uint64_t)box->x0) +
			       (uint64_t)box->y0 * UINT64_C(0x9e3779b97f4a7c15) + (uint64_t)box->y1;
	hash = pk_mix(hash);
	uint64_t *entry = &beam->seen.at[hash & (beam->seen.count - 1)];
	bool known = *entry == hash;
	*entry = hash;
	return !known;
}

static bool keep(pk_block_beam *beam, const pk_block_state *state, double cost)
{
	pk_candidates_add(&beam->kept,
	                  (pk_candidate){cost, .choice = (uint32_t)beam->level.states.count});
	return pk_level_save(&beam->level, state, &beam->terrain);
}

static bool make(pk_block_beam *beam, const move *made)
{
	pk_terrain *terrain = &beam->terrain;
	pk_block_state next = pk_level_load(&beam->bases, made->base, terrain);
	const pk_block *piece = &beam->plan.pieces[made->link.orientation];
	pk_len x = made->link.x, y = made->link.y;
	pk_len lift = y - terrain->steps.at[pk_terrain_valley(terrain, beam->plan.slope)].y1;
	for (uint32_t i = 0; i < piece->part_count; i++)
		pk_terrain_cover(terrain, pk_box_moved(piece->parts[i].box, x, y));
	pk_terrain_land(terrain, x, x + piece->w, pk_max(next.clearance.height, lift + 1));
	pk_terrain_close(terrain, next.clearance);
	beam->ticks +=
		8 + piece->part_count * (int64_t)(terrain->steps.count + terrain->ledges.count) / 2;

	next.last = made->link;
	next.lot = made->lot;
	next.credit += made->price;
	next.worth += beam->plan.lots[made->lot].worth;
	next.stock_hash += pk_random_bits(&(pk_random){made->lot});
	/* Beside very large copies a small one can be lost in rounding, so ties go to more copies.
	 */
	if (next.worth >= beam->best_worth || beam->depth == beam->copies) {
		beam->best_worth = next.worth;
		beam->best = next.last;
	}
	double cost = cost_of(beam, &next);
	if (cost >= beam->kept.threshold || !is_new(beam, next.stock_hash))
		return !terrain->failed;
	return keep(beam, &next, cost);
}

static bool begin_proposing(pk_block_beam *beam)
{
	stock_rows spare = beam->old_rows;
	beam->old_rows = beam->rows;
	beam->rows = spare;
	beam->bases.states.count = beam->bases.boxes.count = beam->moves.count = 0;
	beam->making = false;
	beam->due = 1 - (double)beam->depth / (double)beam->copies;
	beam->cursor = 0;
	pk_candidates_trim(&beam->kept);
	pk_candidates_clear(&beam->proposed);
	return PK_RESERVE(beam->rows, (size_t)beam->kept.count * beam->plan.lot_count);
}

static bool begin_making(pk_block_beam *beam)
{
	beam->level.states.count = beam->level.boxes.count = 0;
	beam->depth++;
	beam->making = true;
	beam->cursor = beam->batch_end = 0;
	beam->ticks += 2 * (int64_t)beam->moves.count;
	pk_candidates_clear(&beam->kept);
	for (beam->seen.count = 8; beam->seen.count < 4 * (size_t)beam->proposed.count;)
		beam->seen.count *= 2;
	if (!PK_RESERVE(beam->seen, beam->seen.count))
		return false;
	memset(beam->seen.at, 0, beam->seen.count * sizeof *beam->seen.at);
	return true;
}

/* Takes the moves in batches, the cheapest batch first. */
static bool make_next(pk_block_beam *beam)
{
	pk_candidates *proposed = &beam->proposed;
	if (beam->cursor == beam->batch_end) {
		uint32_t left = proposed->count - beam->cursor;
		uint32_t batch = left < beam->plan.width ? left : beam->plan.width;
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

pk_pass_outcome pk_block_beam_run(pk_block_beam *beam, pk_meter *meter)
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

static bool view_obstacles(pk_block_beam *beam)
{
	const pk_pass_plan *plan = &beam->plan;
	size_t count = beam->obstacles.count = plan->obstacle_count;
	pk_keyed *order = malloc((count + 1) * sizeof *order);
	bool ok = order && PK_RESERVE(beam->obstacles, count);
	for (uint32_t i = 0; ok && i < count; i++)
		order[i] =
			(pk_keyed){pk_box_seen(plan->obstacles[i], plan->window, plan->side).y0, i};
	ok = ok && pk_sort_keyed(order, count);
	for (size_t i = 0; ok && i < count; i++)
		beam->obstacles.at[i] =
			pk_box_seen(plan->obstacles[order[i].value], plan->window, plan->side);
	free(order);
	return ok;
}

static bool view_stock(pk_block_beam *beam)
{
	const pk_pass_plan *plan = &beam->plan;
	pk_point *reach = &beam->valley.reach;
	if (!PK_RESERVE(beam->rows, plan->lot_count))
		return false;
	*reach = (pk_point){0, 0};
	beam->copies = beam->options.count = 0;
	for (uint32_t lot = 0; lot < plan->lot_count; lot++) {
		const pk_kind *kind = &plan->problem->kinds[plan->lots[lot].kind];
		beam->copies += beam->rows.at[lot] = plan->lots[lot].count;
		for (uint32_t i = 0; i < kind->orientation_count; i++) {
			uint32_t orientation = kind->first_orientation + i;
			const pk_block *piece = &plan->pieces[orientation];
			*reach = (pk_point){pk_max(reach->x, piece->w), pk_max(reach->y, piece->h)};
			if (!PK_PUSH(beam->options,
			             (option){piece->needs.width, piece->h, orientation, lot}))
				return false;
		}
	}
	return true;
}

bool pk_block_beam_start(pk_block_beam *beam, const pk_pass_plan *plan)
{
	beam->plan = *plan;
	size_t width = plan->width, moves = width + (width + 1) / 2;
	if (!view_obstacles(beam) || !view_stock(beam) ||
	    !PK_RESERVE(beam->space, 2 * (width + moves)))
		return false;
	beam->kept = (pk_candidates){beam->space.at, .wanted = plan->width};
	beam->proposed = (pk_candidates){beam->space.at + 2 * width, .wanted = (uint32_t)moves};
	pk_box window = pk_box_seen(plan->window, plan->window, plan->side);
	beam->valley.size = (pk_point){window.x1, window.y1};
	beam->valley.roughness = plan->roughness;
	beam->depth = beam->links.count = beam->level.states.count = beam->level.boxes.count = 0;
	beam->best.orientation = PK_NONE;
	beam->best_worth = 0;
	beam->ticks = 100 + 5 * (int64_t)(plan->lot_count + plan->obstacle_count);
	pk_terrain_reset(&beam->terrain, beam->valley.size, beam->obstacles.at,
	                 beam->obstacles.count);
	pk_block_state root = {.clearance = clearance_for(beam, beam->rows.at), .lot = PK_NONE};
	return keep(beam, &root, 0) && begin_proposing(beam);
}

bool pk_block_beam_result(const pk_block_beam *beam, pk_layout *layout)
{
	const pk_pass_plan *plan = &beam->plan;
	const pk_block_link *at = beam->best.orientation == PK_NONE ? NULL : &beam->best;
	for (; at; at = at->before == PK_NONE ? NULL : &beam->links.at[at->before]) {
		const pk_block *piece = &plan->pieces[at->orientation];
		pk_box box =
			pk_box_unseen((pk_box){at->x, at->y, at->x + piece->w, at->y + piece->h},
		                      plan->window, plan->side);
		if (!PK_PUSH(*layout,
		             (pk_spot){.x = box.x0, .y = box.y0, .orientation = at->orientation}))
			return false;
	}
	return true;
}
