/* A change costs time in proportion to the siblings of the nodes on its path to the root. */
#include "guillotine/tree.h"

#include <string.h>

void pk_tree_reset(pk_slicing_tree *tree, const pk_problem *problem, pk_container container,
                   pk_constraints constraints)
{
	tree->problem = problem;
	tree->container = container;
	tree->constraints = constraints;
	tree->nodes.count = tree->copies = 0;
	tree->root = tree->spare = PK_NONE;
	tree->load = 0;
}

bool pk_tree_copy(pk_slicing_tree *to, const pk_slicing_tree *from)
{
	if (!PK_RESERVE(to->nodes, from->nodes.count + 1))
		return false;

	pk_slicing_node *nodes = to->nodes.at;
	size_t room = to->nodes.room;
	*to = *from;
	to->nodes.at = nodes;
	to->nodes.room = room;
	if (from->nodes.count > 0)
		memcpy(nodes, from->nodes.at, from->nodes.count * sizeof *nodes);
	return true;
}

static uint32_t new_node(pk_slicing_tree *tree, pk_slicing_node_type type, pk_len w, pk_len h,
                         uint32_t content)
{
	uint32_t node = tree->spare;

	if (node == PK_NONE)
		node = (uint32_t)tree->nodes.count++;
	else
		tree->spare = tree->nodes.at[node].next;
	tree->nodes.at[node] = (pk_slicing_node){{w, h},  PK_NONE, PK_NONE,
	                                         PK_NONE, content, .type = (uint8_t)type};
	return node;
}

static void release(pk_slicing_tree *tree, uint32_t node)
{
	tree->nodes.at[node].type = PK_SPARE_NODE;
	tree->nodes.at[node].next = tree->spare;
	tree->spare = node;
}

static double area_of(const pk_slicing_node *leaf)
{
	return (double)leaf->size[PK_X] * (double)leaf->size[PK_Y];
}

uint32_t pk_tree_new_inner(pk_slicing_tree *tree, pk_axis axis)
{
	uint32_t node = new_node(tree, PK_INNER_NODE, 0, 0, PK_NONE);

	tree->nodes.at[node].axis = (uint8_t)axis;
	return node;
}

uint32_t pk_tree_new_copy(pk_slicing_tree *tree, uint32_t orientation)
{
	const pk_orientation *sides = &tree->problem->orientations[orientation];
	uint32_t node = new_node(tree, PK_COPY_NODE, sides->w, sides->h, orientation);

	tree->copies++;
	tree->load += area_of(&tree->nodes.at[node]);
	return node;
}

uint32_t pk_tree_new_fixed(pk_slicing_tree *tree, uint32_t index)
{
	pk_box box = tree->container.fixed.at[index];

	return new_node(tree, PK_FIXED_NODE, box.x1 - box.x0, box.y1 - box.y0, index);
}

/* The link that leads to a node: its parent's, its previous sibling's, or the root. */
static uint32_t *link_to(pk_slicing_tree *tree, uint32_t node)
{
	pk_slicing_node *nodes = tree->nodes.at;
	uint32_t *link =
		nodes[node].parent == PK_NONE ? &tree->root : &nodes[nodes[node].parent].child;

	while (*link != node)
		link = &nodes[*link].next;
	return link;
}

static bool comes_before(const pk_slicing_node *a, const pk_slicing_node *b, unsigned axis)
{
	if (a->size[!axis] != b->size[!axis])
		return a->size[!axis] > b->size[!axis];
	return a->size[axis] != b->size[axis] ? a->size[axis] > b->size[axis]
	                                      : a->content < b->content;
}

void pk_tree_attach(pk_slicing_tree *tree, uint32_t parent, uint32_t node, uint32_t place)
{
	pk_slicing_node *nodes = tree->nodes.at;
	uint32_t *link = &nodes[parent].child;
	bool ordered = pk_tree_is_ordered(tree);

	while (*link != PK_NONE &&
	       (ordered ? place-- > 0
	                : comes_before(&nodes[*link], &nodes[node], nodes[parent].axis)))
		link = &nodes[*link].next;
	nodes[node].parent = parent;
	nodes[node].next = *link;
	*link = node;
}

void pk_tree_detach(pk_slicing_tree *tree, uint32_t node)
{
	*link_to(tree, node) = tree->nodes.at[node].next;
}

uint32_t pk_tree_wrap(pk_slicing_tree *tree, uint32_t node, pk_axis axis)
{
	uint32_t outer = pk_tree_new_inner(tree, axis);
	pk_slicing_node *nodes = tree->nodes.at;

	*link_to(tree, node) = outer;
	nodes[outer].parent = nodes[node].parent;
	nodes[outer].next = nodes[node].next;
	nodes[outer].child = node;
	nodes[node].parent = outer;
	nodes[node].next = PK_NONE;
	return outer;
}

