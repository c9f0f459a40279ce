/*
 * Swap, shift, Swap* and change of mode, and their reductions to the Max and Cri forms (section
 * 4.3).
 */
#include "seqpair/neighbourhood.h"

/* A swap is in the plus sequence, the minus sequence or both; a shift has four double forms. */
enum { SINGLE_MOVES = 2, SWAPS = 3, SHIFTS = 6 };

bool pk_takes_part(const pk_pair_solution *from, pk_neighbourhood neighbourhood, uint32_t rect)
{
	unsigned across = from->marks[PK_X][rect], up = from->marks[PK_Y][rect];

	switch (neighbourhood) {
	case PK_SWAP_MAX:
	case PK_SHIFT_MAX:
		return (across | up) & PK_AT_MAX;
	case PK_SWAP_CRI:
	case PK_SHIFT_CRI:
	case PK_SWAP_STAR:
		return pk_is_critical(across) || pk_is_critical(up);
	default:
		return true;
	}
}

/* A double swap helps only if it brings a smaller rectangle into a critical path. */
static bool shortens(const pk_cost_table *table, const pk_pair_solution *from, uint32_t rect,
                     uint32_t partner)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_projection *projections = table->projections[axis];
		if (pk_is_critical(from->marks[axis][rect]) &&
		    !pk_is_critical(from->marks[axis][partner]) &&
		    projections[from->pair.orientation[rect]].size >
		            projections[from->pair.orientation[partner]].size)
			return true;
	}
	return false;
}

static bool is_critical_link(const pk_cost_table *table, const pk_pair_solution *from, uint32_t a,
                             uint32_t b)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		const pk_len *at = from->packing.at[axis];
		if (pk_marks_join(from->marks[axis][a], from->marks[axis][b]) &&
		    at[a] + table->projections[axis][from->pair.orientation[a]].size == at[b] &&
		    pk_precedes(&from->pair, axis, a, b))
			return true;
	}
	return false;
}

static uint32_t distance(const pk_pair *pair, pk_sequence sequence, pk_pair_move move)
{
	uint32_t a = pair->rank[sequence][move.rect], b = pair->rank[sequence][move.partner];

	return a < b ? b - a : a - b;
}

uint32_t pk_count_moves(const pk_cost_table *table, const pk_pair_solution *from, pk_pair_move move,
                        bool once)
{
	uint32_t rect = move.rect, partner = move.partner,
		 orientation = from->pair.orientation[rect];

	if ((rect == partner) != (move.neighbourhood == PK_CHANGE_MODE))
		return 0;
	bool theirs = once && partner < rect && pk_takes_part(from, move.neighbourhood, partner);
	switch (move.neighbourhood) {
	case PK_SWAP_ALL:
	case PK_SWAP_MAX:
		return theirs ? 0 : SWAPS;
	case PK_SWAP_CRI:
		return shortens(table, from, rect, partner) ? SWAPS : theirs ? 0 : SINGLE_MOVES;
	case PK_SWAP_STAR:
		if (!is_critical_link(table, from, rect, partner) &&
		    (once || !is_critical_link(table, from, partner, rect)))
			return 0;
		return distance(&from->pair, PK_PLUS, move) + distance(&from->pair, PK_MINUS, move);
	case PK_CHANGE_MODE:
		return pk_is_obstacle(table, orientation)
		               ? 0
		               : pk_kind_of(table, orientation)->orientation_count - 1;
	default:
		return SHIFTS;
	}
}

static void swap(pk_pair_move move, pk_pair *pair)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++)
		if (move.number == sequence || move.number == SINGLE_MOVES)
			pk_pair_swap(pair, sequence, move.rect, move.partner);
}

/* A single shift takes the partner's rank. A double one goes to one of the partner's four sides. */
static void shift(pk_pair_move move, pk_pair *pair)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		uint32_t own = pair->rank[sequence][move.rect];
		uint32_t rank = pair->rank[sequence][move.partner];
		if (move.number >= SINGLE_MOVES)
			rank = rank - (own < rank) + ((move.number - SINGLE_MOVES) >> sequence & 1);
		else if (move.number != sequence)
			continue;
		pk_pair_shift(pair, sequence, move.rect, rank);
	}
}

/* Swap*: the two become neighbours, in reverse order, at one of the ranks between them. */
static void swap_star(pk_pair_move move, pk_pair *pair)
{
	uint32_t in_plus = distance(pair, PK_PLUS, move);
	pk_sequence sequence = move.number < in_plus ? PK_PLUS : PK_MINUS;
	const uint32_t *rank = pair->rank[sequence];
	bool leads = rank[move.rect] < rank[move.partner];
	uint32_t first = leads ? move.rect : move.partner,
		 second = leads ? move.partner : move.rect;
	uint32_t meeting = rank[first] + move.number - (sequence == PK_PLUS ? 0 : in_plus);

	pk_pair_shift(pair, sequence, first, meeting);
	pk_pair_shift(pair, sequence, second, meeting);
}

void pk_make_move(const pk_cost_table *table, pk_pair_move move, pk_pair *pair)
{
	if (move.neighbourhood <= PK_SWAP_CRI) {
		swap(move, pair);
	} else if (move.neighbourhood <= PK_SHIFT_CRI) {
		shift(move, pair);
	} else if (move.neighbourhood == PK_SWAP_STAR) {
		swap_star(move, pair);
	} else {
		uint32_t *orientation = &pair->orientation[move.rect];
		uint32_t other = pk_kind_of(table, *orientation)->first_orientation + move.number;
		*orientation = other + (other >= *orientation);
	}
}
