/*
 * The encoder P2SP-2 (Packing-to-Sequence-Pair-2) of Imahori, Yagiura and Ibaraki (2003, appendix
 * A), in O(n log n).
 *
 * Each sequence is a topological order of the visibility graphs. It takes, again and again, the
 * leftmost rectangle that waits for no other: for the plus sequence none to its left or above it,
 * for the minus sequence none to its left or below it.
 */
#include "seqpair/p2sp.h"

static uint32_t count_arcs(const pk_visibility_graph *graph, pk_arc_direction direction,
                           uint32_t rect)
{
	uint32_t count = 0;

	for (uint32_t arc = graph->first[direction][rect]; arc != PK_NONE;
	     arc = graph->arcs[arc].next[direction])
		count++;
	return count;
}

/* The rectangle is listed, so its neighbours in this direction no longer wait for it. */
static void release(pk_visibility *visibility, pk_axis axis, pk_arc_direction direction,
                    uint32_t rect)
{
	const pk_visibility_graph *graph = &visibility->graphs[axis];

	for (uint32_t arc = graph->first[direction][rect]; arc != PK_NONE;
	     arc = graph->arcs[arc].next[direction]) {
		uint32_t other = graph->arcs[arc].to[direction];
		if (--visibility->waiting[other] == 0)
			pk_max_tree_set(&visibility->tree, visibility->rank[PK_X][other], 1);
	}
}

/* The tree holds a 1, at their rank along x, for the rectangles that wait for no other. */
static void list_sequence(pk_visibility *visibility, pk_pair *pair, pk_sequence sequence)
{
	pk_arc_direction vertical = sequence == PK_PLUS ? PK_BEHIND : PK_AHEAD;

	pk_max_tree_clear(&visibility->tree, pair->count);
	for (uint32_t rect = 0; rect < pair->count; rect++) {
		visibility->waiting[rect] = count_arcs(&visibility->graphs[PK_X], PK_BEHIND, rect) +
		                            count_arcs(&visibility->graphs[PK_Y], !vertical, rect);
		if (visibility->waiting[rect] == 0)
			pk_max_tree_set(&visibility->tree, visibility->rank[PK_X][rect], 1);
	}
	for (uint32_t rank = 0; rank < pair->count; rank++) {
		uint32_t leftmost = pk_max_tree_descend(&visibility->tree, 1, 0, false);
		uint32_t rect = visibility->sorted[PK_X][leftmost].value;
		pk_pair_put(pair, sequence, rect, rank);
		pk_max_tree_set(&visibility->tree, leftmost, 0);
		release(visibility, PK_X, PK_AHEAD, rect);
		release(visibility, PK_Y, vertical, rect);
	}
}

bool pk_p2sp2(pk_visibility *visibility, pk_pair *pair)
{
	if (!pk_visibility_both(visibility, pair->count))
		return false;
	list_sequence(visibility, pair, PK_PLUS);
	list_sequence(visibility, pair, PK_MINUS);
	return true;
}
