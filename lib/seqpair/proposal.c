/*
 * The annealer's moves on the pair. Most moves in a dense layout are hopeless, so each is first
 * priced in constant time, by how much more the moved pieces would be squeezed, and only one that
 * passes is decoded. A squeeze mostly pushes several pieces out, so it must be well within the
 * allowance.
 */
#include <math.h>

#include "seqpair/annealer.h"

static const double LENIENCE = 0.5;

enum { NEAR_RANKS = 10, NEIGHBOURS = 3, IDLE_SHIFT_ODDS = 8 };

static uint32_t draw(pk_annealer *annealer, uint32_t limit)
{
	return pk_random_below(&annealer->worker->random, limit);
}

static bool is_accepted(pk_annealer *annealer, double allowance)
{
	return pk_strain_update(&annealer->strain, allowance, &annealer->worker->meter);
}

/* The lesser squeeze of the pose and its twin, and which of them has it. */
static inline double least_squeeze(const pk_annealer *annealer, uint32_t *pose, const pk_room *room)
{
	uint32_t twin = annealer->twin[*pose];
	double squeeze = pk_squeeze(&annealer->strain, *pose, room);

	if (twin == *pose)
		return squeeze;
	double other = pk_squeeze(&annealer->strain, twin, room);
	*pose = other < squeeze ? twin : *pose;
	return other < squeeze ? other : squeeze;
}

/* A first sieve, by size alone. It has no branches, since most of the time goes into it. */
typedef struct {
	pk_len along[2];
} sides;

static inline sides sides_of(const pk_strain *strain, uint32_t pose)
{
	return (sides){
		{strain->frames[PK_X].windows[pose].size, strain->frames[PK_Y].windows[pose].size}};
}

static inline sides space_in(const pk_strain *strain, const pk_room *room)
{
	const pk_frame *across = &strain->frames[PK_X], *up = &strain->frames[PK_Y];

	return (sides){{pk_min(room->tail[0], across->to) - pk_max(room->head[0], across->from),
	                pk_min(room->tail[1], up->to) - pk_max(room->head[1], up->from)}};
}

/* Adds to each side the length that makes so much squeeze, which may be negative. */
static sides widened(const pk_strain *strain, sides size, double squeeze)
{
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		double by = squeeze / strain->weight[axis];
		size.along[axis] += fabs(by) < PK_FAR ? (pk_len)by : by > 0 ? PK_FAR : -PK_FAR;
	}
	return size;
}

static inline bool either_fits(sides one, sides other, sides space)
{
	/* A side that is too long leaves a negative difference, and so the sign bit. */
	return (((space.along[0] - one.along[0]) | (space.along[1] - one.along[1])) &
	        ((space.along[0] - other.along[0]) | (space.along[1] - other.along[1]))) >= 0;
}

/* From `first` on, the first piece that may fit the given one's room and have room for it. */
static uint32_t sift(const pk_annealer *annealer, uint32_t piece, double most, uint32_t first,
                     uint32_t end)
{
	const pk_strain *strain = &annealer->strain;
	const uint32_t *poses = strain->pair.pose, *twin = annealer->twin;
	pk_room room = pk_room_of(strain, piece);
	const sides here = widened(strain, space_in(strain, &room), most);
	const sides own = widened(strain, sides_of(strain, poses[piece]), -most);
	const sides turned = widened(strain, sides_of(strain, twin[poses[piece]]), -most);

	for (; first < end; first++) {
		pk_room other = pk_room_of(strain, first);
		sides theirs = sides_of(strain, poses[first]), there = space_in(strain, &other);
		there = (sides){{pk_max(there.along[0], theirs.along[0]),
		                 pk_max(there.along[1], theirs.along[1])}};
		bool comes = either_fits(theirs, sides_of(strain, twin[poses[first]]), here);
		bool goes = either_fits(own, turned, there);
		if (comes & goes)
			break;
	}
	return first;
}

/* Gives each the other's place, and the pose given. */
static void exchange(pk_pair *pair, uint32_t a, uint32_t b, uint32_t a_pose, uint32_t b_pose)
{
	pk_pair_swap(pair, PK_PLUS, a, b);
	pk_pair_swap(pair, PK_MINUS, a, b);
	pair->pose[a] = a_pose;
	pair->pose[b] = b_pose;
}

