/*
 * A sequence pair (Murata, Fujiyoshi, Nakatake and Kajitani 1996), with a pose for each piece.
 * Of two pieces, the earlier in the minus sequence is left of the other if it is also the earlier
 * in the plus sequence, and otherwise below it. The first pieces are the catalogue's pins.
 */
#ifndef PK_SEQPAIR_PAIR_H
#define PK_SEQPAIR_PAIR_H

#include "base/random.h"
#include "seqpair/catalogue.h"

typedef enum { PK_PLUS, PK_MINUS } pk_sequence;

typedef struct {
	uint32_t count;
	uint32_t *order[2]; /* by sequence: the piece at each rank */
	uint32_t *rank[2];  /* its inverse */
	uint32_t *pose;
} pk_pair;

/* An empty pair with room for so many pieces, unless the pool fails. */
pk_pair pk_pair_new(pk_pool *pool, uint32_t room);
void pk_pair_copy(pk_pair *to, const pk_pair *from);

static inline void pk_pair_put(pk_pair *pair, pk_sequence sequence, uint32_t piece, uint32_t rank)
{
	pair->order[sequence][rank] = piece;
	pair->rank[sequence][piece] = rank;
}

/* Adds a piece to the right of all others. */
void pk_pair_append(pk_pair *pair, uint32_t pose);

static inline void pk_pair_swap(pk_pair *pair, pk_sequence sequence, uint32_t a, uint32_t b)
{
	uint32_t rank = pair->rank[sequence][a];

	pk_pair_put(pair, sequence, a, pair->rank[sequence][b]);
	pk_pair_put(pair, sequence, b, rank);
}

void pk_pair_shift(pk_pair *pair, pk_sequence sequence, uint32_t piece, uint32_t rank);

/* Random ranks and poses, except that the pins keep their order among themselves. */
void pk_pair_shuffle(pk_pair *pair, const pk_catalogue *catalogue, pk_random *random);
uint32_t pk_random_pose(const pk_kind *kind, pk_random *random);

/* The sum or the maximum of the prices of its poses. */
pk_wide pk_pair_price(const pk_pair *pair, const pk_catalogue *catalogue);

/* A piece precedes another along an axis when its lane and its minus rank are both smaller. */
static inline uint32_t pk_lane(const pk_pair *pair, pk_axis axis, uint32_t piece)
{
	uint32_t plus = pair->rank[PK_PLUS][piece];

	return axis == PK_X ? plus : pair->count - 1 - plus;
}

static inline bool pk_precedes(const pk_pair *pair, pk_axis axis, uint32_t a, uint32_t b)
{
	return pair->rank[PK_MINUS][a] < pair->rank[PK_MINUS][b] &&
	       pk_lane(pair, axis, a) < pk_lane(pair, axis, b);
}

#endif
