/*
 * A guillotine layout of one container, as a slicing tree with no coordinates and no waste in it.
 * A leaf is a copy. The children of any other node follow one another along its axis, and theirs
 * along the other. Each node is just as large as its children need, so the waste is never tied to
 * one place: see openings.h.
 */
#ifndef PK_GUILLOTINE_TREE_H
#define PK_GUILLOTINE_TREE_H

#include "base/random.h"
#include "model/copy-list.h"
#include "model/layout.h"
#include "model/sheet.h"

typedef enum { PK_INNER_NODE, PK_COPY_NODE, PK_FIXED_NODE, PK_SPARE_NODE } pk_slicing_node_type;

typedef struct {
	pk_len size[2];               /* by axis */
	uint32_t parent, child, next; /* its first child and its next sibling; or PK_NONE */
	uint32_t content;             /* a leaf's orientation, or its index among the fixed boxes */
	uint16_t stages;              /* that part the copies under it */
	uint8_t type;
	uint8_t axis; /* of an inner node; a leaf takes the first place along it that is free */
} pk_slicing_node;

/*
 * Starts as {0}. Without obstacles, siblings stand in order of falling breadth, and equal copies
 * together. Among obstacles their order matters and is kept, and the tree may not fit after all.
 */
typedef struct {
	const pk_problem *problem;
	pk_container container;
	pk_constraints constraints;
	PK_ARRAY(pk_slicing_node) nodes;
	uint32_t root, spare;
	uint32_t copies;
	double load; /* their area */
} pk_slicing_tree;

static inline bool pk_tree_is_ordered(const pk_slicing_tree *tree)
{
	return tree->container.obstacle_count > 0;
}

/* Throughout, false means out of memory. */

/* Makes it empty, even of the fixed copies. */
void pk_tree_reset(pk_slicing_tree *tree, const pk_problem *problem, pk_container container,
                   pk_constraints constraints);
bool pk_tree_copy(pk_slicing_tree *to, const pk_slicing_tree *from);

/* These make a node that has no parent yet. There must be room for it. */
uint32_t pk_tree_new_inner(pk_slicing_tree *tree, pk_axis axis);
uint32_t pk_tree_new_copy(pk_slicing_tree *tree, uint32_t orientation);
uint32_t pk_tree_new_fixed(pk_slicing_tree *tree, uint32_t index);

/* Makes a node a child of another, at this place if the tree is ordered. */
void pk_tree_attach(pk_slicing_tree *tree, uint32_t parent, uint32_t node, uint32_t place);
void pk_tree_detach(pk_slicing_tree *tree, uint32_t node);

/* Puts a new inner node in the place of one, which becomes its only child. There must be room. */
uint32_t pk_tree_wrap(pk_slicing_tree *tree, uint32_t node, pk_axis axis);

/* Measures an inner node again after a change to its children, and then its ancestors. */
void pk_tree_refresh(pk_slicing_tree *tree, uint32_t node);

/* Removes the copies under a node, but not the fixed ones, and appends their kinds. */
bool pk_tree_remove(pk_slicing_tree *tree, uint32_t node, pk_copy_list *removed);

/* The leaf of a random copy. There must be one. */
uint32_t pk_tree_random_copy(const pk_slicing_tree *tree, pk_random *random);

#endif