static void try_exchange(pk_annealer *annealer, uint32_t a, uint32_t b, uint32_t a_pose,
                         uint32_t b_pose, double allowance)
{
	pk_pair *pair = &annealer->strain.pair;
	uint32_t a_former = pair->pose[a], b_former = pair->pose[b];

	exchange(pair, a, b, a_pose, b_pose);
	if (!is_accepted(annealer, allowance))
		exchange(pair, a, b, a_former, b_former);
}

/* Tries the first of these partners that passes. False if none does. */
static bool swap_among(pk_annealer *annealer, uint32_t piece, uint32_t first, uint32_t end,
                       double allowance)
{
	const pk_strain *strain = &annealer->strain;
	const uint32_t *poses = strain->pair.pose, own = poses[piece];
	pk_room room = pk_room_of(strain, piece);
	double most = pk_squeeze(strain, own, &room) + LENIENCE * allowance;
	uint32_t other = first;

	for (; (other = sift(annealer, piece, most, other, end)) < end; other++) {
		uint32_t comes = poses[other], goes = own;
		double squeeze = least_squeeze(annealer, &comes, &room);
		pk_spend(&annealer->worker->meter, 4);
		if (squeeze > most || comes == own)
			continue;
		if (other != piece) {
			pk_room there = pk_room_of(strain, other);
			squeeze += least_squeeze(annealer, &goes, &there) -
			           pk_squeeze(strain, poses[other], &there);
		}
		if (squeeze <= most) {
			try_exchange(annealer, piece, other, goes, comes, allowance);
			break;
		}
	}
	pk_spend(&annealer->worker->meter, (other - first) / 2);
	return other < end;
}

void pk_try_swap(pk_annealer *annealer, uint32_t piece, double allowance)
{
	uint32_t count = annealer->strain.pair.count, first = draw(annealer, count);

	if (!swap_among(annealer, piece, first, count, allowance))
		swap_among(annealer, piece, 0, first, allowance);
}

/* Two pieces in a row stand in each other's room, so they are priced only across the row. */
void pk_try_neighbour_swap(pk_annealer *annealer, uint32_t piece, double allowance)
{
	const pk_strain *strain = &annealer->strain;
	const pk_pair *pair = &strain->pair;
	pk_sequence sequence = draw(annealer, 2);
	uint32_t rank = pair->rank[sequence][piece] + 1 + draw(annealer, NEIGHBOURS);

	if (rank >= pair->count)
		return;
	uint32_t other = pair->order[sequence][rank], own = pair->pose[piece];
	uint32_t theirs = pair->pose[other];
	pk_axis axis = pk_precedes(pair, PK_X, piece, other) ? PK_Y : PK_X;
	pk_room here = pk_room_of(strain, piece), there = pk_room_of(strain, other);
	double before = pk_squeeze_along(strain, axis, own, &here) +
	                pk_squeeze_along(strain, axis, theirs, &there);
	double after = pk_squeeze_along(strain, axis, own, &there) +
	               pk_squeeze_along(strain, axis, theirs, &here);

	if (own != theirs && after <= before + LENIENCE * allowance)
		try_exchange(annealer, piece, other, own, theirs, allowance);
}

static bool is_same_room(const pk_room *a, const pk_room *b)
{
	return ((a->head[0] ^ b->head[0]) | (a->head[1] ^ b->head[1]) | (a->tail[0] ^ b->tail[0]) |
	        (a->tail[1] ^ b->tail[1])) == 0;
}

/*
 * A random one of the listed rooms that are large enough, or PK_NONE. Ranks that share a room count
 * as one, and the room that the piece has is mostly passed over.
 */
static uint32_t choose_rank(pk_annealer *annealer, uint32_t piece, double allowance, uint32_t *pose)
{
	const pk_strain *strain = &annealer->strain;
	const pk_room *rooms = annealer->rooms, present = pk_room_of(strain, piece);
	uint32_t own = strain->pair.pose[piece], count = strain->pair.count;
	uint32_t choices = 0, chosen = PK_NONE, ranks = 0;
	double most = pk_squeeze(strain, own, &present) + LENIENCE * allowance;

	const sides size = widened(strain, sides_of(strain, own), -most);
	const sides turned = widened(strain, sides_of(strain, annealer->twin[own]), -most);

	for (uint32_t first = 0, end = 1; first < count; first = end++) {
		if (!either_fits(size, turned, space_in(strain, &rooms[first])))
			continue;
		uint32_t fitting = own;
		while (end < count && is_same_room(&rooms[first], &rooms[end]))
			end++;
		if (least_squeeze(annealer, &fitting, &rooms[first]) > most ||
		    (is_same_room(&rooms[first], &present) && draw(annealer, IDLE_SHIFT_ODDS)) ||
		    draw(annealer, ++choices))
			continue;
		chosen = first;
		ranks = end - first;
		*pose = fitting;
	}
	return chosen == PK_NONE ? PK_NONE : chosen + draw(annealer, ranks);
}

