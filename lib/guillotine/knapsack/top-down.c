/*
 * The top-down beam, after Wei and Lim (2015). A node has a stack of empty pieces. A move puts a
 * build in the corner of the top one, and cuts the rest into two, of which the smaller is filled
 * first; or it leaves the piece empty.
 *
 * There are no greedy rollouts. A node is judged by the weight that it has placed, the capacity of
 * its pieces, and bonuses. Builds differ in size, so a level of the beam is not a number of moves
 * but a share of the capacity that is used up. A pass costs its nodes times the builds.
 */
#include "guillotine/knapsack/top-down.h"

/* Work is counted in eighths of a tick. These are estimated costs. */
enum {
	WORK_PER_TICK = 8,
	SCAN_WORK = 1,
	FIT_WORK = 5,
	TALLY_WORK = 10,
	MOVE_WORK = 50,
	OFFER_WORK = 100,
	NODE_WORK = 200
};

enum { LEAST_HASH_SLOTS = 256, HASHES_PER_NODE = 4 };

struct pk_stacked_piece {
	pk_empty_piece piece;
	int32_t capacity;
	uint32_t below; /* or PK_NONE */
	uint64_t hash;  /* of it and all below */
};

/* A move has its parent, an offered build or PK_NONE for its choice, and an axis for its detail. */
struct pk_top_down_node {
	pk_candidate move;
	uint32_t top; /* its piece, or PK_NONE */
	int64_t worth, weight, capacity;
	double bonus;
};

typedef struct pk_stacked_piece stacked_piece;
typedef struct pk_top_down_node top_down_node;

static const pk_knapsack *knapsack_of(const pk_top_down *beam)
{
	return beam->pass.catalogue->knapsack;
}

static uint64_t *tally_of(const pk_top_down *beam, size_t node)
{
	return beam->tallies.at + node * knapsack_of(beam)->words;
}

static uint64_t hash_of(const pk_top_down *beam, const pk_empty_piece *piece)
{
	uint64_t cell = pk_grid_cell(beam->pass.table->grid, piece->size[PK_X], piece->size[PK_Y]);
	uint64_t stage = (2U * piece->stages + piece->axis) * knapsack_of(beam)->stages_per_turn;

	return pk_piece_capacity(beam->pass.table, piece) > 0 ? pk_mix(cell << 20 | stage) : 0;
}

static uint64_t stack_hash(const pk_top_down *beam, uint32_t top)
{
	return top == PK_NONE ? 0 : beam->pieces.at[top].hash;
}

/* There must be room. */
static void push_piece(pk_top_down *beam, top_down_node *node, const pk_empty_piece *piece)
{
	int32_t capacity = pk_piece_capacity(beam->pass.table, piece);

	if (capacity == 0)
		return;
	beam->pieces.at[beam->pieces.count] = (stacked_piece){
		*piece, capacity, node->top, stack_hash(beam, node->top) + hash_of(beam, piece)};
	node->top = (uint32_t)beam->pieces.count++;
	node->capacity += capacity;
}

static bool reserve_nodes(pk_top_down *beam, size_t nodes, size_t pieces)
{
	beam->out_of_memory |= !PK_RESERVE(beam->nodes, beam->nodes.count + nodes) ||
	                       !PK_RESERVE(beam->pieces, beam->pieces.count + pieces) ||
	                       !PK_RESERVE(beam->tallies, (beam->nodes.count + nodes + 1) *
	                                                          knapsack_of(beam)->words);
	return !beam->out_of_memory;
}

static void add_node(pk_top_down *beam, pk_candidate move)
{
	const pk_knapsack *knapsack = knapsack_of(beam);
	top_down_node node = beam->nodes.at[move.parent];
	stacked_piece top = beam->pieces.at[node.top];
	uint64_t *tally = tally_of(beam, beam->nodes.count);
	pk_empty_piece rest[2];

	node.move = move;
	node.top = top.below;
	node.capacity -= top.capacity;
	memcpy(tally, tally_of(beam, move.parent), knapsack->words * sizeof *tally);
	if (move.choice != PK_NONE) {
		const pk_offered_build *offer = &beam->offered.at[move.choice];
		pk_cut_round(knapsack, &top.piece, &offer->build, move.detail, rest);

		bool smaller = pk_piece_capacity(beam->pass.table, &rest[1]) <
		               pk_piece_capacity(beam->pass.table, &rest[0]);
		pk_tally_sum(knapsack, tally, pk_build_tally(beam->pass.catalogue, offer->index),
		             tally);
		node.worth += offer->build.worth;
		node.weight += offer->build.weight;
		node.bonus += offer->bonus;
		push_piece(beam, &node, &rest[!smaller]);
		push_piece(beam, &node, &rest[smaller]);
	}
	beam->nodes.at[beam->nodes.count++] = node;
}

/* The level at which so much capacity is left, or else the next. */
static inline uint32_t level_at(const pk_top_down *beam, int64_t capacity)
{
	double used = (double)(beam->nodes.at[0].capacity - capacity);

	return (uint32_t)pk_max((pk_len)(used * beam->levels_per_capacity), beam->level + 1);
}

