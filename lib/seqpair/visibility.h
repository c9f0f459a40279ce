/* Visibility graphs: which rectangles of a layout face each other along each axis. */
#ifndef PK_SEQPAIR_VISIBILITY_H
#define PK_SEQPAIR_VISIBILITY_H

#include "base/sort.h"
#include "seqpair/max-tree.h"
#include "seqpair/pair.h"

/* Towards greater coordinates, and towards lesser ones. */
typedef enum { PK_AHEAD, PK_BEHIND } pk_arc_direction;

/* By direction: the rectangle that the arc leads to, and the next arc from the same one. */
typedef struct {
	uint32_t to[2], next[2];
} pk_visibility_arc;

/* The arcs along one axis. */
typedef struct {
	pk_visibility_arc *arcs;
	uint32_t *first[2]; /* by direction and rectangle; lists end with PK_NONE */
} pk_visibility_graph;

typedef struct {
	pk_box *boxes;                 /* by rectangle, for the caller to fill */
	pk_visibility_graph graphs[2]; /* by axis, as are the next two */
	pk_keyed *sorted[2];           /* the rectangles, by their near edges */
	uint32_t *rank[2];             /* by rectangle: its index in `sorted` */
	uint32_t *waiting; /* by rectangle, for P2SP-2: its predecessors not yet listed */
	pk_max_tree tree;
} pk_visibility;

pk_visibility pk_visibility_new(pk_pool *pool, uint32_t capacity);

/*
 * For CBP: finds the graph along x from the boxes' y alone. Rectangles that share a height are
 * taken to lie in the order of the pair's minus sequence. False means out of memory.
 */
bool pk_visibility_along_x(pk_visibility *visibility, const pk_pair *pair);

/* Finds both graphs of so many boxes, which must not overlap. False means out of memory. */
bool pk_visibility_both(pk_visibility *visibility, uint32_t count);

#endif