static void measure(pk_slicing_node *nodes, pk_slicing_node *node)
{
	unsigned axis = node->axis;
	pk_len length = 0, breadth = 0, stages = 0;

	for (uint32_t child = node->child; child != PK_NONE; child = nodes[child].next) {
		length += nodes[child].size[axis];
		breadth = pk_max(breadth, nodes[child].size[!axis]);
		stages = pk_max(stages, nodes[child].stages);
	}
	node->size[axis] = length;
	node->size[!axis] = breadth;
	node->stages = (uint16_t)(stages + 1);
}

void pk_tree_refresh(pk_slicing_tree *tree, uint32_t node)
{
	pk_slicing_node *nodes = tree->nodes.at;

	for (uint32_t parent; node != PK_NONE; node = parent) {
		parent = nodes[node].parent;
		measure(nodes, &nodes[node]);
		if (parent != PK_NONE && !pk_tree_is_ordered(tree)) {
			pk_tree_detach(tree, node);
			pk_tree_attach(tree, parent, node, 0);
		}
	}
}

/* An inner node with one child gives way to it, or to its children, which suit the grandparent. */
static void dissolve(pk_slicing_tree *tree, uint32_t node)
{
	pk_slicing_node *nodes = tree->nodes.at;
	uint32_t parent = nodes[node].parent, first = nodes[node].child, place = 0;

	if (parent == PK_NONE) {
		tree->root = first;
		nodes[first].parent = PK_NONE;
		release(tree, node);
		return;
	}
	for (uint32_t sibling = nodes[parent].child; sibling != node; sibling = nodes[sibling].next)
		place++;
	pk_tree_detach(tree, node);
	release(tree, node);
	if (nodes[first].type == PK_INNER_NODE) {
		uint32_t inner = first;
		first = nodes[inner].child;
		release(tree, inner);
	}
	for (uint32_t next; first != PK_NONE; first = next) {
		next = nodes[first].next;
		pk_tree_attach(tree, parent, first, place++);
	}
	pk_tree_refresh(tree, parent);
}

static void release_all(pk_slicing_tree *tree, uint32_t node, pk_copy_list *removed)
{
	const pk_slicing_node *own = &tree->nodes.at[node];

	for (uint32_t child = own->child, next; child != PK_NONE; child = next) {
		next = tree->nodes.at[child].next;
		release_all(tree, child, removed);
	}
	if (own->type == PK_COPY_NODE) {
		removed->at[removed->count++] = tree->problem->orientations[own->content].kind;
		tree->copies--;
		tree->load -= area_of(own);
	}
	release(tree, node);
}

static void remove_subtree(pk_slicing_tree *tree, uint32_t node, pk_copy_list *removed)
{
	const pk_slicing_node *nodes = tree->nodes.at;
	uint32_t parent = nodes[node].parent;

	pk_tree_detach(tree, node);
	release_all(tree, node, removed);
	if (parent == PK_NONE)
		pk_tree_reset(tree, tree->problem, tree->container, tree->constraints);
	else if (nodes[nodes[parent].child].next == PK_NONE)
		dissolve(tree, parent);
	else
		pk_tree_refresh(tree, parent);
}

/* Appends the leaves of the copies under a node. */
static void list_leaves(const pk_slicing_tree *tree, uint32_t node, pk_copy_list *leaves)
{
	const pk_slicing_node *nodes = tree->nodes.at;

	if (nodes[node].type == PK_COPY_NODE)
		leaves->at[leaves->count++] = node;
	for (uint32_t child = nodes[node].child; child != PK_NONE; child = nodes[child].next)
		list_leaves(tree, child, leaves);
}

bool pk_tree_remove(pk_slicing_tree *tree, uint32_t node, pk_copy_list *removed)
{
	size_t first = removed->count;

	if (!PK_RESERVE(*removed, first + tree->copies))
		return false;
	if (tree->container.fixed.count == 0) {
		remove_subtree(tree, node, removed);
		return true;
	}

	/* One by one. The leaves wait in the list, and each is replaced there by its kind. */
	list_leaves(tree, node, removed);
	size_t end = removed->count;
	for (removed->count = first; removed->count < end;)
		remove_subtree(tree, removed->at[removed->count], removed);
	return true;
}

uint32_t pk_tree_random_copy(const pk_slicing_tree *tree, pk_random *random)
{
	for (;;) {
		uint32_t node = pk_random_below(random, (uint32_t)tree->nodes.count);
		if (tree->nodes.at[node].type == PK_COPY_NODE)
			return node;
	}
}
