/* A segment tree of maxima, which finds the nearest leaf whose value is above a given one. */
#ifndef PK_SEQPAIR_MAX_TREE_H
#define PK_SEQPAIR_MAX_TREE_H

#include "model/record.h"
#include "seqpair/prefix-max.h"

/* Node 1 is the root, the children of i are 2i and 2i + 1, and leaf k is node leaves + k. */
typedef struct {
	pk_len *nodes;
	size_t leaves;
} pk_max_tree;

static inline size_t pk_max_tree_leaves(uint32_t count)
{
	size_t leaves = 1;

	while (leaves < count)
		leaves *= 2;
	return leaves;
}

static inline pk_max_tree pk_max_tree_new(pk_pool *pool, uint32_t capacity)
{
	return (pk_max_tree){.nodes = PK_NEW(pool, pk_len, 2 * pk_max_tree_leaves(capacity))};
}

/* Makes at least so many leaves, each of -PK_FAR. */
static inline void pk_max_tree_clear(pk_max_tree *tree, uint32_t count)
{
	tree->leaves = pk_max_tree_leaves(count);
	pk_prefix_max_clear(tree->nodes, 2 * tree->leaves);
}

static inline void pk_max_tree_set(pk_max_tree *tree, uint32_t leaf, pk_len value)
{
	pk_len *nodes = tree->nodes;
	size_t node = tree->leaves + leaf;

	for (nodes[node] = value; node > 1; node /= 2)
		nodes[node / 2] = pk_max(nodes[node], nodes[node ^ 1]);
}

/* The first or last leaf under the node whose value is above `least`. There must be one. */
static inline uint32_t pk_max_tree_descend(const pk_max_tree *tree, size_t node, pk_len least,
                                           bool last)
{
	while (node < tree->leaves) {
		node = 2 * node + last;
		node ^= tree->nodes[node] <= least;
	}
	return (uint32_t)(node - tree->leaves);
}

/* The nearest leaf before or after the given one whose value is above `least`, or PK_NONE. */
static inline uint32_t pk_max_tree_nearest(const pk_max_tree *tree, uint32_t leaf, bool before,
                                           pk_len least)
{
	for (size_t node = tree->leaves + leaf; node > 1; node /= 2)
		if (node % 2 == before && tree->nodes[node ^ 1] > least)
			return pk_max_tree_descend(tree, node ^ 1, least, before);
	return PK_NONE;
}

#endif
