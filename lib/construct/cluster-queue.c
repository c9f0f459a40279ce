/*
 * Best-fit among many different shapes, by branch and bound on regions and clusters of shapes. It
 * finds the positions that FindBL does, without a sweep for each shape.
 *
 * Every position at which a shape still fits lies in a queued region of a cluster that holds the
 * shape. A region is tested at its least corner. If the cluster's kernel is blocked there, a box of
 * the no-fit polygon is cut from the region, for all its shapes at once and for good, as a
 * container only fills. If not, the region goes to the cluster's two children; at a leaf, the shape
 * fits. Regions that cannot better the best position so far wait, and most are then covered before
 * they reach a leaf.
 *
 * On random blocks, t shapes in n copies take about n sqrt(t) tests. Shapes with nothing in common
 * would take n t, as in FindBL.
 */
#include "construct/cluster-queue.h"

#include "geometry/nfp.h"

/*
 * A region of the root is halved until it is as wide as the shapes and half as high, so that it
 * meets few boxes and a cluster is split only where its kernel fits. Any other region may be this
 * many times as long as its shapes. All by trial.
 */
enum { SLACK = 8 };

/* Estimated costs. */
enum {
	REGION_TICKS = 35, /* queueing a region, taking it out, and listing the boxes near it */
	TEST_TICKS = 4,    /* testing a corner */
	BOXES_PER_TICK = 4 /* and more for the boxes near it */
};

static const pk_cluster *cluster_of(const pk_cluster_queue *queue, pk_cluster_region region)
{
	return &queue->tree.clusters.at[region.cluster];
}

/* No shape of the cluster has a better position and rank in the region. */
static pk_queued lower_bound(const pk_cluster_queue *queue, pk_cluster_region region)
{
	const pk_cluster *cluster = cluster_of(queue, region);

	return (pk_queued){region.anchors.y0, pk_max(region.anchors.x0 + cluster->outer.x0, 0),
	                   cluster->first_rank};
}

static uint32_t store(pk_cluster_queue *queue, pk_cluster_region region)
{
	uint32_t id = queue->spare;

	if (id == PK_NONE)
		return PK_PUSH(queue->regions, region) ? (uint32_t)queue->regions.count - 1
		                                       : PK_NONE;
	queue->spare = queue->regions.at[id].cluster;
	queue->regions.at[id] = region;
	return id;
}

/* A region that ties with the best position goes to `later`, or it would be searched for ever. */
static void enqueue(pk_cluster_queue *queue, pk_cluster_region region, const pk_queued *best)
{
	pk_queued bound = lower_bound(queue, region);
	bool later = bound.id >= queue->group_end ||
	             (best && bound.y == best->y && bound.x == best->x && bound.id >= best->id);
	pk_queue *to = later ? &queue->later : &queue->now;

	if (bound.id == PK_NONE)
		return;

	uint32_t id = store(queue, region);
	if (id == PK_NONE || !PK_RESERVE(*to, to->count + 1))
		queue->out_of_memory = true;
	else
		pk_queue_add(to, later ? (pk_queued){bound.id, 0, id}
		                       : (pk_queued){bound.y, bound.x, id});
}

static pk_cluster_region dequeue(pk_cluster_queue *queue, pk_queue *from)
{
	uint32_t id = from->at[0].id;
	pk_cluster_region region = queue->regions.at[id];

	pk_queue_remove(from, 0);
	queue->regions.at[id].cluster = queue->spare;
	queue->spare = id;
	return region;
}

/* Stacks the part of a region in which some shape may be inside the container, if there is one. */
static void push(pk_cluster_queue *queue, pk_box anchors, uint32_t at)
{
	const pk_cluster *cluster = &queue->tree.clusters.at[at];
	pk_box inside = {-cluster->inner.x0, 0, queue->width - cluster->inner.x1 + 1,
	                 queue->height - cluster->inner.y1 + 1};

	anchors = pk_box_common(anchors, inside);
	if (cluster->first_rank != PK_NONE && !pk_box_is_empty(anchors))
		queue->out_of_memory |= !PK_PUSH(queue->stack, (pk_cluster_region){anchors, at});
}

