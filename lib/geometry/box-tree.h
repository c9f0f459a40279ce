/* A changing set of boxes, which finds those that overlap a given box, or the highest of them. */
#ifndef PK_GEOMETRY_BOX_TREE_H
#define PK_GEOMETRY_BOX_TREE_H

#include "model/box.h"

/* Ids are the caller's, and should be small: the tree keeps an array by id. */
typedef struct {
	pk_box box;
	uint32_t id;
} pk_box_entry;

typedef PK_ARRAY(pk_box_entry) pk_box_entries;

/* Starts as {0}. Edges are only compared, so a box need not have x0 < x1 or y0 < y1. */
typedef struct {
	PK_ARRAY(struct pk_box_tree_node) nodes;
	PK_ARRAY(struct pk_box_tree_bucket) buckets;
	PK_ARRAY(uint32_t) leaf_of;            /* by id */
	uint32_t root, free_node, free_bucket; /* the last two head free lists; 0 for none */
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
bool pk_box_tree_all(const pk_box_tree *tree, pk_box query, pk_box_entries *found);
bool pk_box_tree_any(const pk_box_tree *tree, pk_box query);

/*
 * Of the entries that overlap the query, the one with the greatest y1 and then x1. Its id is
 * PK_NONE if there is none.
 */
pk_box_entry pk_box_tree_highest(const pk_box_tree *tree, pk_box query);

/*
 * The highest of all entries whose (x0, y0) passes a test. If a point passes, so must every point
 * to its left or below it.
 */
typedef bool pk_corner_test(void *user, pk_len x0, pk_len y0);

pk_box_entry pk_box_tree_highest_passing(const pk_box_tree *tree, pk_corner_test *test, void *user);

#endif
