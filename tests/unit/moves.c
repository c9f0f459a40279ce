/* Critical paths, neighbourhoods and the pricing of moves, against definitions and full decodes. */
#include <math.h>
#include <string.h>

#include "seqpair/neighbourhood.h"
#include "seqpair/strain.h"
#include "support/pairs.h"

static bool touches(const pair_case *c, const pk_len *at, pk_axis axis, uint32_t a, uint32_t b)
{
	return lies_before(&c->pair, axis, a, b) && at[a] + side_of(c, axis, a)->size == at[b];
}

/* Lists every chain of touching pieces, and notes the pieces of those that are critical. */
static bool follow(const pair_case *c, const pk_packing *packing, pk_axis axis, uint32_t piece,
                   bool from_peak, bool *critical)
{
	const pk_len *at = packing->at[axis];
	const pk_side *side = side_of(c, axis, piece);

	from_peak |= pk_side_cost(side, at[piece]) == packing->peak[axis];
	bool found = from_peak && pk_side_cost(side, at[piece] + 1) >= packing->peak[axis];

	for (uint32_t next = 0; next < c->pair.count; next++)
		if (touches(c, at, axis, piece, next))
			found |= follow(c, packing, axis, next, from_peak, critical);
	critical[piece] |= found;
	return found;
}

static void check_critical(const pair_case *c, const pk_solution *solution, pk_axis axis)
{
	const pk_packing *packing = &solution->packing;
	const pk_goal *goal = c->fold.problem.goal;
	bool critical[MOST_PIECES] = {false}, any = false;

	if (!pk_packing_fits(packing) || packing->peak[axis] <= c->catalogue.floor[axis] ||
	    goal->fixed_height || (goal->objective == PK_LEAST_HEIGHT && axis == PK_X))
		return;
	for (uint32_t piece = 0; piece < c->pair.count; piece++) {
		const pk_side *side = side_of(c, axis, piece);
		pk_len x = packing->at[axis][piece];
		if (pk_side_cost(side, x - 1) >= packing->peak[axis])
			any |= follow(c, packing, axis, piece, false, critical);
	}
	EXPECT(any);
	for (uint32_t piece = 0; piece < c->pair.count; piece++)
		EXPECT(pk_is_critical(solution->marks[axis][piece]) == critical[piece]);
}

/* The move changes something, but not the relation of two pieces that it does not name. */
static void check_move(const pair_case *c, pk_move move, const pk_pair *after)
{
	const pk_pair *before = &c->pair;
	uint32_t piece = move.piece, partner = move.partner, apart = 0;

	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		const uint32_t *old = before->rank[sequence], *now = after->rank[sequence];
		for (uint32_t a = 0; a < after->count; a++) {
			EXPECT(after->order[sequence][now[a]] == a);
			for (uint32_t b = 0; b < after->count; b++)
				EXPECT(a == piece || a == partner || b == piece || b == partner ||
				       (old[a] < old[b]) == (now[a] < now[b]));
		}
		bool adjacent = now[piece] + 1 == now[partner] || now[partner] + 1 == now[piece];
		bool reversed = (old[piece] < old[partner]) != (now[piece] < now[partner]);
		apart += !(adjacent && (reversed || move.neighbourhood != PK_SWAP_STAR));
		if (move.neighbourhood == PK_SWAP_ALL)
			EXPECT(now[piece] == old[move.number == !sequence ? piece : partner]);
	}
	if (move.neighbourhood == PK_SHIFT_ALL)
		EXPECT(apart <= (move.number < 2));
	if (move.neighbourhood == PK_SWAP_STAR)
		EXPECT(apart == 1);
	EXPECT((after->pose[piece] != before->pose[piece]) ==
	       (move.neighbourhood == PK_CHANGE_MODE));
}

/* Returns how many moves there are, and lowers `best` to the least value that one gives. */
static uint32_t try_moves(pair_case *c, const pk_solution *from, pk_neighbourhood neighbourhood,
                          pk_wide *best)
{
	pk_pair after = pk_pair_new(&c->pool, MOST_PIECES);
	uint32_t count = c->pair.count, moves = 0;

	for (uint32_t i = 0; i < count * count; i++) {
		pk_move move = {neighbourhood, i / count, i % count, 0};
		if (!pk_takes_part(from, neighbourhood, move.piece))
			continue;
		for (; move.number < pk_count_moves(&c->catalogue, from, move, true);
		     move.number++) {
			pk_pair_copy(&after, &c->pair);
			pk_make_move(&c->catalogue, move, &after);
			check_move(c, move, &after);
			pk_packing packing = decoded(c, PK_CMPF, &after);
			*best = pk_wide_min(*best,
			                    pk_evaluate(&c->catalogue, &after, &packing).value);
			moves++;
		}
	}
	return moves;
}

