/*
 * A priority queue of points, as a binary heap: lowest first, then leftmost, then by least id. It
 * is inline because it is the inner loop of best-fit.
 */
#ifndef PK_GEOMETRY_QUEUE_H
#define PK_GEOMETRY_QUEUE_H

#include "model/box.h"

typedef struct {
	pk_len y, x;
	uint32_t id;
} pk_queued;

/* Starts as {0}, and ends with free(queue.at). */
typedef struct {
	pk_queued *at;
	size_t count, room;
	uint32_t *slots; /* if set, the place in `at` of each id is kept here */
} pk_queue;

static inline bool pk_queued_before(pk_queued a, pk_queued b)
{
	return (a.y < b.y) | ((a.y == b.y) & ((a.x < b.x) | ((a.x == b.x) & (a.id < b.id))));
}

static inline void pk_queue_store(pk_queue *queue, size_t slot, pk_queued entry)
{
	queue->at[slot] = entry;
	if (queue->slots)
		queue->slots[entry.id] = (uint32_t)slot;
}

/* Overwrites the entry in a slot, and restores the order of the heap. */
static inline void pk_queue_replace(pk_queue *queue, size_t slot, pk_queued entry)
{
	const pk_queued *at = queue->at;

	for (; slot > 0 && pk_queued_before(entry, at[(slot - 1) / 2]); slot = (slot - 1) / 2)
		pk_queue_store(queue, slot, at[(slot - 1) / 2]);
	for (size_t child; (child = 2 * slot + 1) < queue->count; slot = child) {
		child += child + 1 < queue->count && pk_queued_before(at[child + 1], at[child]);
		if (!pk_queued_before(at[child], entry))
			break;
		pk_queue_store(queue, slot, at[child]);
	}
	pk_queue_store(queue, slot, entry);
}

/* The queue must have room. */
static inline void pk_queue_add(pk_queue *queue, pk_queued entry)
{
	pk_queue_replace(queue, queue->count++, entry);
}

static inline void pk_queue_remove(pk_queue *queue, size_t slot)
{
	if (slot < --queue->count)
		pk_queue_replace(queue, slot, queue->at[queue->count]);
}

#endif