static void relocate(pk_pair *pair, uint32_t piece, const uint32_t ranks[2], uint32_t pose)
{
	pk_pair_shift(pair, PK_PLUS, piece, ranks[PK_PLUS]);
	pk_pair_shift(pair, PK_MINUS, piece, ranks[PK_MINUS]);
	pair->pose[piece] = pose;
}

void pk_try_shift(pk_annealer *annealer, uint32_t piece, bool both_sequences, double allowance)
{
	pk_pair *pair = &annealer->strain.pair;
	const uint32_t former[2] = {pair->rank[PK_PLUS][piece], pair->rank[PK_MINUS][piece]};
	uint32_t ranks[2] = {former[PK_PLUS], former[PK_MINUS]};
	uint32_t own = pair->pose[piece], pose = own;
	pk_sequence scanned = draw(annealer, 2), fixed = !scanned;

	if (both_sequences) {
		uint32_t near = ranks[fixed] + draw(annealer, 2 * NEAR_RANKS + 1) - NEAR_RANKS;
		ranks[fixed] = near < pair->count && draw(annealer, 3)
		                       ? near
		                       : draw(annealer, pair->count);
	}
	pk_list_rooms(&annealer->strain, piece, scanned, ranks[fixed], annealer->rooms);
	pk_spend(&annealer->worker->meter, pair->count * 3 / 4);
	ranks[scanned] = choose_rank(annealer, piece, allowance, &pose);
	if (ranks[scanned] == PK_NONE ||
	    (ranks[scanned] == former[scanned] && ranks[fixed] == former[fixed] && pose == own))
		return;
	relocate(pair, piece, ranks, pose);
	if (!is_accepted(annealer, allowance))
		relocate(pair, piece, former, own);
}

static bool try_other_pose(pk_annealer *annealer, uint32_t piece, uint32_t pose, double allowance)
{
	uint32_t *place = &annealer->strain.pair.pose[piece], former = *place;

	*place = pose;
	if (is_accepted(annealer, allowance))
		return true;
	*place = former;
	return false;
}

void pk_try_pose(pk_annealer *annealer, uint32_t piece, double allowance)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	const pk_strain *strain = &annealer->strain;
	uint32_t own = strain->pair.pose[piece];
	pk_room room = pk_room_of(strain, piece);

	if (pk_is_pin(catalogue, own))
		return;
	uint32_t pose = pk_random_pose(pk_pose_kind(catalogue, own), &annealer->worker->random);
	if (pk_pose_price(catalogue, pose) != pk_pose_price(catalogue, own))
		pk_try_price(annealer, piece, pose, allowance);
	else if (pose != own && pk_squeeze(strain, pose, &room) <=
	                                pk_own_squeeze(strain, piece) + LENIENCE * allowance)
		try_other_pose(annealer, piece, pose, allowance);
}

/* Where not every copy is in the pair, one that is left out may take the piece's place. */
void pk_try_spare(pk_annealer *annealer, uint32_t piece, double allowance)
{
	const pk_problem *problem = annealer->shop.catalogue.problem;
	const pk_strain *strain = &annealer->strain;
	uint32_t own = strain->pair.pose[piece], *spare = annealer->shop.spare;
	uint32_t kind = draw(annealer, problem->kind_count), tries = 0;
	pk_room room = pk_room_of(strain, piece);
	double most = pk_own_squeeze(strain, piece) + LENIENCE * allowance;

	if (pk_is_pin(&annealer->shop.catalogue, own))
		return;
	for (; tries < strain->pair.count; tries++, kind = (kind + 1) % problem->kind_count) {
		if (spare[kind] == 0 || kind == problem->orientations[own].kind)
			continue;
		uint32_t pose = pk_random_pose(&problem->kinds[kind], &annealer->worker->random);
		if (least_squeeze(annealer, &pose, &room) > most)
			continue;
		if (try_other_pose(annealer, piece, pose, allowance)) {
			spare[kind]--;
			spare[problem->orientations[own].kind]++;
		}
		break;
	}
	pk_spend(&annealer->worker->meter, tries);
}
