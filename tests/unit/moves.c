/*
 * Critical paths, neighbourhoods and the estimates of moves, against definitions and full decodes.
 */
#include <math.h>
#include <string.h>

#include "seqpair/anneal/violation.h"
#include "seqpair/neighbourhood.h"
#include "support/pairs.h"

static bool touches(const pair_case *c, const pk_len *at, pk_axis axis, uint32_t a, uint32_t b)
{
	return lies_before(&c->pair, axis, a, b) &&
	       at[a] + projection_of(c, axis, a)->size == at[b];
}

/* Lists every chain of touching rectangles, and notes the rectangles of those that are critical. */
static bool follow(const pair_case *c, const pk_packing *packing, pk_axis axis, uint32_t rect,
                   bool from_max, bool *critical)
{
	const pk_len *at = packing->at[axis];
	const pk_projection *projection = projection_of(c, axis, rect);

	from_max |= pk_projection_cost(projection, at[rect]) == packing->max_cost[axis];
	bool found =
		from_max && pk_projection_cost(projection, at[rect] + 1) >= packing->max_cost[axis];

	for (uint32_t next = 0; next < c->pair.count; next++)
		if (touches(c, at, axis, rect, next))
			found |= follow(c, packing, axis, next, from_max, critical);
	critical[rect] |= found;
	return found;
}

static void check_critical(const pair_case *c, const pk_pair_solution *solution, pk_axis axis)
{
	const pk_packing *packing = &solution->packing;
	const pk_goal *goal = c->fold.problem.goal;
	bool critical[MOST_RECTS] = {false}, any = false;

	if (!pk_packing_fits(packing) || packing->max_cost[axis] <= c->table.min_level[axis] ||
	    goal->objective == PK_LEAST_LEFT_OUT ||
	    (goal->objective == PK_LEAST_HEIGHT && axis == PK_X))
		return;
	for (uint32_t rect = 0; rect < c->pair.count; rect++) {
		const pk_projection *projection = projection_of(c, axis, rect);
		pk_len x = packing->at[axis][rect];
		if (pk_projection_cost(projection, x - 1) >= packing->max_cost[axis])
			any |= follow(c, packing, axis, rect, false, critical);
	}
	EXPECT(any);
	for (uint32_t rect = 0; rect < c->pair.count; rect++)
		EXPECT(pk_is_critical(solution->marks[axis][rect]) == critical[rect]);
}

/* The move changes something, but not the relation of two rectangles that it does not name. */
static void check_move(const pair_case *c, pk_pair_move move, const pk_pair *after)
{
	const pk_pair *before = &c->pair;
	uint32_t rect = move.rect, partner = move.partner, apart = 0;

	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		const uint32_t *old = before->rank[sequence], *now = after->rank[sequence];
		for (uint32_t a = 0; a < after->count; a++) {
			EXPECT(after->order[sequence][now[a]] == a);
			for (uint32_t b = 0; b < after->count; b++)
				EXPECT(a == rect || a == partner || b == rect || b == partner ||
				       (old[a] < old[b]) == (now[a] < now[b]));
		}
		bool adjacent = now[rect] + 1 == now[partner] || now[partner] + 1 == now[rect];
		bool reversed = (old[rect] < old[partner]) != (now[rect] < now[partner]);
		apart += !(adjacent && (reversed || move.neighbourhood != PK_SWAP_STAR));
		if (move.neighbourhood == PK_SWAP_ALL)
			EXPECT(now[rect] == old[move.number == !sequence ? rect : partner]);
	}
	if (move.neighbourhood == PK_SHIFT_ALL)
		EXPECT(apart <= (move.number < 2));
	if (move.neighbourhood == PK_SWAP_STAR)
		EXPECT(apart == 1);
	EXPECT((after->orientation[rect] != before->orientation[rect]) ==
	       (move.neighbourhood == PK_CHANGE_MODE));
}

/* Returns how many moves there are, and lowers `best` to the least value that one gives. */
static uint32_t try_moves(pair_case *c, const pk_pair_solution *from,
                          pk_neighbourhood neighbourhood, pk_wide *best)
{
	pk_pair after = pk_pair_new(&c->pool, MOST_RECTS);
	uint32_t count = c->pair.count, moves = 0;

	for (uint32_t i = 0; i < count * count; i++) {
		pk_pair_move move = {neighbourhood, i / count, i % count, 0};
		if (!pk_takes_part(from, neighbourhood, move.rect))
			continue;
		for (; move.number < pk_count_moves(&c->table, from, move, true); move.number++) {
			pk_pair_copy(&after, &c->pair);
			pk_make_move(&c->table, move, &after);
			check_move(c, move, &after);
			pk_packing packing = decoded(c, PK_CMPF, &after);
			*best = pk_wide_min(*best, pk_evaluate(&c->table, &after, &packing).value);
			moves++;
		}
	}
	return moves;
}

