#include "construct/size-index.h"

#include "base/sort.h"

static pk_len side_of(const pk_size_index *index, uint32_t orientation, pk_axis axis)
{
	return pk_orientation_side(&index->problem->orientations[orientation], axis);
}

/* Two stable passes, the lesser key first. */
static bool sort_orientations(pk_size_index *index)
{
	uint32_t count = index->problem->orientation_count;
	pk_keyed *keys = calloc((size_t)count + 1, sizeof *keys);

	for (uint32_t i = 0; keys && i < count; i++)
		keys[i] = (pk_keyed){-side_of(index, i, pk_other_axis(index->axis)), i};
	bool done = keys && pk_sort_keyed(keys, count);
	for (uint32_t i = 0; done && i < count; i++)
		keys[i].key = -side_of(index, keys[i].value, index->axis);
	done = done && pk_sort_keyed(keys, count);
	for (uint32_t i = 0; done && i < count; i++) {
		index->sorted[i] = keys[i].value;
		index->place[keys[i].value] = i;
	}
	free(keys);
	return done;
}

bool pk_size_index_open(pk_size_index *index, const pk_problem *problem, pk_axis axis,
                        pk_pool *pool)
{
	uint32_t count = problem->orientation_count;

	*index = (pk_size_index){.problem = problem, .axis = axis, .leaves = 1};
	while (index->leaves <= count)
		index->leaves *= 2;
	index->sorted = PK_NEW(pool, uint32_t, count);
	index->place = PK_NEW(pool, uint32_t, count);
	index->least = PK_NEW(pool, pk_len, 2 * index->leaves);
	if (pool->failed || !sort_orientations(index))
		return false;
	for (size_t i = 0; i < index->leaves; i++)
		index->least[index->leaves + i] =
			i < count ? side_of(index, index->sorted[i], pk_other_axis(axis))
				  : INT64_MAX;
	for (size_t node = index->leaves; --node > 0;)
		index->least[node] = pk_min(index->least[2 * node], index->least[2 * node + 1]);
	return true;
}

void pk_size_index_set(pk_size_index *index, uint32_t orientation, bool present)
{
	pk_len least =
		present ? side_of(index, orientation, pk_other_axis(index->axis)) : INT64_MAX;

	for (size_t node = index->leaves + index->place[orientation];
	     node > 0 && index->least[node] != least; node /= 2) {
		index->least[node] = least;
		least = pk_min(least, index->least[node ^ 1]);
	}
}

uint32_t pk_longest_within(const pk_size_index *index, pk_box piece)
{
	pk_len length = pk_box_side(piece, index->axis),
	       breadth = pk_box_side(piece, pk_other_axis(index->axis));
	size_t low = 0, high = index->problem->orientation_count;

	while (low < high) {
		size_t middle = (low + high) / 2;
		if (side_of(index, index->sorted[middle], index->axis) > length)
			low = middle + 1;
		else
			high = middle;
	}

	/* Rightwards to the first subtree that holds one narrow enough, and then down it. */
	size_t node = index->leaves + low;
	for (; index->least[node] > breadth; node++) {
		while (node % 2 == 1)
			node /= 2;
		if (node == 0)
			return PK_NONE;
	}
	while (node < index->leaves)
		node = 2 * node + (index->least[2 * node] > breadth);
	return index->sorted[node - index->leaves];
}