/* Stacks what is left of a region without an open box that holds its corner. */
static void push_remainder(pk_cluster_queue *queue, pk_cluster_region region, pk_box open)
{
	pk_box all = region.anchors;

	if (open.y1 < all.y1)
		push(queue, (pk_box){all.x0, open.y1, all.x1, all.y1}, region.cluster);
	if (open.x1 < all.x1)
		push(queue, (pk_box){open.x1, all.y0, all.x1, pk_min(open.y1, all.y1)},
		     region.cluster);
}

/* The child with the better bound goes on top. */
static void push_children(pk_cluster_queue *queue, pk_cluster_region region)
{
	const uint32_t *child = cluster_of(queue, region)->child;
	bool second_is_better =
		pk_queued_before(lower_bound(queue, (pk_cluster_region){region.anchors, child[1]}),
	                         lower_bound(queue, (pk_cluster_region){region.anchors, child[0]}));

	push(queue, region.anchors, child[!second_is_better]);
	push(queue, region.anchors, child[second_is_better]);
}

/* Finds a box of the part's no-fit polygon that holds the region's corner. */
static bool is_part_blocked(const pk_cluster_queue *queue, pk_box part, pk_box anchors,
                            pk_box *open)
{
	pk_box placed = pk_box_moved(part, anchors.x0, anchors.y0);

	for (size_t i = 0; i < queue->near.count; i++)
		if (pk_box_overlaps(queue->near.at[i].box, placed)) {
			*open = pk_nfp_box(queue->near.at[i].box, part);
			return true;
		}
	return false;
}

static bool is_blocked(const pk_cluster_queue *queue, pk_cluster_region region, pk_box *open)
{
	const pk_cluster *cluster = cluster_of(queue, region);

	for (uint32_t i = 0; i < cluster->kernel_count; i++)
		if (is_part_blocked(queue, cluster->kernel[i], region.anchors, open))
			return true;
	if (!pk_cluster_is_leaf(cluster))
		return false;

	const pk_orientation *shape = pk_ranked(queue->ranking, cluster->first_rank);
	for (uint32_t i = 0; i < shape->part_count; i++) {
		pk_box part = pk_box_moved(pk_orientation_part(shape, i), cluster->outer.x0, 0);
		if (is_part_blocked(queue, part, region.anchors, open))
			return true;
	}
	return false;
}

static bool is_too_long(const pk_cluster_queue *queue, pk_cluster_region region, pk_axis axis,
                        int doublings)
{
	pk_len side = pk_box_side(cluster_of(queue, region)->outer, axis);
	pk_len most = region.cluster ? side * SLACK : axis == PK_X ? side : (side + 1) / 2;

	return pk_box_side(region.anchors, axis) >> doublings > most;
}

static bool is_too_large(const pk_cluster_queue *queue, pk_cluster_region region, int doublings)
{
	return is_too_long(queue, region, PK_X, doublings) ||
	       is_too_long(queue, region, PK_Y, doublings);
}

static void halve(pk_cluster_queue *queue, pk_cluster_region region, int doublings,
                  const pk_queued *best)
{
	pk_box all = region.anchors;
	pk_axis axis = is_too_long(queue, region, PK_Y, doublings) ? PK_Y : PK_X;
	pk_len low = pk_box_low(all, axis), middle = low + pk_box_side(all, axis) / 2;

	region.anchors = pk_box_between(all, axis, low, middle);
	enqueue(queue, region, best);
	region.anchors = pk_box_between(all, axis, middle, pk_box_high(all, axis));
	enqueue(queue, region, best);
}

/*
 * Searches the lowest row of a region depth first, and queues what is not ruled out. The boxes near
 * the last region often rule out all of this one, so its own are listed only when those fail to.
 */
