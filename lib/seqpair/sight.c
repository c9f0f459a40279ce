/*
 * The plane sweep and the encoder P2SP-2 of Imahori, Yagiura and Ibaraki (2003), in O(n log n).
 *
 * As the sweep meets a rectangle, lines join it to its two neighbours on the sweep line, so there
 * are at most 2n. The paper adds a line when a rectangle leaves; that follows from the others and
 * is left out. Nothing need then be deleted: a tree over the ranks holds where each rectangle ends,
 * and a neighbour is the nearest rank that has not ended yet.
 *
 * Each sequence takes, again and again, the leftmost rectangle that waits for no other: for the
 * plus sequence none to its left or above it, for the minus sequence none to its left or below it.
 */
#include "seqpair/sight.h"

#include "seqpair/maxima.h"

static size_t leaves_for(uint32_t count)
{
	size_t leaves = 1;

	while (leaves < count)
		leaves *= 2;
	return leaves;
}

pk_survey pk_survey_new(pk_pool *pool, uint32_t room)
{
	pk_survey survey = {.boxes = PK_NEW(pool, pk_box, room),
	                    .waiting = PK_NEW(pool, uint32_t, room),
	                    .tree = PK_NEW(pool, pk_len, 2 * leaves_for(room))};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		survey.sights[axis] =
			(pk_sight){PK_NEW(pool, pk_sight_line, 2 * (size_t)room),
		                   {PK_NEW(pool, uint32_t, room), PK_NEW(pool, uint32_t, room)}};
		survey.sorted[axis] = PK_NEW(pool, pk_keyed, room);
		survey.rank[axis] = PK_NEW(pool, uint32_t, room);
	}
	return survey;
}

static void clear_tree(pk_survey *survey, uint32_t count)
{
	survey->leaves = leaves_for(count);
	pk_maxima_clear(survey->tree, 2 * survey->leaves);
}

static void set_leaf(pk_survey *survey, uint32_t rank, pk_len value)
{
	pk_len *tree = survey->tree;
	size_t node = survey->leaves + rank;

	for (tree[node] = value; node > 1; node /= 2)
		tree[node / 2] = pk_max(tree[node], tree[node ^ 1]);
}

/* The first or last leaf under the node whose value is above `least`. There must be one. */
static uint32_t descend(const pk_survey *survey, size_t node, pk_len least, bool last)
{
	while (node < survey->leaves) {
		node = 2 * node + last;
		node ^= survey->tree[node] <= least;
	}
	return (uint32_t)(node - survey->leaves);
}

static uint32_t nearest(const pk_survey *survey, uint32_t rank, pk_direction direction,
                        pk_len least)
{
	for (size_t node = survey->leaves + rank; node > 1; node /= 2)
		if (node % 2 == (direction == PK_BEHIND) && survey->tree[node ^ 1] > least)
			return descend(survey, node ^ 1, least, direction == PK_BEHIND);
	return PK_NONE;
}

static bool sort_along(pk_survey *survey, pk_axis axis, uint32_t count)
{
	pk_keyed *sorted = survey->sorted[axis];

	for (uint32_t piece = 0; piece < count; piece++) {
		pk_box box = survey->boxes[piece];
		sorted[piece] = (pk_keyed){axis == PK_X ? box.x0 : box.y0, piece};
	}
	if (!pk_sort_keyed(sorted, count))
		return false;
	for (uint32_t rank = 0; rank < count; rank++)
		survey->rank[axis][sorted[rank].value] = rank;
	return true;
}

static void join(pk_sight *sight, uint32_t line, uint32_t behind, uint32_t ahead)
{
	sight->lines[line] = (pk_sight_line){
		{ahead, behind}, {sight->first[PK_AHEAD][behind], sight->first[PK_BEHIND][ahead]}};
	sight->first[PK_AHEAD][behind] = sight->first[PK_BEHIND][ahead] = line;
}

static void sweep(pk_survey *survey, pk_axis axis, uint32_t count)
{
	const pk_keyed *along = survey->sorted[axis], *events = survey->sorted[!axis];
	pk_sight *sight = &survey->sights[axis];
	uint32_t lines = 0;

	clear_tree(survey, count);
	for (uint32_t i = 0; i < count; i++) {
		uint32_t piece = events[i].value, rank = survey->rank[axis][piece];
		uint32_t behind = nearest(survey, rank, PK_BEHIND, events[i].key);
		uint32_t ahead = nearest(survey, rank, PK_AHEAD, events[i].key);
		sight->first[PK_AHEAD][piece] = sight->first[PK_BEHIND][piece] = PK_NONE;
		if (behind != PK_NONE)
			join(sight, lines++, along[behind].value, piece);
		if (ahead != PK_NONE)
			join(sight, lines++, piece, along[ahead].value);
		pk_box box = survey->boxes[piece];
		set_leaf(survey, rank, axis == PK_X ? box.y1 : box.x1);
	}
}

bool pk_survey_across(pk_survey *survey, const pk_pair *pair)
{
	if (!sort_along(survey, PK_Y, pair->count))
		return false;
	for (uint32_t piece = 0; piece < pair->count; piece++) {
		uint32_t rank = pair->rank[PK_MINUS][piece];
		survey->rank[PK_X][piece] = rank;
		survey->sorted[PK_X][rank].value = piece;
	}
	sweep(survey, PK_X, pair->count);
	return true;
}

static uint32_t count_lines(const pk_sight *sight, pk_direction direction, uint32_t piece)
{
	uint32_t count = 0;

	for (uint32_t line = sight->first[direction][piece]; line != PK_NONE;
	     line = sight->lines[line].next[direction])
		count++;
	return count;
}

static void release(pk_survey *survey, pk_axis axis, pk_direction direction, uint32_t piece)
{
	const pk_sight *sight = &survey->sights[axis];

	for (uint32_t line = sight->first[direction][piece]; line != PK_NONE;
	     line = sight->lines[line].next[direction]) {
		uint32_t other = sight->lines[line].to[direction];
		if (--survey->waiting[other] == 0)
			set_leaf(survey, survey->rank[PK_X][other], 1);
	}
}

/* The tree now marks, by their rank across, the pieces that wait for no other. */
static void list_sequence(pk_survey *survey, pk_pair *pair, pk_sequence sequence)
{
	pk_direction upright = sequence == PK_PLUS ? PK_BEHIND : PK_AHEAD;

	clear_tree(survey, pair->count);
	for (uint32_t piece = 0; piece < pair->count; piece++) {
		survey->waiting[piece] = count_lines(&survey->sights[PK_X], PK_BEHIND, piece) +
		                         count_lines(&survey->sights[PK_Y], !upright, piece);
		if (survey->waiting[piece] == 0)
			set_leaf(survey, survey->rank[PK_X][piece], 1);
	}
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t leftmost = descend(survey, 1, 0, false);
		uint32_t piece = survey->sorted[PK_X][leftmost].value;
		pk_pair_put(pair, sequence, piece, rank);
		set_leaf(survey, leftmost, 0);
		release(survey, PK_X, PK_AHEAD, piece);
		release(survey, PK_Y, upright, piece);
	}
}

bool pk_encode(pk_survey *survey, pk_pair *pair)
{
	if (!sort_along(survey, PK_X, pair->count) || !sort_along(survey, PK_Y, pair->count))
		return false;
	sweep(survey, PK_X, pair->count);
	sweep(survey, PK_Y, pair->count);
	list_sequence(survey, pair, PK_PLUS);
	list_sequence(survey, pair, PK_MINUS);
	return true;
}
