/* Overlap numbers on a line of cells: add or remove a range, and seek a free or a covered cell. */
#ifndef PK_POSITIONS_OVERLAP_TREE_H
#define PK_POSITIONS_OVERLAP_TREE_H

#include "base/memory.h"
#include "base/number.h"

enum { PK_OVERLAP_LEVELS = 6 }; /* enough for 2^32 cells */

/* Starts as {0}, and ends with free(tree.nodes.at). */
typedef struct {
	PK_ARRAY(struct pk_overlap_tree_node) nodes;
	struct pk_overlap_tree_node *levels[PK_OVERLAP_LEVELS]; /* from the cells up */
	unsigned top;                                           /* the level of the root */
} pk_overlap_tree;

/* The cells from `from` up to but not including `to`. */
typedef struct {
	uint32_t from, to;
} pk_cell_range;

/* Makes every cell free. False means out of memory. */
bool pk_overlap_tree_reset(pk_overlap_tree *tree, uint32_t cells);

/*
 * The paper's UpdateValues, by +1 and by -1. A range may not be empty, and only one that was added
 * may be removed.
 */
void pk_overlap_tree_add(pk_overlap_tree *tree, pk_cell_range range);
void pk_overlap_tree_remove(pk_overlap_tree *tree, pk_cell_range range);

/* The first cell of the range that is covered, or that is not; else range.to. */
uint32_t pk_overlap_tree_seek(const pk_overlap_tree *tree, pk_cell_range range, bool covered);

#endif