static void check_neighbourhoods(pair_case *c, const pk_solution *from)
{
	pk_wide value = pk_evaluate(&c->catalogue, &c->pair, &from->packing).value, best[PK_UNION];
	uint32_t count = c->pair.count, moves[PK_UNION];

	for (pk_neighbourhood which = 0; which < PK_UNION; which++) {
		best[which] = value;
		moves[which] = try_moves(c, from, which, &best[which]);
	}
	EXPECT(moves[PK_SWAP_ALL] == 3 * count * (count - 1) / 2);
	EXPECT(moves[PK_SHIFT_ALL] == 6 * count * (count - 1));
	EXPECT(moves[PK_SWAP_MAX] <= moves[PK_SWAP_ALL] &&
	       moves[PK_SHIFT_MAX] <= moves[PK_SHIFT_ALL]);

	/* Moving a piece on no critical path cannot lower the value, unless it frees a valley. */
	bool wavy = false;
	for (uint32_t piece = 0; piece < count; piece++)
		wavy |= side_of(c, PK_X, piece)->wavy || side_of(c, PK_Y, piece)->wavy;
	if (value != PK_INFINITE && !wavy)
		EXPECT(best[PK_SHIFT_CRI] == best[PK_SHIFT_ALL]);
}

static void update(pk_strain *strain)
{
	pk_meter meter = pk_meter_of(INT64_MAX);

	EXPECT(pk_strain_update(strain, INFINITY, &meter));
}

/* Each listed room is the one that a full decode finds after the shift, or if double no larger. */
static void check_rooms(const pair_case *c, pk_strain *strain, pk_random *random, bool single)
{
	uint32_t count = c->pair.count, piece = pk_random_below(random, count);
	pk_sequence sequence = pk_random_below(random, 2);
	uint32_t other_rank =
		single ? c->pair.rank[!sequence][piece] : pk_random_below(random, count);
	pk_room rooms[MOST_PIECES];

	pk_pair_copy(&strain->pair, &c->pair);
	update(strain);
	pk_list_rooms(strain, piece, sequence, other_rank, rooms);
	pk_pair_shift(&strain->pair, !sequence, piece, other_rank);
	for (uint32_t rank = 0; rank < count; rank++) {
		pk_pair_shift(&strain->pair, sequence, piece, rank);
		update(strain);
		pk_room room = pk_room_of(strain, piece);
		for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
			EXPECT(rooms[rank].head[axis] >= room.head[axis] &&
			       rooms[rank].tail[axis] <= room.tail[axis]);
		EXPECT(!single || memcmp(&rooms[rank], &room, sizeof room) == 0);
	}
}

/* At the levels of a packing's peaks, a pose is free of squeeze just if a decode keeps to them. */
static void check_pricing(pair_case *c, pk_strain *strain, const pk_packing *packing,
                          pk_random *random)
{
	uint32_t piece = c->pair.count - 1;
	uint32_t pose = pk_random_pose(pk_pose_kind(&c->catalogue, c->pair.pose[piece]), random);

	pk_pair_copy(&strain->pair, &c->pair);
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++)
		pk_frame_set(&strain->frames[axis], packing->peak[axis]);
	update(strain);
	EXPECT(strain->energy == 0);

	pk_room room = pk_room_of(strain, piece);
	bool priced_free = pk_squeeze(strain, pose, &room) == 0;
	strain->pair.pose[piece] = pose;
	pk_packing after = decoded(c, PK_CMPF, &strain->pair);
	update(strain);
	EXPECT(priced_free == (strain->energy == 0));
	EXPECT(priced_free == (after.peak[PK_X] <= packing->peak[PK_X] &&
	                       after.peak[PK_Y] <= packing->peak[PK_Y]));
}

int main(void)
{
	pk_context *context = pk_context_new();
	pk_random random = pk_random_stream(3, 0);

	for (int round = 0; round < 4000; round++) {
		pair_case c;
		uint8_t marks[2][MOST_PIECES];
		open_pair_case(&c, context, &random, round % 10 ? MOST_PIECES : 6);
		pk_solution solution = {c.pair, decoded(&c, PK_CMPF, &c.pair),
		                        .marks = {marks[PK_X], marks[PK_Y]}};
		pk_strain strain = pk_strain_new(&c.pool, &c.catalogue, MOST_PIECES);
		pk_mark_critical(&c.decoders[PK_CMPF], &c.pair, &solution.packing, solution.marks);
		check_critical(&c, &solution, PK_X);
		check_critical(&c, &solution, PK_Y);
		if (round % 10 == 0)
			check_neighbourhoods(&c, &solution);
		if (pk_packing_fits(&solution.packing))
			check_pricing(&c, &strain, &solution.packing, &random);
		check_rooms(&c, &strain, &random, true);
		check_rooms(&c, &strain, &random, false);
		close_pair_case(&c);
	}
	pk_context_free(context);
	return 0;
}
