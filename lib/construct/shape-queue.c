/*
 * Best-fit by FindBL (Hu, "Heuristic algorithms for the rectilinear block packing problem",
 * sections 3.2 and 4). Orientations with the same shape share one sweep.
 *
 * The paper brings every shape's position up to date after each placement. Here each shape waits in
 * a priority queue under the point that its sweep has reached, which is a lower bound on its
 * position. Only the first is ever stepped, so a shape whose position is not needed costs nothing,
 * and the first that fits where it stands is the best.
 *
 * Equal shapes are found by a hash table that is sized once, holds only indices and is freed before
 * packing starts.
 *
 * Each sweep still passes over the whole layout, so many shapes are left to cluster-queue.c.
 */
#include "construct/shape-queue.h"

#include <string.h>

#include "base/random.h"

static uint64_t shape_hash(const pk_orientation *orientation)
{
	uint64_t hash = 0;

	for (uint32_t i = 0; i < orientation->part_count; i++) {
		pk_box part = pk_orientation_part(orientation, i);
		hash = pk_mix(pk_mix(hash + (uint64_t)part.x0) + (uint64_t)part.y0);
		hash = pk_mix(pk_mix(hash + (uint64_t)part.x1) + (uint64_t)part.y1);
	}
	return hash;
}

static bool same_shape(const pk_orientation *a, const pk_orientation *b)
{
	if (a->w != b->w || a->h != b->h || a->part_count != b->part_count)
		return false;
	return !a->parts || !b->parts ||
	       memcmp(a->parts, b->parts, a->part_count * sizeof *a->parts) == 0;
}

/*
 * Puts a rank first in the list of its shape, which is added if it is new. The hash table holds 1 +
 * the index of each shape, and 0 in an empty slot.
 */
static bool add_rank(pk_shape_queue *shapes, uint32_t *table, size_t mask, uint32_t rank)
{
	const pk_orientation *orientation = pk_ranked(shapes->ranking, rank);
	size_t slot = shape_hash(orientation) & mask;

	while (table[slot] &&
	       !same_shape(orientation,
	                   pk_ranked(shapes->ranking, shapes->all.at[table[slot] - 1].head)))
		slot = (slot + 1) & mask;
	if (!table[slot]) {
		if (!PK_PUSH(shapes->all, (pk_queued_shape){.head = PK_NONE}))
			return false;
		table[slot] = (uint32_t)shapes->all.count;
	}
	pk_queued_shape *shape = &shapes->all.at[table[slot] - 1];
	shapes->shape_of[rank] = table[slot] - 1;
	shapes->next_rank[rank] = shape->head;
	shape->head = rank;
	return true;
}

static bool is_used_up(const pk_shape_queue *shapes, uint32_t rank)
{
	return rank != PK_NONE && shapes->left[pk_ranked(shapes->ranking, rank)->kind] == 0;
}

/* A sweep needs no notice: it looks at `left` when its turn comes. */
void pk_shape_queue_remove(pk_shape_queue *shapes, uint32_t rank, pk_meter *meter)
{
	if (shapes->clustered)
		pk_shape_tree_remove(&shapes->clusters.tree, rank, meter);
}

bool pk_shape_queue_open(pk_shape_queue *shapes, const pk_ranking *ranking, const uint32_t *left,
                         bool rectangles, pk_meter *meter)
{
	uint32_t count = ranking->problem->orientation_count;
	size_t slots = 2;

	if (!rectangles && ranking->problem->rectangles)
		return true;
	while (slots < (size_t)count * 2)
		slots *= 2;
	uint32_t *table = calloc(slots, sizeof *table);
	shapes->ranking = ranking;
	shapes->left = left;
	shapes->shape_of = calloc(count, sizeof *shapes->shape_of);
	shapes->next_rank = calloc(count, sizeof *shapes->next_rank);

	bool done = table && shapes->shape_of && shapes->next_rank;
	for (uint32_t rank = count; done && rank-- > 0;)
		if (rectangles || pk_ranked(ranking, rank)->parts)
			done = add_rank(shapes, table, slots - 1, rank);
	free(table);
	shapes->clustered = done && shapes->all.count > PK_MOST_SWEEPS;
	if (shapes->clustered) {
		if (!pk_cluster_queue_open(&shapes->clusters, ranking, rectangles, meter))
			return false;
		for (uint32_t rank = 0; rank < count; rank++)
			if (is_used_up(shapes, rank))
				pk_shape_queue_remove(shapes, rank, meter);
		return true;
	}
	return done && PK_RESERVE(shapes->later, shapes->all.count) &&
	       PK_RESERVE(shapes->now, shapes->all.count);
}