static void check_neighbourhoods(pair_case *c, const pk_pair_solution *from)
{
	pk_wide value = pk_evaluate(&c->table, &c->pair, &from->packing).value, best[PK_UNION];
	uint32_t count = c->pair.count, moves[PK_UNION];

	for (pk_neighbourhood which = 0; which < PK_UNION; which++) {
		best[which] = value;
		moves[which] = try_moves(c, from, which, &best[which]);
	}
	EXPECT(moves[PK_SWAP_ALL] == 3 * count * (count - 1) / 2);
	EXPECT(moves[PK_SHIFT_ALL] == 6 * count * (count - 1));
	EXPECT(moves[PK_SWAP_MAX] <= moves[PK_SWAP_ALL] &&
	       moves[PK_SHIFT_MAX] <= moves[PK_SHIFT_ALL]);

	/*
	 * Moving a rectangle on no critical path cannot lower the value, unless that lets another
	 * reach a different minimum of its curve.
	 */
	bool multimodal = false;
	for (uint32_t rect = 0; rect < count; rect++)
		multimodal |= projection_of(c, PK_X, rect)->multimodal ||
		              projection_of(c, PK_Y, rect)->multimodal;
	if (value != PK_INFINITE && !multimodal)
		EXPECT(best[PK_SHIFT_CRI] == best[PK_SHIFT_ALL]);
}

static void update(pk_violation *violation)
{
	pk_meter meter = pk_meter_of(INT64_MAX);

	EXPECT(pk_violation_update(violation, INFINITY, &meter));
}

/* Each listed slot is the one that a full decode finds after the shift, or if double no larger. */
static void check_slots(const pair_case *c, pk_violation *violation, pk_random *random, bool single)
{
	uint32_t count = c->pair.count, rect = pk_random_below(random, count);
	pk_sequence sequence = pk_random_below(random, 2);
	uint32_t other_rank =
		single ? c->pair.rank[!sequence][rect] : pk_random_below(random, count);
	pk_pair_slot slots[MOST_RECTS];

	pk_pair_copy(&violation->pair, &c->pair);
	update(violation);
	pk_list_slots(violation, rect, sequence, other_rank, slots);
	pk_pair_shift(&violation->pair, !sequence, rect, other_rank);
	for (uint32_t rank = 0; rank < count; rank++) {
		pk_pair_shift(&violation->pair, sequence, rect, rank);
		update(violation);
		pk_pair_slot slot = pk_slot_of(violation, rect);
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
			EXPECT(slots[rank].head[axis] >= slot.head[axis] &&
			       slots[rank].tail[axis] <= slot.tail[axis]);
		EXPECT(!single || memcmp(&slots[rank], &slot, sizeof slot) == 0);
	}
}

/*
 * With a packing's maximum costs as levels, an orientation has no overrun just if a decode keeps to
 * them.
 */
static void check_estimate(pair_case *c, pk_violation *violation, const pk_packing *packing,
                           pk_random *random)
{
	uint32_t rect = c->pair.count - 1;
	uint32_t orientation =
		pk_random_orientation(pk_kind_of(&c->table, c->pair.orientation[rect]), random);

	pk_pair_copy(&violation->pair, &c->pair);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		pk_cost_limit_set(&violation->limits[axis], packing->max_cost[axis]);
	update(violation);
	EXPECT(violation->energy == 0);

	pk_pair_slot slot = pk_slot_of(violation, rect);
	bool estimated_free = pk_overrun(violation, orientation, &slot) == 0;
	violation->pair.orientation[rect] = orientation;
	pk_packing after = decoded(c, PK_CMPF, &violation->pair);
	update(violation);
	EXPECT(estimated_free == (violation->energy == 0));
	EXPECT(estimated_free == (after.max_cost[PK_X] <= packing->max_cost[PK_X] &&
	                          after.max_cost[PK_Y] <= packing->max_cost[PK_Y]));
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(3, 0);

	for (int round = 0; round < 4000; round++) {
		pair_case c;
		uint8_t marks[2][MOST_RECTS];
		open_pair_case(&c, context, &random, round % 10 ? MOST_RECTS : 6);
		pk_pair_solution solution = {c.pair, decoded(&c, PK_CMPF, &c.pair),
		                             .marks = {marks[PK_X], marks[PK_Y]}};
		pk_violation violation = pk_violation_new(&c.pool, &c.table, MOST_RECTS);
		pk_mark_critical(&c.decoders[PK_CMPF], &c.pair, &solution.packing, solution.marks);
		check_critical(&c, &solution, PK_X);
		check_critical(&c, &solution, PK_Y);
		if (round % 10 == 0)
			check_neighbourhoods(&c, &solution);
		if (pk_packing_fits(&solution.packing))
			check_estimate(&c, &violation, &solution.packing, &random);
		check_slots(&c, &violation, &random, true);
		check_slots(&c, &violation, &random, false);
		close_pair_case(&c);
	}
	pk_context_free(context);
	return 0;
}
