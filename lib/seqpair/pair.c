#include "seqpair/pair.h"

#include <string.h>

pk_pair pk_pair_new(pk_pool *pool, uint32_t capacity)
{
	pk_pair pair = {.orientation = PK_NEW(pool, uint32_t, capacity)};

	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		pair.order[sequence] = PK_NEW(pool, uint32_t, capacity);
		pair.rank[sequence] = PK_NEW(pool, uint32_t, capacity);
	}
	return pair;
}

void pk_pair_copy(pk_pair *to, const pk_pair *from)
{
	size_t size = from->count * sizeof(uint32_t);

	to->count = from->count;
	memcpy(to->orientation, from->orientation, size);
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		memcpy(to->order[sequence], from->order[sequence], size);
		memcpy(to->rank[sequence], from->rank[sequence], size);
	}
}

void pk_pair_append(pk_pair *pair, uint32_t orientation)
{
	uint32_t rect = pair->count++;

	pair->orientation[rect] = orientation;
	pk_pair_put(pair, PK_PLUS, rect, rect);
	pk_pair_put(pair, PK_MINUS, rect, rect);
}

void pk_pair_shift(pk_pair *pair, pk_sequence sequence, uint32_t rect, uint32_t rank)
{
	const uint32_t *order = pair->order[sequence];
	uint32_t hole = pair->rank[sequence][rect];

	for (; hole < rank; hole++)
		pk_pair_put(pair, sequence, order[hole + 1], hole);
	for (; hole > rank; hole--)
		pk_pair_put(pair, sequence, order[hole - 1], hole);
	pk_pair_put(pair, sequence, rect, rank);
}

uint32_t pk_random_orientation(const pk_kind *kind, pk_random *random)
{
	return kind->first_orientation + pk_random_below(random, kind->orientation_count);
}

void pk_pair_shuffle(pk_pair *pair, const pk_cost_table *table, pk_random *random)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		uint32_t *order = pair->order[sequence], count = 0;
		/* The ranks are about to be rebuilt, so their array can list the obstacles. */
		uint32_t *obstacles = pair->rank[sequence];
		for (uint32_t rank = 0; rank < pair->count; rank++)
			if (order[rank] < table->obstacle_count)
				obstacles[count++] = order[rank];
		pk_random_shuffle(random, order, pair->count);
		for (uint32_t rank = pair->count; rank-- > 0;)
			if (order[rank] < table->obstacle_count)
				order[rank] = obstacles[--count];
		for (uint32_t rank = 0; rank < pair->count; rank++)
			pk_pair_put(pair, sequence, order[rank], rank);
	}
	for (uint32_t rect = table->obstacle_count; rect < pair->count; rect++)
		pair->orientation[rect] =
			pk_random_orientation(pk_kind_of(table, pair->orientation[rect]), random);
}

pk_wide pk_pair_mode_cost(const pk_pair *pair, const pk_cost_table *table)
{
	const pk_problem *problem = table->problem;
	pk_wide mode_cost = 0;

	for (uint32_t rect = table->obstacle_count; problem->costs && rect < pair->count; rect++)
		mode_cost = pk_combine(problem->mode_combination, mode_cost,
		                       pk_mode_cost_of(table, pair->orientation[rect]));
	return mode_cost;
}