void pk_shape_queue_close(pk_shape_queue *shapes)
{
	for (size_t i = 0; i < shapes->all.count; i++)
		pk_find_bl_free(&shapes->all.at[i].sweep);
	free(shapes->all.at);
	free(shapes->shape_of);
	free(shapes->next_rank);
	free(shapes->later.at);
	free(shapes->now.at);
	pk_cluster_queue_close(&shapes->clusters);
}

/* Queues a shape under its first rank that has a copy left, if there is one. */
static void enqueue(pk_shape_queue *shapes, pk_queued_shape *shape)
{
	while (is_used_up(shapes, shape->head))
		shape->head = shapes->next_rank[shape->head];

	pk_point at = shape->started ? shape->sweep.at : (pk_point){0, 0};
	if (shape->head == PK_NONE)
		pk_find_bl_free(&shape->sweep);
	else if (shape->head < shapes->group_end)
		pk_queue_add(&shapes->now, (pk_queued){at.y, at.x, shape->head});
	else
		pk_queue_add(&shapes->later, (pk_queued){0, 0, shape->head});
}

bool pk_shape_queue_start_container(pk_shape_queue *shapes, pk_len width, pk_len height,
                                    pk_meter *meter)
{
	if (shapes->clustered)
		return pk_cluster_queue_start_container(&shapes->clusters, width, height);
	pk_spend(meter, (int64_t)shapes->all.count);
	shapes->width = width;
	shapes->height = height;
	shapes->later.count = shapes->now.count = shapes->group_end = 0;
	for (size_t i = 0; i < shapes->all.count; i++) {
		shapes->all.at[i].started = false;
		enqueue(shapes, &shapes->all.at[i]);
	}
	return true;
}

uint32_t pk_shape_queue_next(const pk_shape_queue *shapes)
{
	if (shapes->clustered)
		return pk_cluster_queue_next(&shapes->clusters);
	return shapes->later.count ? shapes->later.at[0].id : PK_NONE;
}

void pk_shape_queue_start_group(pk_shape_queue *shapes, uint32_t group_end)
{
	shapes->group_end = shapes->clusters.group_end = group_end;
	while (shapes->later.count && shapes->later.at[0].id < group_end) {
		uint32_t rank = shapes->later.at[0].id;
		pk_queue_remove(&shapes->later, 0);
		enqueue(shapes, &shapes->all.at[shapes->shape_of[rank]]);
	}
}

bool pk_shape_queue_best(pk_shape_queue *shapes, const pk_box_tree *taken, pk_meter *meter,
                         pk_queued *best)
{
	if (shapes->clustered)
		return pk_cluster_queue_best(&shapes->clusters, taken, meter, best);
	while (shapes->now.count && pk_queued_before(shapes->now.at[0], *best) && !meter->expired) {
		uint32_t rank = shapes->now.at[0].id;
		pk_queued_shape *shape = &shapes->all.at[shapes->shape_of[rank]];
		pk_find_bl *sweep = &shape->sweep;

		if (is_used_up(shapes, rank)) {
			pk_queue_remove(&shapes->now, 0);
			enqueue(shapes, shape);
			continue;
		}
		pk_find_bl_state state =
			shape->started ? pk_find_bl_step(sweep, taken, meter)
				       : pk_find_bl_start(sweep, pk_ranked(shapes->ranking, rank),
		                                          shapes->width, shapes->height);
		shape->started = true;
		if (state == PK_BL_NO_MEMORY)
			return false;
		if (state == PK_BL_FITS)
			*best = shapes->now.at[0];
		else if (state == PK_BL_NOWHERE)
			pk_queue_remove(&shapes->now, 0);
		else
			pk_queue_replace(&shapes->now, 0,
			                 (pk_queued){sweep->at.y, sweep->at.x, rank});
	}
	return true;
}
