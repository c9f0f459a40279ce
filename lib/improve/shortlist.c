#include "improve/shortlist.h"

#include <math.h>

bool pk_shortlist_reset(pk_shortlist *list, uint32_t most)
{
	list->entries.count = 0;
	list->most = most;
	list->bar = INFINITY;
	return PK_RESERVE(list->entries, most);
}

/* Replaces the dearest entry. */
static void sift_down(pk_listed *heap, size_t count, pk_listed entry)
{
	size_t hole = 0;
	for (size_t child = 1; child < count; child = 2 * hole + 1) {
		if (child + 1 < count)
			child += heap[child + 1].cost > heap[child].cost;
		if (heap[child].cost <= entry.cost)
			break;
		heap[hole] = heap[child];
		hole = child;
	}
	heap[hole] = entry;
}

uint32_t pk_shortlist_add(pk_shortlist *list, double cost)
{
	pk_listed *heap = list->entries.at;
	pk_listed entry = {cost, (uint32_t)list->entries.count};
	if (list->entries.count == list->most) {
		entry.slot = heap[0].slot;
		sift_down(heap, list->most, entry);
	} else {
		size_t hole = list->entries.count++;
		for (; hole > 0 && heap[(hole - 1) / 2].cost < cost; hole = (hole - 1) / 2)
			heap[hole] = heap[(hole - 1) / 2];
		heap[hole] = entry;
	}
	if (list->entries.count == list->most)
		list->bar = heap[0].cost;
	return entry.slot;
}

void pk_shortlist_sort(pk_shortlist *list)
{
	pk_listed *heap = list->entries.at;
	for (size_t count = list->entries.count; count > 1; count--) {
		pk_listed dearest = heap[0];
		sift_down(heap, count - 1, heap[count - 1]);
		heap[count - 1] = dearest;
	}
}
