/*
 * Most moves in a dense layout are hopeless, so each must pass three tests of rising cost: a filter
 * on sizes alone; an estimate, in constant time, of how much the overrun of the moved rectangles
 * would grow; and the new energy itself, in O(n log n).
 */
#include "seqpair/anneal/moves.h"

#include <math.h>

#include "seqpair/anneal/target.h"

/*
 * The share of the allowance that the estimate may use. An overrun mostly pushes several rectangles
 * out of their windows, so the energy grows by more than it. Set by trial.
 */
static const double ESTIMATE_SHARE = 0.5;

/* Set by trial. */
enum {
	NEAR_RANKS = 10,    /* a double shift mostly goes no further in one of the sequences */
	FAR_SHIFT_ODDS = 3, /* one in so many may go anywhere */
	NEIGHBOURS = 3,     /* how many ranks on a neighbour swap looks */
	IDLE_SHIFT_ODDS = 8 /* one shift in so many may keep the slot that it has */
};

static uint32_t draw(pk_annealer *annealer, uint32_t limit)
{
	return pk_random_below(&annealer->worker->random, limit);
}

static bool is_accepted(pk_annealer *annealer, double allowance)
{
	return pk_violation_update(&annealer->violation, allowance, &annealer->worker->meter);
}

/*
 * The lesser overrun of the orientation and its alternate. Sets *orientation to whichever has it.
 */
static inline double least_overrun(const pk_annealer *annealer, uint32_t *orientation,
                                   const pk_pair_slot *slot)
{
	uint32_t alternate = annealer->alternate[*orientation];
	double overrun = pk_overrun(&annealer->violation, *orientation, slot);

	if (alternate == *orientation)
		return overrun;
	double other = pk_overrun(&annealer->violation, alternate, slot);
	*orientation = other < overrun ? alternate : *orientation;
	return other < overrun ? other : overrun;
}

/*
 * A width and a height, for the filter. That has no branches, since most of the time goes into it.
 */
typedef struct {
	pk_len along[2];
} rect_size;

static inline rect_size size_of(const pk_violation *violation, uint32_t orientation)
{
	return (rect_size){{violation->limits[PK_X].windows[orientation].size,
	                    violation->limits[PK_Y].windows[orientation].size}};
}

static inline rect_size space_in(const pk_violation *violation, const pk_pair_slot *slot)
{
	const pk_cost_limit *across = &violation->limits[PK_X], *up = &violation->limits[PK_Y];

	return (rect_size){{pk_min(slot->tail[0], across->to) - pk_max(slot->head[0], across->from),
	                    pk_min(slot->tail[1], up->to) - pk_max(slot->head[1], up->from)}};
}

/* Adds to each side the length that makes so much overrun, which may be negative. */
static rect_size widened(const pk_violation *violation, rect_size size, double overrun)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		double by = overrun / violation->weight[axis];
		size.along[axis] += fabs(by) < PK_FAR ? (pk_len)by : by > 0 ? PK_FAR : -PK_FAR;
	}
	return size;
}

static inline bool either_fits(rect_size one, rect_size other, rect_size space)
{
	/* A side that is too long leaves a negative difference, and so the sign bit. */
	return (((space.along[0] - one.along[0]) | (space.along[1] - one.along[1])) &
	        ((space.along[0] - other.along[0]) | (space.along[1] - other.along[1]))) >= 0;
}

/*
 * The filter: from `first` on, the first rectangle that may fit the given one's slot, and whose own
 * slot may hold the given one, with an overrun of at most `most`. Returns `end` if there is none.
 */
static uint32_t next_candidate(const pk_annealer *annealer, uint32_t rect, double most,
                               uint32_t first, uint32_t end)
{
	const pk_violation *violation = &annealer->violation;
	const uint32_t *orientations = violation->pair.orientation,
		       *alternate = annealer->alternate;
	pk_pair_slot slot = pk_slot_of(violation, rect);
	const rect_size here = widened(violation, space_in(violation, &slot), most);
	const rect_size own = widened(violation, size_of(violation, orientations[rect]), -most);
	const rect_size turned =
		widened(violation, size_of(violation, alternate[orientations[rect]]), -most);

	for (; first < end; first++) {
		pk_pair_slot other = pk_slot_of(violation, first);
		rect_size theirs = size_of(violation, orientations[first]),
			  there = space_in(violation, &other);
		there = (rect_size){{pk_max(there.along[0], theirs.along[0]),
		                     pk_max(there.along[1], theirs.along[1])}};
		bool comes = either_fits(theirs, size_of(violation, alternate[orientations[first]]),
		                         here);
		bool goes = either_fits(own, turned, there);
		if (comes & goes)
			break;
	}
	return first;
}

