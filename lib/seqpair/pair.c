#include "seqpair/pair.h"

#include <string.h>

pk_pair pk_pair_new(pk_pool *pool, uint32_t room)
{
	pk_pair pair = {.pose = PK_NEW(pool, uint32_t, room)};

	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		pair.order[sequence] = PK_NEW(pool, uint32_t, room);
		pair.rank[sequence] = PK_NEW(pool, uint32_t, room);
	}
	return pair;
}

void pk_pair_copy(pk_pair *to, const pk_pair *from)
{
	size_t size = from->count * sizeof(uint32_t);

	to->count = from->count;
	memcpy(to->pose, from->pose, size);
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		memcpy(to->order[sequence], from->order[sequence], size);
		memcpy(to->rank[sequence], from->rank[sequence], size);
	}
}

void pk_pair_append(pk_pair *pair, uint32_t pose)
{
	uint32_t piece = pair->count++;

	pair->pose[piece] = pose;
	pk_pair_put(pair, PK_PLUS, piece, piece);
	pk_pair_put(pair, PK_MINUS, piece, piece);
}

void pk_pair_shift(pk_pair *pair, pk_sequence sequence, uint32_t piece, uint32_t rank)
{
	const uint32_t *order = pair->order[sequence];
	uint32_t hole = pair->rank[sequence][piece];

	for (; hole < rank; hole++)
		pk_pair_put(pair, sequence, order[hole + 1], hole);
	for (; hole > rank; hole--)
		pk_pair_put(pair, sequence, order[hole - 1], hole);
	pk_pair_put(pair, sequence, piece, rank);
}

uint32_t pk_random_pose(const pk_kind *kind, pk_random *random)
{
	return kind->first_orientation + pk_random_below(random, kind->orientation_count);
}

void pk_pair_shuffle(pk_pair *pair, const pk_catalogue *catalogue, pk_random *random)
{
	for (pk_sequence sequence = PK_PLUS; sequence <= PK_MINUS; sequence++) {
		uint32_t *order = pair->order[sequence], *pins = pair->rank[sequence], count = 0;
		for (uint32_t rank = 0; rank < pair->count; rank++)
			if (order[rank] < catalogue->pins)
				pins[count++] = order[rank];
		pk_random_shuffle(random, order, pair->count);
		for (uint32_t rank = pair->count; rank-- > 0;)
			if (order[rank] < catalogue->pins)
				order[rank] = pins[--count];
		for (uint32_t rank = 0; rank < pair->count; rank++)
			pk_pair_put(pair, sequence, order[rank], rank);
	}
	for (uint32_t piece = catalogue->pins; piece < pair->count; piece++)
		pair->pose[piece] =
			pk_random_pose(pk_pose_kind(catalogue, pair->pose[piece]), random);
}

pk_wide pk_pair_price(const pk_pair *pair, const pk_catalogue *catalogue)
{
	const pk_problem *problem = catalogue->problem;
	pk_wide price = 0;

	for (uint32_t piece = catalogue->pins; problem->costs && piece < pair->count; piece++)
		price = pk_combine(problem->mode_combination, price,
		                   pk_pose_price(catalogue, pair->pose[piece]));
	return price;
}
