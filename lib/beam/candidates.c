#include "beam/candidates.h"

#include <math.h>

void pk_candidates_clear(pk_candidates *list)
{
	list->count = 0;
	list->threshold = INFINITY;
}

void pk_candidates_add(pk_candidates *list, pk_candidate candidate)
{
	list->at[list->count++] = candidate;
	if (list->count == 2 * list->wanted)
		pk_candidates_trim(list);
}

void pk_candidates_trim(pk_candidates *list)
{
	if (list->count < list->wanted)
		return;
	pk_select_cheapest(list->at, list->count, list->wanted);
	list->count = list->wanted;
	list->threshold = list->at[list->wanted - 1].cost;
}

/* Quickselect, in expected linear time. */
void pk_select_cheapest(pk_candidate *candidates, uint32_t count, uint32_t wanted)
{
	int64_t last = (int64_t)wanted - 1;

	for (int64_t low = 0, high = (int64_t)count - 1; low < high;) {
		double pivot = candidates[last].cost;
		int64_t i = low, j = high;
		while (i <= j) {
			while (candidates[i].cost < pivot)
				i++;
			while (candidates[j].cost > pivot)
				j--;
			if (i > j)
				break;
			pk_candidate swapped = candidates[i];
			candidates[i++] = candidates[j];
			candidates[j--] = swapped;
		}
		low = j < last ? i : low;
		high = last < i ? j : high;
	}
}