/* Gives each the other's place, and the orientation given. */
static void exchange(pk_pair *pair, uint32_t a, uint32_t b, uint32_t a_orientation,
                     uint32_t b_orientation)
{
	pk_pair_swap(pair, PK_PLUS, a, b);
	pk_pair_swap(pair, PK_MINUS, a, b);
	pair->orientation[a] = a_orientation;
	pair->orientation[b] = b_orientation;
}

static void try_exchange(pk_annealer *annealer, uint32_t a, uint32_t b, uint32_t a_orientation,
                         uint32_t b_orientation, double allowance)
{
	pk_pair *pair = &annealer->violation.pair;
	uint32_t a_former = pair->orientation[a], b_former = pair->orientation[b];

	exchange(pair, a, b, a_orientation, b_orientation);
	if (!is_accepted(annealer, allowance))
		exchange(pair, a, b, a_former, b_former);
}

/* Tries the first partner from `first` to `end` that passes the estimate. False if none does. */
static bool swap_among(pk_annealer *annealer, uint32_t rect, uint32_t first, uint32_t end,
                       double allowance)
{
	const pk_violation *violation = &annealer->violation;
	const uint32_t *orientations = violation->pair.orientation, own = orientations[rect];
	pk_pair_slot slot = pk_slot_of(violation, rect);
	double most = pk_overrun(violation, own, &slot) + ESTIMATE_SHARE * allowance;
	uint32_t other = first;

	for (; (other = next_candidate(annealer, rect, most, other, end)) < end; other++) {
		uint32_t comes = orientations[other], goes = own;
		double overrun = least_overrun(annealer, &comes, &slot);
		pk_spend(&annealer->worker->meter, 4);
		if (overrun > most || comes == own)
			continue;
		if (other != rect) {
			pk_pair_slot there = pk_slot_of(violation, other);
			overrun += least_overrun(annealer, &goes, &there) -
			           pk_overrun(violation, orientations[other], &there);
		}
		if (overrun <= most) {
			try_exchange(annealer, rect, other, goes, comes, allowance);
			break;
		}
	}
	pk_spend(&annealer->worker->meter, (other - first) / 2);
	return other < end;
}

void pk_try_swap(pk_annealer *annealer, uint32_t rect, double allowance)
{
	uint32_t count = annealer->violation.pair.count, first = draw(annealer, count);

	if (!swap_among(annealer, rect, first, count, allowance))
		swap_among(annealer, rect, 0, first, allowance);
}

/* Two rectangles in a row bound each other's slots, so the estimate is only across the row. */
void pk_try_neighbour_swap(pk_annealer *annealer, uint32_t rect, double allowance)
{
	const pk_violation *violation = &annealer->violation;
	const pk_pair *pair = &violation->pair;
	pk_sequence sequence = draw(annealer, 2);
	uint32_t rank = pair->rank[sequence][rect] + 1 + draw(annealer, NEIGHBOURS);

	if (rank >= pair->count)
		return;
	uint32_t other = pair->order[sequence][rank], own = pair->orientation[rect];
	uint32_t theirs = pair->orientation[other];
	pk_axis axis = pk_precedes(pair, PK_X, rect, other) ? PK_Y : PK_X;
	pk_pair_slot here = pk_slot_of(violation, rect), there = pk_slot_of(violation, other);
	double before = pk_overrun_along(violation, axis, own, &here) +
	                pk_overrun_along(violation, axis, theirs, &there);
	double after = pk_overrun_along(violation, axis, own, &there) +
	               pk_overrun_along(violation, axis, theirs, &here);

	if (own != theirs && after <= before + ESTIMATE_SHARE * allowance)
		try_exchange(annealer, rect, other, own, theirs, allowance);
}

static bool is_same_slot(const pk_pair_slot *a, const pk_pair_slot *b)
{
	return ((a->head[0] ^ b->head[0]) | (a->head[1] ^ b->head[1]) | (a->tail[0] ^ b->tail[0]) |
	        (a->tail[1] ^ b->tail[1])) == 0;
}

/*
 * A random rank whose listed slot is large enough, or PK_NONE. Ranks with equal slots count as one,
 * and the slot that the rectangle has now is mostly passed over.
 */
static uint32_t choose_rank(pk_annealer *annealer, uint32_t rect, double allowance,
                            uint32_t *orientation)
{
	const pk_violation *violation = &annealer->violation;
	const pk_pair_slot *slots = annealer->slots, present = pk_slot_of(violation, rect);
	uint32_t own = violation->pair.orientation[rect], count = violation->pair.count;
	uint32_t choices = 0, chosen = PK_NONE, ranks = 0;
	double most = pk_overrun(violation, own, &present) + ESTIMATE_SHARE * allowance;

	const rect_size size = widened(violation, size_of(violation, own), -most);
	const rect_size turned =
		widened(violation, size_of(violation, annealer->alternate[own]), -most);

	for (uint32_t first = 0, end = 1; first < count; first = end++) {
		if (!either_fits(size, turned, space_in(violation, &slots[first])))
			continue;
		uint32_t fitting = own;
		while (end < count && is_same_slot(&slots[first], &slots[end]))
			end++;
		if (least_overrun(annealer, &fitting, &slots[first]) > most ||
		    (is_same_slot(&slots[first], &present) && draw(annealer, IDLE_SHIFT_ODDS)) ||
		    draw(annealer, ++choices))
			continue;
		chosen = first;
		ranks = end - first;
		*orientation = fitting;
	}
	return chosen == PK_NONE ? PK_NONE : chosen + draw(annealer, ranks);
}