static inline pk_candidates *candidates_at(const pk_top_down *beam, uint32_t level)
{
	return &beam->ring.at[level & (beam->ring.count - 1)];
}

static inline double cost_of(const pk_top_down *beam, double gained, int64_t capacity)
{
	return -gained - (1 - beam->pass.loss_rate) * (double)capacity;
}

static void add_candidate(pk_top_down *beam, uint32_t level, pk_candidate move, uint64_t hash)
{
	if (move.cost >= candidates_at(beam, level)->threshold ||
	    !pk_node_hashes_add(&beam->seen, hash))
		return;
	pk_candidates_add(candidates_at(beam, level), move);
	beam->last_level = (uint32_t)pk_max(beam->last_level, level);
}

/* For a move that is cheap enough to be a candidate, or reaches the target. */
static void try_move(pk_top_down *beam, pk_candidate move, int64_t capacity)
{
	const pk_knapsack *knapsack = knapsack_of(beam);
	const top_down_node *node = &beam->nodes.at[move.parent];
	const stacked_piece *top = &beam->pieces.at[node->top];
	const pk_offered_build *offer = &beam->offered.at[move.choice];
	uint64_t *tally = tally_of(beam, beam->nodes.count);
	pk_empty_piece rest[2];

	beam->work += TALLY_WORK;
	if (!pk_tally_sum(knapsack, tally_of(beam, move.parent),
	                  pk_build_tally(beam->pass.catalogue, offer->index), tally))
		return;
	if (node->worth + offer->build.worth >= beam->pass.target) {
		beam->pass.target = node->worth + offer->build.worth + 1;
		beam->best = move;
	}
	if (capacity == 0)
		return;
	pk_cut_round(knapsack, &top->piece, &offer->build, move.detail, rest);
	add_candidate(beam, level_at(beam, capacity), move,
	              pk_tally_hash(knapsack, tally) + stack_hash(beam, top->below) +
	                      hash_of(beam, &rest[0]) + hash_of(beam, &rest[1]));
	beam->work += MOVE_WORK;
}

/* The inner loop. `least` is the weight that the node must still gain to reach the target. */
static void try_builds(pk_top_down *beam, uint32_t index, unsigned axis, int64_t least)
{
	const top_down_node node = beam->nodes.at[index];
	const stacked_piece *top = &beam->pieces.at[node.top];
	const pk_grid grid = *beam->pass.table->grid;
	const pk_offered_build *offer = beam->offered.at, *end = offer + beam->offered.count;
	pk_len width = top->piece.size[PK_X], height = top->piece.size[PK_Y];
	pk_stages_left stages = pk_stages_after_cut(knapsack_of(beam), &top->piece, axis);
	int64_t others = node.capacity - top->capacity, fitted = 0;

	if (stages.ahead == 0)
		return;

	const int32_t *ahead = pk_table_layer(beam->pass.table, stages.ahead, axis);
	const int32_t *beside =
		stages.beside > 0 ? pk_table_layer(beam->pass.table, stages.beside, !axis) : ahead;
	for (; offer < end && offer->build.size[PK_X] <= width; offer++) {
		const pk_build *build = &offer->build;
		pk_len w = build->size[PK_X], h = build->size[PK_Y];
		if (h > height || build->stages[axis] > stages.ahead)
			continue;

		int64_t capacity =
			others + ahead[axis == PK_X ? pk_grid_cell(&grid, width - w, height)
		                                    : pk_grid_cell(&grid, width, height - h)];
		if (pk_may_fill_beside(stages, build, axis))
			capacity += beside[axis == PK_X ? pk_grid_cell(&grid, w, height - h)
			                                : pk_grid_cell(&grid, width - w, h)];
		fitted++;
		if (build->weight + capacity < least)
			continue;

		double gained = (double)(node.weight + build->weight) + node.bonus + offer->bonus;
		double cost = cost_of(beam, gained, capacity);
		if (cost < candidates_at(beam, level_at(beam, capacity))->threshold ||
		    node.worth + build->worth >= beam->pass.target)
			try_move(beam,
			         (pk_candidate){cost, index, (uint32_t)(offer - beam->offered.at),
			                        axis},
			         capacity);
	}
	beam->work += SCAN_WORK * (offer - beam->offered.at) + FIT_WORK * fitted;
}

static void expand(pk_top_down *beam, uint32_t index)
{
	const pk_knapsack *knapsack = knapsack_of(beam);
	const top_down_node *node = &beam->nodes.at[index];
	const stacked_piece *top = &beam->pieces.at[node->top];
	int64_t least = pk_least_capacity(beam->pass.catalogue->weights, tally_of(beam, index),
	                                  beam->pass.target - node->worth);
	int64_t others = node->capacity - top->capacity;

	beam->work += NODE_WORK + knapsack->kind_count;
	for (unsigned axis = PK_X; axis <= PK_Y && node->capacity >= least; axis++)
		try_builds(beam, index, axis, least);
	if (others > 0 && others >= least)
		add_candidate(
			beam, level_at(beam, others),
			(pk_candidate){cost_of(beam, (double)node->weight + node->bonus, others),
		                       index, PK_NONE, PK_X},
			pk_tally_hash(knapsack, tally_of(beam, index)) +
				stack_hash(beam, top->below));
}

