/* Clusters of shapes, queued by the regions in which they may have a position. */
#ifndef PK_CONSTRUCT_CLUSTER_QUEUE_H
#define PK_CONSTRUCT_CLUSTER_QUEUE_H

#include "construct/shape-tree.h"
#include "geometry/box-tree.h"
#include "geometry/queue.h"

/* Where the anchor of a cluster's shapes may yet lie: from (x0, y0), and short of (x1, y1). */
typedef struct {
	pk_box anchors;
	uint32_t cluster; /* in an unused region, the next unused one */
} pk_cluster_region;

/* Starts as {0}. */
typedef struct {
	const pk_ranking *ranking;
	pk_shape_tree tree;
	pk_len width, height;
	uint32_t group_end;

	PK_ARRAY(pk_cluster_region) regions; /* those in the queues, by id */
	uint32_t spare;                      /* the first unused id, or PK_NONE */
	pk_queue now;                        /* by the least position that each may hold */
	pk_queue later; /* those of no use to the present search, with their first rank for y */

	PK_ARRAY(pk_cluster_region) stack; /* what is left of the region being searched */
	pk_box_entries near;               /* the placed boxes near it, or near an earlier one */
	bool out_of_memory;
} pk_cluster_queue;

/* These do as their namesakes in shape-queue.h. The caller sets `group_end` to start a group. */
bool pk_cluster_queue_open(pk_cluster_queue *queue, const pk_ranking *ranking, bool rectangles,
                           pk_meter *meter);
void pk_cluster_queue_close(pk_cluster_queue *queue);
bool pk_cluster_queue_start_container(pk_cluster_queue *queue, pk_len width, pk_len height);
uint32_t pk_cluster_queue_next(const pk_cluster_queue *queue);
bool pk_cluster_queue_best(pk_cluster_queue *queue, const pk_box_tree *taken, pk_meter *meter,
                           pk_queued *best);

#endif