static void relocate(pk_pair *pair, uint32_t rect, const uint32_t ranks[2], uint32_t orientation)
{
	pk_pair_shift(pair, PK_PLUS, rect, ranks[PK_PLUS]);
	pk_pair_shift(pair, PK_MINUS, rect, ranks[PK_MINUS]);
	pair->orientation[rect] = orientation;
}

void pk_try_shift(pk_annealer *annealer, uint32_t rect, bool both_sequences, double allowance)
{
	pk_pair *pair = &annealer->violation.pair;
	const uint32_t former[2] = {pair->rank[PK_PLUS][rect], pair->rank[PK_MINUS][rect]};
	uint32_t ranks[2] = {former[PK_PLUS], former[PK_MINUS]};
	uint32_t own = pair->orientation[rect], orientation = own;
	pk_sequence scanned = draw(annealer, 2), fixed = !scanned;

	if (both_sequences) {
		uint32_t near = ranks[fixed] + draw(annealer, 2 * NEAR_RANKS + 1) - NEAR_RANKS;
		ranks[fixed] = near < pair->count && draw(annealer, FAR_SHIFT_ODDS)
		                       ? near
		                       : draw(annealer, pair->count);
	}
	pk_list_slots(&annealer->violation, rect, scanned, ranks[fixed], annealer->slots);
	pk_spend(&annealer->worker->meter, pair->count * 3 / 4);
	ranks[scanned] = choose_rank(annealer, rect, allowance, &orientation);
	if (ranks[scanned] == PK_NONE || (ranks[scanned] == former[scanned] &&
	                                  ranks[fixed] == former[fixed] && orientation == own))
		return;
	relocate(pair, rect, ranks, orientation);
	if (!is_accepted(annealer, allowance))
		relocate(pair, rect, former, own);
}

static bool try_other_orientation(pk_annealer *annealer, uint32_t rect, uint32_t orientation,
                                  double allowance)
{
	uint32_t *place = &annealer->violation.pair.orientation[rect], former = *place;

	*place = orientation;
	if (is_accepted(annealer, allowance))
		return true;
	*place = former;
	return false;
}

void pk_try_orientation(pk_annealer *annealer, uint32_t rect, double allowance)
{
	const pk_cost_table *table = &annealer->workspace.table;
	const pk_violation *violation = &annealer->violation;
	uint32_t own = violation->pair.orientation[rect];
	pk_pair_slot slot = pk_slot_of(violation, rect);

	if (pk_is_obstacle(table, own))
		return;
	uint32_t orientation =
		pk_random_orientation(pk_kind_of(table, own), &annealer->worker->random);
	if (pk_mode_cost_of(table, orientation) != pk_mode_cost_of(table, own))
		pk_try_mode_cost(annealer, rect, orientation, allowance);
	else if (orientation != own &&
	         pk_overrun(violation, orientation, &slot) <=
	                 pk_own_overrun(violation, rect) + ESTIMATE_SHARE * allowance)
		try_other_orientation(annealer, rect, orientation, allowance);
}

void pk_try_unused(pk_annealer *annealer, uint32_t rect, double allowance)
{
	const pk_problem *problem = annealer->workspace.table.problem;
	const pk_violation *violation = &annealer->violation;
	uint32_t own = violation->pair.orientation[rect], *unused = annealer->workspace.unused;
	uint32_t kind = draw(annealer, problem->kind_count), tries = 0;
	pk_pair_slot slot = pk_slot_of(violation, rect);
	double most = pk_own_overrun(violation, rect) + ESTIMATE_SHARE * allowance;

	if (pk_is_obstacle(&annealer->workspace.table, own))
		return;
	for (; tries < violation->pair.count; tries++, kind = (kind + 1) % problem->kind_count) {
		if (unused[kind] == 0 || kind == problem->orientations[own].kind)
			continue;
		uint32_t orientation =
			pk_random_orientation(&problem->kinds[kind], &annealer->worker->random);
		if (least_overrun(annealer, &orientation, &slot) > most)
			continue;
		if (try_other_orientation(annealer, rect, orientation, allowance)) {
			unused[kind]--;
			unused[problem->orientations[own].kind]++;
		}
		break;
	}
	pk_spend(&annealer->worker->meter, tries);
}
