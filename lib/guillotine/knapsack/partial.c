#include "guillotine/knapsack/partial.h"

#include <string.h>

#include "geometry/slicing.h"

enum { KEPT, PARTLY_KEPT, LEFT_OUT };

/* Of leaving out a subtree's parent instead, and a sibling as well. First guesses. */
static const double PARENT_ODDS = 0.8, SIBLING_ODDS = 0.7;

typedef struct {
	pk_partial_layout *partial;
	const pk_knapsack *knapsack;
	const pk_slicing_node *nodes;
	pk_random *random;
} partial_maker;

static pk_empty_piece whole_box(const pk_knapsack *knapsack, pk_axis axis)
{
	const pk_problem *problem = knapsack->problem;
	uint32_t unused =
		(pk_top_stage(&problem->constraints, axis) - 1) * knapsack->stages_per_turn;

	return (pk_empty_piece){{0, 0},
	                        {problem->width, problem->height},
	                        (uint16_t)(knapsack->stages - unused),
	                        (uint8_t)axis};
}

bool pk_partial_of_nothing(pk_partial_layout *partial, const pk_knapsack *knapsack,
                           pk_random *random)
{
	pk_axis axis = pk_random_below(random, 2);

	if (!pk_may_part_first(&knapsack->problem->constraints, axis))
		axis = pk_other_axis(axis);
	partial->kept.count = partial->pieces.count = 0;
	return PK_PUSH(partial->pieces, whole_box(knapsack, axis));
}

static uint32_t copies_kept_under(const partial_maker *maker, uint32_t node)
{
	uint32_t copies = maker->nodes[node].type == PK_COPY_NODE;

	if (maker->partial->marks.at[node] == LEFT_OUT)
		return 0;
	for (uint32_t at = maker->nodes[node].child; at != PK_NONE; at = maker->nodes[at].next)
		copies += copies_kept_under(maker, at);
	return copies;
}

/* Leaves out one subtree and some of its siblings, of up to `most` copies. */
static void leave_out(const partial_maker *maker, uint32_t node, uint32_t most)
{
	const pk_slicing_node *nodes = maker->nodes;
	uint8_t *marks = maker->partial->marks.at;

	while (nodes[node].parent != PK_NONE && pk_random_fraction(maker->random) < PARENT_ODDS &&
	       copies_kept_under(maker, nodes[node].parent) <= most)
		node = nodes[node].parent;
	most -= copies_kept_under(maker, node);
	marks[node] = LEFT_OUT;
	if (nodes[node].parent == PK_NONE)
		return;
	for (uint32_t at = nodes[nodes[node].parent].child; at != PK_NONE; at = nodes[at].next) {
		uint32_t copies = copies_kept_under(maker, at);
		if (copies <= most && pk_random_fraction(maker->random) < SIBLING_ODDS) {
			marks[at] = LEFT_OUT;
			most -= copies;
		}
	}
	for (uint32_t at = nodes[node].parent; at != PK_NONE; at = nodes[at].parent)
		marks[at] = marks[at] == KEPT ? PARTLY_KEPT : marks[at];
}

static pk_wide area_of(const pk_empty_piece *piece)
{
	return (pk_wide)piece->size[PK_X] * piece->size[PK_Y];
}

static void add_piece(pk_partial_layout *partial, pk_empty_piece piece)
{
	size_t at = partial->pieces.count;

	if (piece.stages == 0 || area_of(&piece) == 0)
		return;
	for (; at > 0 && area_of(&partial->pieces.at[at - 1]) < area_of(&piece); at--)
		partial->pieces.at[at] = partial->pieces.at[at - 1];
	partial->pieces.at[at] = piece;
	partial->pieces.count++;
}

/* The child that gets the spare length, if none is left out and some is partly so. */
static uint32_t child_to_enlarge(const partial_maker *maker, const pk_slicing_node *node)
{
	uint32_t chosen = PK_NONE, seen = 0;

	for (uint32_t at = node->child; at != PK_NONE; at = maker->nodes[at].next) {
		uint8_t mark = maker->partial->marks.at[at];
		if (mark == LEFT_OUT)
			return PK_NONE;
		if (mark == PARTLY_KEPT && pk_random_below(maker->random, ++seen) == 0)
			chosen = at;
	}
	return chosen;
}

/* Lays what is kept of a node along the piece's axis. The rest of the piece is empty. */
static void lay_kept(const partial_maker *maker, const pk_slicing_node *node, pk_empty_piece piece)
{
	pk_partial_layout *partial = maker->partial;
	unsigned axis = piece.axis;
	pk_len spare = piece.size[axis] - node->size[axis];
	uint32_t enlarged = child_to_enlarge(maker, node);

	if (node->type == PK_COPY_NODE) {
		partial->kept.at[partial->kept.count++] = (pk_spot){.x = piece.corner[PK_X],
		                                                    .y = piece.corner[PK_Y],
		                                                    .orientation = node->content};
		piece.corner[axis] += node->size[axis];
		piece.size[axis] = spare;
	}
	for (uint32_t at = node->child; at != PK_NONE; at = maker->nodes[at].next) {
		pk_empty_piece slice = piece;
		if (partial->marks.at[at] == LEFT_OUT)
			continue;
		slice.size[axis] = maker->nodes[at].size[axis] + (at == enlarged ? spare : 0);
		slice.stages -= maker->knapsack->stages_per_turn;
		slice.axis = !axis;
		lay_kept(maker, &maker->nodes[at], slice);
		piece.corner[axis] += slice.size[axis];
		piece.size[axis] -= slice.size[axis];
	}
	add_piece(partial, piece);
}

bool pk_partial_of_tree(pk_partial_layout *partial, const pk_knapsack *knapsack,
                        const pk_slicing_tree *tree, uint32_t copies, pk_random *random)
{
	partial_maker maker = {partial, knapsack, tree->nodes.at, random};
	size_t count = tree->nodes.count;

	if (copies >= tree->copies)
		return pk_partial_of_nothing(partial, knapsack, random);
	if (!PK_RESERVE(partial->kept, count) || !PK_RESERVE(partial->pieces, count) ||
	    !PK_RESERVE(partial->marks, count))
		return false;
	memset(partial->marks.at, KEPT, count);
	for (uint32_t tries = 0, gone = 0; tries < copies && gone < copies; tries++) {
		leave_out(&maker, pk_tree_random_copy(tree, random), copies - gone);
		gone = tree->copies - copies_kept_under(&maker, tree->root);
	}
	partial->kept.count = partial->pieces.count = 0;
	lay_kept(&maker, &maker.nodes[tree->root],
	         whole_box(knapsack, maker.nodes[tree->root].axis));
	return true;
}

void pk_partial_free(pk_partial_layout *partial)
{
	free(partial->kept.at);
	free(partial->pieces.at);
	free(partial->marks.at);
}
