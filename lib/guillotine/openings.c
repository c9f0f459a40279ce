/*
 * The room of a node is the largest size to which it could grow: its parent's room, less the
 * lengths of its siblings. So each opening takes up all the waste that could be pushed towards it,
 * and openings overlap, as maximal rectangles do.
 *
 * A copy can be a new child of a node, or lie beside one child, or lie beside a run of children
 * that are no broader than the first of them. Siblings are sorted by breadth, so these runs give
 * the whole staircase of free space over a row.
 */
#include "guillotine/openings.h"

#include "geometry/slicing.h"

typedef struct {
	const pk_slicing_node *nodes;
	const pk_side_range *sides;
	pk_opening *end; /* of the list, which has room */
	uint32_t stages;
	bool ordered;
} opening_lister;

/* `length` is its size along the axis. It is always written, and kept if some copy may fit. */
static inline void add(opening_lister *lister, uint32_t node, unsigned axis, pk_len length,
                       pk_len breadth, pk_len snug_breadth, bool spans_siblings)
{
	pk_opening *opening = lister->end;

	opening->size[axis] = length;
	opening->size[!axis] = breadth;
	opening->snug_breadth = snug_breadth;
	opening->node = node;
	opening->axis = (uint8_t)axis;
	opening->spans_siblings = spans_siblings;
	lister->end +=
		(length >= lister->sides->least[axis]) & (breadth >= lister->sides->least[!axis]);
}

/*
 * The length of the run that starts at a child, or 0 if it is alone. A run goes two stages deeper.
 * It never takes all the children, since the parent's own opening covers that.
 */
static pk_len run_length(const opening_lister *lister, const pk_slicing_node *parent,
                         uint32_t first, uint32_t stage)
{
	const pk_slicing_node *nodes = lister->nodes;
	unsigned axis = parent->axis, count = 0;
	pk_len length = 0;

	for (uint32_t child = first; child != PK_NONE && length < lister->sides->most[axis];
	     child = nodes[child].next, count++) {
		if (nodes[child].size[!axis] > nodes[first].size[!axis] ||
		    stage + 2 + nodes[child].stages > lister->stages ||
		    (first == parent->child && nodes[child].next == PK_NONE))
			break;
		length += nodes[child].size[axis];
	}
	return count > 1 ? length : 0;
}

/* The node is an inner one, whose cuts are of this stage. Its room is `length` along its axis. */
static void list_under(opening_lister *lister, uint32_t index, pk_len length, pk_len breadth,
                       uint32_t stage)
{
	const pk_slicing_node *nodes = lister->nodes, *node = &nodes[index], *previous = NULL;
	unsigned axis = node->axis;
	pk_len slack = length - node->size[axis];

	add(lister, index, axis, slack, breadth, node->size[!axis], false);
	for (uint32_t at = node->child; at != PK_NONE; at = nodes[at].next) {
		const pk_slicing_node *child = &nodes[at];
		pk_len beside = breadth - child->size[!axis];
		bool as_broad =
			previous && !lister->ordered && previous->size[!axis] == child->size[!axis];

		if (child->type == PK_INNER_NODE)
			list_under(lister, at, breadth, slack + child->size[axis], stage + 1);
		else if (stage < lister->stages &&
		         !(as_broad && previous->content == child->content))
			add(lister, at, !axis, beside, slack + child->size[axis], child->size[axis],
			    false);
		if (!as_broad && beside >= lister->sides->least[!axis]) {
			pk_len run = run_length(lister, node, at, stage);
			if (run > 0)
				add(lister, at, !axis, beside, slack + run, run, true);
		}
		previous = child;
	}
}

bool pk_list_openings(const pk_slicing_tree *tree, const pk_side_range *sides,
                      pk_openings *openings)
{
	if (!PK_RESERVE(*openings, 2 * tree->nodes.count + 2))
		return false;

	opening_lister lister = {tree->nodes.at, sides, openings->at,
	                         pk_searched_stages(&tree->constraints), pk_tree_is_ordered(tree)};
	const pk_len room[2] = {tree->container.width, tree->container.height};
	if (tree->root == PK_NONE)
		add(&lister, PK_NONE, PK_X, room[PK_X], room[PK_Y], room[PK_Y], false);
	for (pk_axis axis = PK_X; axis <= PK_Y && tree->root != PK_NONE; axis++) {
		const pk_slicing_node *root = &tree->nodes.at[tree->root];
		uint32_t stage = pk_top_stage(&tree->constraints, axis);
		if (root->type == PK_INNER_NODE && root->axis == axis)
			list_under(&lister, tree->root, room[axis], room[!axis], stage);
		else if (stage + root->stages <= lister.stages)
			add(&lister, tree->root, axis, room[axis] - root->size[axis], room[!axis],
			    root->size[!axis], false);
	}
	openings->count = (size_t)(lister.end - openings->at);
	return true;
}

/* Gathers enough of the run under a new node to match the copy, and returns that node. */
static uint32_t gather_run(pk_slicing_tree *tree, const pk_opening *opening, pk_len wanted)
{
	pk_slicing_node *nodes = tree->nodes.at;
	unsigned axis = !opening->axis;
	uint32_t run = opening->node, count = 1;
	pk_len length = nodes[run].size[axis];

	for (; length < pk_min(wanted, opening->snug_breadth); count++) {
		uint32_t sibling = nodes[run].next;
		if (count == 1)
			run = pk_tree_wrap(tree, run, axis);
		length += nodes[sibling].size[axis];
		pk_tree_detach(tree, sibling);
		pk_tree_attach(tree, run, sibling, count);
	}
	return run;
}

static uint32_t count_children(const pk_slicing_tree *tree, uint32_t node)
{
	uint32_t count = 0;

	for (uint32_t child = tree->nodes.at[node].child; child != PK_NONE;
	     child = tree->nodes.at[child].next)
		count++;
	return count;
}

bool pk_fill_opening(pk_slicing_tree *tree, const pk_opening *opening, uint32_t orientation,
                     pk_random *random)
{
	if (!PK_RESERVE(tree->nodes, tree->nodes.count + 3))
		return false;

	pk_slicing_node *nodes = tree->nodes.at;
	uint32_t leaf = pk_tree_new_copy(tree, orientation), node = opening->node, place = 0;
	if (pk_tree_is_ordered(tree))
		nodes[leaf].axis = (uint8_t)pk_random_below(random, 2);
	if (node == PK_NONE) {
		tree->root = leaf;
		return true;
	}
	if (opening->spans_siblings)
		node = gather_run(tree, opening, nodes[leaf].size[!opening->axis]);

	bool joins = nodes[node].type == PK_INNER_NODE && nodes[node].axis == opening->axis;
	uint32_t parent = joins ? node : pk_tree_wrap(tree, node, opening->axis);
	if (pk_tree_is_ordered(tree))
		place = pk_random_below(random, count_children(tree, parent) + 1);
	pk_tree_attach(tree, parent, leaf, place);
	pk_tree_refresh(tree, nodes[node].type == PK_INNER_NODE ? node : parent);
	return true;
}
