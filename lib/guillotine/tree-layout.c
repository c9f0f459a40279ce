/*
 * Reading makes every cut that it can at each stage, which needs the fewest stages. Writing lays
 * the children of a node in turn, each as early as it can. Among obstacles that is greedy: a leaf
 * takes the first free place that leaves room for the sizes of what follows it.
 */
#include "guillotine/tree-layout.h"

#include "geometry/slicing.h"

typedef struct {
	const pk_slicing_tree *tree;
	pk_point corner;
	pk_layout *layout; /* which has room; or NULL */
	int64_t work;
} tree_laying;

static bool lay_leaf(tree_laying *laying, const pk_slicing_node *leaf, pk_box window, pk_box *reach)
{
	const pk_container *container = &laying->tree->container;

	if (leaf->type == PK_FIXED_NODE) {
		*reach = container->fixed.at[leaf->content];
		return pk_box_contains(window, *reach);
	}
	*reach = (pk_box){0, 0, leaf->size[PK_X], leaf->size[PK_Y]};
	if (!pk_find_free_place(reach, window, leaf->axis, container->obstacles,
	                        container->obstacle_count, &laying->work))
		return false;
	if (laying->layout)
		laying->layout->at[laying->layout->count++] =
			(pk_spot){laying->corner.x + reach->x0, laying->corner.y + reach->y0,
		                  leaf->content, container->on};
	return true;
}

/* Sets *reach to a box round all that it lays. */
static bool lay(tree_laying *laying, uint32_t index, pk_box window, pk_box *reach)
{
	const pk_slicing_node *nodes = laying->tree->nodes.at, *node = &nodes[index];

	if (node->type != PK_INNER_NODE)
		return lay_leaf(laying, node, window, reach);

	pk_axis axis = node->axis;
	pk_len start = pk_box_low(window, axis), end = pk_box_high(window, axis) - node->size[axis];
	for (uint32_t child = node->child; child != PK_NONE; child = nodes[child].next) {
		pk_box own;
		end += nodes[child].size[axis];
		if (!lay(laying, child, pk_box_between(window, axis, start, end), &own))
			return false;
		*reach = child == node->child ? own : pk_box_around(*reach, own);
		start = pk_box_high(own, axis);
	}
	return true;
}

static bool lay_all(tree_laying *laying)
{
	const pk_slicing_tree *tree = laying->tree;
	pk_box all = {0, 0, tree->container.width, tree->container.height}, reach;

	return tree->root == PK_NONE || lay(laying, tree->root, all, &reach);
}

bool pk_tree_fits(const pk_slicing_tree *tree, int64_t *work)
{
	tree_laying laying = {.tree = tree};
	bool fits = lay_all(&laying);

	*work += laying.work;
	return fits;
}

bool pk_tree_write(const pk_slicing_tree *tree, pk_point corner, pk_layout *layout)
{
	if (!PK_RESERVE(*layout, layout->count + tree->copies))
		return false;
	lay_all(&(tree_laying){tree, corner, layout, 0});
	return true;
}

/* An id counts through the fixed boxes and then the spots. Children are attached from the last. */
static uint32_t build(pk_slicing_tree *tree, pk_box_entry *boxes, size_t count, pk_axis axis,
                      const pk_spot *spots)
{
	size_t fixed = tree->container.fixed.count;
	pk_len end;

	if (count == 1) {
		uint32_t leaf =
			boxes->id < fixed
				? pk_tree_new_fixed(tree, boxes->id)
				: pk_tree_new_copy(tree, spots[boxes->id - fixed].orientation);
		tree->nodes.at[leaf].axis = (uint8_t)pk_other_axis(axis);
		return leaf;
	}
	pk_sort_along(boxes, count, axis);
	if (pk_first_slice(boxes, count, axis, &end) == count)
		return build(tree, boxes, count, pk_other_axis(axis), spots);

	/* The children wait in the ids of the first boxes, which have been used by then. */
	size_t children = 0;
	for (size_t first = 0, size; first < count; first += size) {
		size = pk_first_slice(boxes + first, count - first, axis, &end);
		uint32_t child = build(tree, boxes + first, size, pk_other_axis(axis), spots);
		boxes[children++].id = child;
	}
	uint32_t node = pk_tree_new_inner(tree, axis);
	while (children > 0)
		pk_tree_attach(tree, node, boxes[--children].id, 0);
	pk_tree_refresh(tree, node);
	return node;
}

static bool try_build(pk_slicing_tree *tree, pk_box_entry *boxes, const pk_spot *spots,
                      size_t count)
{
	pk_fixed_boxes fixed = tree->container.fixed;
	size_t all = fixed.count + count;
	int64_t work = 0;

	for (pk_axis axis = PK_X; axis <= PK_Y && all > 0; axis++) {
		for (uint32_t i = 0; i < fixed.count; i++)
			boxes[i] = (pk_box_entry){fixed.at[i], i};
		for (size_t i = 0; i < count; i++)
			boxes[fixed.count + i] = (pk_box_entry){
				pk_spot_box(tree->problem, spots[i]), (uint32_t)(fixed.count + i)};
		if (!pk_stages_suffice(boxes, all, axis,
		                       pk_searched_stages(&tree->constraints) + 1 -
		                               pk_top_stage(&tree->constraints, axis)))
			continue;
		tree->root = build(tree, boxes, all, axis, spots);
		if (pk_tree_fits(tree, &work))
			return true;
		pk_tree_reset(tree, tree->problem, tree->container, tree->constraints);
	}
	return all == 0;
}

bool pk_tree_read(pk_slicing_tree *tree, const pk_spot *spots, size_t count, bool *all_read)
{
	size_t all = tree->container.fixed.count + count;
	pk_box_entry *boxes = malloc((all + 1) * sizeof *boxes);
	bool done = boxes && PK_RESERVE(tree->nodes, 2 * all);

	*all_read = done && try_build(tree, boxes, spots, count);

	/* If even the fixed copies have no tree, nothing can join them. */
	if (done && !*all_read && !try_build(tree, boxes, NULL, 0))
		tree->container.width = tree->container.height = 0;
	free(boxes);
	return done;
}
