/* The distinct shapes among the orientations, queued by their bottom-left positions. */
#ifndef PK_CONSTRUCT_SHAPE_QUEUE_H
#define PK_CONSTRUCT_SHAPE_QUEUE_H

#include "construct/cluster-queue.h"
#include "geometry/find-bl.h"

/* More shapes than this are quicker to search in clusters. By trial; it changes no position. */
enum { PK_MOST_SWEEPS = 100 };

typedef struct {
	pk_find_bl sweep;
	uint32_t head; /* no earlier rank of this shape has a copy left; PK_NONE if none has */
	bool started;  /* the sweep, in this container */
} pk_queued_shape;

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(pk_queued_shape) all;
	uint32_t *shape_of;   /* by rank */
	uint32_t *next_rank;  /* by rank: the next with the same shape, or PK_NONE */
	const uint32_t *left; /* copies, by kind */
	const pk_ranking *ranking;
	pk_len width, height;
	pk_queue later; /* shapes of later groups, ordered by head */
	pk_queue now;   /* shapes of the present group, by position and then head */
	uint32_t group_end;
	bool clustered; /* the shapes are many, and `clusters` does the work of all the above */
	pk_cluster_queue clusters;
} pk_shape_queue;

/* Lists the shapes of the blocks, and of the rectangles if asked. False means out of memory. */
bool pk_shape_queue_open(pk_shape_queue *shapes, const pk_ranking *ranking, const uint32_t *left,
                         bool rectangles, pk_meter *meter);
void pk_shape_queue_close(pk_shape_queue *shapes);

/* False means out of memory. */
bool pk_shape_queue_start_container(pk_shape_queue *shapes, pk_len width, pk_len height,
                                    pk_meter *meter);

/* To be called for each rank of a kind when its last copy is placed. */
void pk_shape_queue_remove(pk_shape_queue *shapes, uint32_t rank, pk_meter *meter);

/* The first rank in a later group that has a copy left, or PK_NONE. */
uint32_t pk_shape_queue_next(const pk_shape_queue *shapes);
void pk_shape_queue_start_group(pk_shape_queue *shapes, uint32_t group_end);

/*
 * Lowers `best`, a position with a rank for its id, to the best position of any shape in the
 * present group. False means out of memory.
 */
bool pk_shape_queue_best(pk_shape_queue *shapes, const pk_box_tree *taken, pk_meter *meter,
                         pk_queued *best);

#endif
