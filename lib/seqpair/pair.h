/*
 * A sequence pair (Murata, Fujiyoshi, Nakatake and Kajitani 1996), with an orientation for each
 * rectangle. Of two rectangles, the earlier in the minus sequence is left of the other if it is
 * also the earlier in the plus sequence, and otherwise below it.
 *
 * The rectangles with the lowest numbers are the obstacles; the rest are copies of items.
 */
#ifndef PK_SEQPAIR_PAIR_H
#define PK_SEQPAIR_PAIR_H

#include "base/random.h"
#include "seqpair/cost-table.h"

typedef enum { PK_PLUS, PK_MINUS } pk_sequence;

typedef struct {
	uint32_t count;
	uint32_t *order[2];    /* by sequence: the rectangle at each rank */
	uint32_t *rank[2];     /* its inverse */
	uint32_t *orientation; /* by rectangle */
} pk_pair;

/* An empty pair with room for so many rectangles, unless the pool fails. */
pk_pair pk_pair_new(pk_pool *pool, uint32_t capacity);
void pk_pair_copy(pk_pair *to, const pk_pair *from);

static inline void pk_pair_put(pk_pair *pair, pk_sequence sequence, uint32_t rect, uint32_t rank)
{
	pair->order[sequence][rank] = rect;
	pair->rank[sequence][rect] = rank;
}

/* Adds a rectangle to the right of all others. */
void pk_pair_append(pk_pair *pair, uint32_t orientation);

static inline void pk_pair_swap(pk_pair *pair, pk_sequence sequence, uint32_t a, uint32_t b)
{
	uint32_t rank = pair->rank[sequence][a];

	pk_pair_put(pair, sequence, a, pair->rank[sequence][b]);
	pk_pair_put(pair, sequence, b, rank);
}

/* Moves a rectangle to this rank; those in between close up. */
void pk_pair_shift(pk_pair *pair, pk_sequence sequence, uint32_t rect, uint32_t rank);

/* Random ranks and orientations, except that the obstacles keep their order among themselves. */
void pk_pair_shuffle(pk_pair *pair, const pk_cost_table *table, pk_random *random);
uint32_t pk_random_orientation(const pk_kind *kind, pk_random *random);

/* The sum or the maximum, as the problem says, of the mode costs of its orientations. */
pk_wide pk_pair_mode_cost(const pk_pair *pair, const pk_cost_table *table);

/*
 * The plus rank along x, and its reverse along y. A rectangle precedes another along an axis (is
 * left of it, or below it) when its key and its minus rank are both smaller.
 */
static inline uint32_t pk_axis_key(const pk_pair *pair, pk_axis axis, uint32_t rect)
{
	uint32_t plus = pair->rank[PK_PLUS][rect];

	return axis == PK_X ? plus : pair->count - 1 - plus;
}

static inline bool pk_precedes(const pk_pair *pair, pk_axis axis, uint32_t a, uint32_t b)
{
	return pair->rank[PK_MINUS][a] < pair->rank[PK_MINUS][b] &&
	       pk_axis_key(pair, axis, a) < pk_axis_key(pair, axis, b);
}

#endif