static void enter_next_level(pk_top_down *beam)
{
	pk_candidates *moves = candidates_at(beam, ++beam->level);

	pk_candidates_trim(moves);
	if (reserve_nodes(beam, moves->count, 2 * (size_t)moves->count))
		for (uint32_t i = 0; i < moves->count; i++)
			add_node(beam, moves->at[i]);
	pk_candidates_clear(moves);
}

bool pk_top_down_run(pk_top_down *beam, pk_meter *meter)
{
	while (!beam->out_of_memory && pk_spend(meter, beam->work / WORK_PER_TICK + 1)) {
		beam->work = 0;
		if (beam->next_node < beam->nodes.count)
			expand(beam, (uint32_t)beam->next_node++);
		else if (beam->level < beam->last_level)
			enter_next_level(beam);
		else
			return true;
	}
	beam->work = 0;
	return false;
}

static void add_root(pk_top_down *beam)
{
	const pk_knapsack *knapsack = knapsack_of(beam);
	const pk_partial_layout *start = beam->pass.start;
	top_down_node root = {.move.parent = PK_NONE,
	                      .top = PK_NONE,
	                      .worth = pk_layout_worth(knapsack, &start->kept)};

	memset(tally_of(beam, 0), 0, knapsack->words * sizeof(uint64_t));
	for (size_t i = 0; i < start->kept.count; i++) {
		uint32_t kind = knapsack->problem->orientations[start->kept.at[i].orientation].kind;
		if (knapsack->kinds[kind].count > 0)
			pk_tally_add_copy(&knapsack->kinds[kind], tally_of(beam, 0));
	}
	for (size_t i = 0; i < start->pieces.count; i++)
		push_piece(beam, &root, &start->pieces.at[i]);
	beam->nodes.at[beam->nodes.count++] = root;
	beam->next_node = root.top == PK_NONE;
	beam->levels_per_capacity = beam->pass.levels / ((double)root.capacity + 1);
	beam->work += MOVE_WORK * (int64_t)start->kept.count;
}

bool pk_top_down_begin(pk_top_down *beam, pk_top_down_pass pass)
{
	size_t lists = 2, each = 2 * (size_t)pass.width;

	while (lists <= pass.levels)
		lists *= 2;
	beam->pass = pass;
	beam->nodes.count = beam->pieces.count = 0;
	beam->level = beam->last_level = 0;
	beam->best.parent = PK_NONE;
	beam->out_of_memory |=
		!PK_RESERVE(beam->ring, lists) || !PK_RESERVE(beam->candidates, lists * each) ||
		!pk_node_hashes_reset(&beam->seen,
	                              (size_t)HASHES_PER_NODE * pass.width * pass.levels,
	                              LEAST_HASH_SLOTS);
	if (!reserve_nodes(beam, 1, pass.start->pieces.count))
		return false;
	beam->ring.count = lists;
	for (size_t i = 0; i < lists; i++) {
		beam->ring.at[i] =
			(pk_candidates){.at = beam->candidates.at + i * each, .wanted = pass.width};
		pk_candidates_clear(&beam->ring.at[i]);
	}
	add_root(beam);
	beam->out_of_memory |= !pk_offer_builds(pass.catalogue, pass.start, tally_of(beam, 0),
	                                        pass.bonuses, &beam->offered);
	beam->work += (int64_t)(beam->seen.count / 2 + FIT_WORK * pass.catalogue->all.count +
	                        OFFER_WORK * beam->offered.count);
	return !beam->out_of_memory;
}

bool pk_top_down_write(pk_top_down *beam, pk_layout *layout)
{
	if (beam->best.parent == PK_NONE)
		return false;
	beam->out_of_memory |= !pk_layout_copy(layout, &beam->pass.start->kept);
	for (pk_candidate move = beam->best; move.parent != PK_NONE;
	     move = beam->nodes.at[move.parent].move) {
		const pk_len *corner =
			beam->pieces.at[beam->nodes.at[move.parent].top].piece.corner;
		beam->out_of_memory |=
			move.choice != PK_NONE &&
			!pk_build_write(beam->pass.catalogue, beam->offered.at[move.choice].index,
		                        (pk_point){corner[PK_X], corner[PK_Y]}, layout);
	}
	return !beam->out_of_memory;
}

void pk_top_down_free(pk_top_down *beam)
{
	free(beam->offered.at);
	free(beam->nodes.at);
	free(beam->pieces.at);
	free(beam->tallies.at);
	free(beam->ring.at);
	free(beam->candidates.at);
	free(beam->seen.at);
}
