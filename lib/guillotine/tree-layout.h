/* From the spots in a container to a slicing tree, and back. False means out of memory. */
#ifndef PK_GUILLOTINE_TREE_LAYOUT_H
#define PK_GUILLOTINE_TREE_LAYOUT_H

#include "guillotine/tree.h"

/*
 * Fills an empty tree with the container's fixed copies and the spots, and sets *all_read. If no
 * tree holds them, or it cannot be laid again, *all_read is false and the tree has none of the
 * spots.
 */
bool pk_tree_read(pk_slicing_tree *tree, const pk_spot *spots, size_t count, bool *all_read);

/* Whether the copies find places among the obstacles. The obstacles tested are added to *work. */
bool pk_tree_fits(const pk_slicing_tree *tree, int64_t *work);

/* Appends the spots of a tree that fits, pushed down and left, with the container at `corner`. */
bool pk_tree_write(const pk_slicing_tree *tree, pk_point corner, pk_layout *layout);

#endif
