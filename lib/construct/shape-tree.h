/* Similar shapes in nested clusters, each with a kernel that all of its shapes cover. */
#ifndef PK_CONSTRUCT_SHAPE_TREE_H
#define PK_CONSTRUCT_SHAPE_TREE_H

#include "construct/ranking.h"

enum { PK_KERNEL_BOXES = 4 }; /* enough for most blocks; a smaller kernel only rules out less */

/*
 * Describes those of its shapes that have not been removed. Boxes are measured from each shape's
 * anchor, which is the left end of its lowest edge.
 */
typedef struct {
	pk_box kernel[PK_KERNEL_BOXES]; /* the largest first; they may overlap */
	pk_box inner, outer;            /* the intersection and the union of the bounding boxes */
	uint32_t kernel_count;
	uint32_t first_rank;       /* PK_NONE if it has no shape left */
	uint32_t parent, child[2]; /* PK_NONE where there is none; a leaf is one orientation */
} pk_cluster;

/* Starts as {0}. The first cluster is the root. */
typedef struct {
	PK_ARRAY(pk_cluster) clusters;
	uint32_t *leaf_of; /* by rank, or PK_NONE */
} pk_shape_tree;

/* Takes the blocks, and the rectangles if asked: at least one. False means out of memory. */
bool pk_shape_tree_open(pk_shape_tree *tree, const pk_ranking *ranking, bool rectangles,
                        pk_meter *meter);
void pk_shape_tree_close(pk_shape_tree *tree);

/* Does nothing if the rank is not in the tree. */
void pk_shape_tree_remove(pk_shape_tree *tree, uint32_t rank, pk_meter *meter);

static inline bool pk_cluster_is_leaf(const pk_cluster *cluster)
{
	return cluster->child[0] == PK_NONE;
}

#endif
