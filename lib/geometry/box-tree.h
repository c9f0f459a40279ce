/* A changing set of boxes that answers "which overlap this one?" and "which of those is highest?".
 */
#ifndef PK_GEOMETRY_BOX_TREE_H
#define PK_GEOMETRY_BOX_TREE_H

#include "model/box.h"

/* Ids are the caller's, and should be small: the tree keeps an array by id. */
typedef struct {
	pk_box box;
	uint32_t id;
} pk_boxed;

typedef PK_ARRAY(pk_boxed) pk_boxed_list;

/* Starts as {0}. Edges are only compared, so a box need not have x0 < x1 or y0 < y1. */
typedef struct {
	PK_ARRAY(struct pk_tree_node) nodes;
	PK_ARRAY(struct pk_tree_bucket) buckets;
	PK_ARRAY(uint32_t) leaf_of;
	uint32_t root, spare_node, spare_bucket; /* 0 for none */
} pk_box_tree;

void pk_box_tree_clear(pk_box_tree *tree);
void pk_box_tree_free(pk_box_tree *tree);

/* The id must be new to the tree. False means out of memory. */
bool pk_box_tree_add(pk_box_tree *tree, pk_box box, uint32_t id);

/* Does nothing if the id is not in the tree. */
void pk_box_tree_remove(pk_box_tree *tree, uint32_t id);

/* Gives an entry a box with the same x0 and y0. */
void pk_box_tree_resize(pk_box_tree *tree, uint32_t id, pk_box box);

/* Replaces `found` by the entries that overlap the query. False means out of memory. */
bool pk_box_tree_all(const pk_box_tree *tree, pk_box query, pk_boxed_list *found);
bool pk_box_tree_any(const pk_box_tree *tree, pk_box query);

/* Of those entries, the one with the greatest y1 and then x1. Its id is PK_NONE if there is none.
 */
pk_boxed pk_box_tree_highest(const pk_box_tree *tree, pk_box query);

/* The same among entries whose (x0, y0) passes a test, which must also pass any lesser point. */
typedef bool pk_corner_test(void *user, pk_len x0, pk_len y0);

pk_boxed pk_box_tree_highest_passing(const pk_box_tree *tree, pk_corner_test *test, void *user);

#endif