static void search(pk_cluster_queue *queue, pk_cluster_region whole, const pk_box_tree *taken,
                   int doublings, pk_meter *meter, pk_queued *best)
{
	pk_box all = whole.anchors, outer = cluster_of(queue, whole)->outer, open;
	pk_box reach = {all.x0 + outer.x0, all.y0, all.x1 - 1 + outer.x1, all.y1 - 1 + outer.y1};
	bool listed = false;

	push(queue, all, whole.cluster);
	while (queue->stack.count > 0 && !meter->expired) {
		pk_cluster_region region = queue->stack.at[--queue->stack.count];
		pk_queued bound = lower_bound(queue, region);
		bool too_large = is_too_large(queue, region, doublings);

		pk_spend(meter, TEST_TICKS + (int64_t)queue->near.count / BOXES_PER_TICK);
		if (!too_large && is_blocked(queue, region, &open)) {
			push_remainder(queue, region, open);
		} else if (!listed) {
			queue->out_of_memory |= !pk_box_tree_all(taken, reach, &queue->near);
			listed = true;
			push(queue, region.anchors, region.cluster);
		} else if (too_large || bound.y > all.y0 || bound.id >= queue->group_end ||
		           !pk_queued_before(bound, *best)) {
			enqueue(queue, region, best);
		} else if (pk_cluster_is_leaf(cluster_of(queue, region))) {
			*best = bound;
			enqueue(queue, region, best);
		} else {
			push_children(queue, region);
		}
	}
}

static bool may_hold_better(const pk_cluster_queue *queue, pk_queued best)
{
	return queue->now.count > 0 && queue->tree.clusters.at[0].first_rank < queue->group_end &&
	       pk_queued_before((pk_queued){queue->now.at[0].y, queue->now.at[0].x, 0},
	                        (pk_queued){best.y, best.x, 1});
}

bool pk_cluster_queue_best(pk_cluster_queue *queue, const pk_box_tree *taken, pk_meter *meter,
                           pk_queued *best)
{
	/* Regions may grow if very many hold nothing, as beside a very long keepout. */
	size_t halvings = 0, per_doubling = queue->tree.clusters.count + taken->leaf_of.count;

	while (queue->later.count > 0 && queue->later.at[0].y < queue->group_end)
		enqueue(queue, dequeue(queue, &queue->later), NULL);
	while (may_hold_better(queue, *best) && !meter->expired && !queue->out_of_memory) {
		pk_cluster_region region = dequeue(queue, &queue->now);
		int doublings = (int)pk_min((pk_len)(halvings / per_doubling), 63);

		pk_spend(meter, REGION_TICKS);
		if (cluster_of(queue, region)->first_rank >= queue->group_end) {
			enqueue(queue, region, best);
		} else if (is_too_large(queue, region, doublings)) {
			halve(queue, region, doublings, best);
			halvings++;
		} else {
			search(queue, region, taken, doublings, meter, best);
		}
	}
	return !queue->out_of_memory;
}

/* If a shape of the present group is left then it fits nowhere, and so `now` has been emptied. */
uint32_t pk_cluster_queue_next(const pk_cluster_queue *queue)
{
	uint32_t first = queue->tree.clusters.at[0].first_rank;

	if (first >= queue->group_end)
		return first;
	return queue->later.count > 0 ? (uint32_t)queue->later.at[0].y : PK_NONE;
}

bool pk_cluster_queue_start_container(pk_cluster_queue *queue, pk_len width, pk_len height)
{
	queue->width = width;
	queue->height = height;
	queue->regions.count = queue->now.count = queue->later.count = queue->stack.count = 0;
	queue->near.count = queue->group_end = 0;
	queue->spare = PK_NONE;
	enqueue(queue, (pk_cluster_region){{0, 0, width, height}, 0}, NULL);
	return !queue->out_of_memory;
}

bool pk_cluster_queue_open(pk_cluster_queue *queue, const pk_ranking *ranking, bool rectangles,
                           pk_meter *meter)
{
	queue->ranking = ranking;
	return pk_shape_tree_open(&queue->tree, ranking, rectangles, meter);
}

void pk_cluster_queue_close(pk_cluster_queue *queue)
{
	pk_shape_tree_close(&queue->tree);
	free(queue->regions.at);
	free(queue->now.at);
	free(queue->later.at);
	free(queue->stack.at);
	free(queue->near.at);
}
