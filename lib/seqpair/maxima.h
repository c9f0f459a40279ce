/* A Fenwick tree of the greatest number in the lanes before a given one. */
#ifndef PK_SEQPAIR_MAXIMA_H
#define PK_SEQPAIR_MAXIMA_H

#include "seqpair/ramp.h"

/* The tree has a node for each lane. */
static inline void pk_maxima_clear(pk_len *tree, size_t lanes)
{
	for (size_t node = 0; node < lanes; node++)
		tree[node] = -PK_FAR;
}

static inline pk_len pk_maxima_before(const pk_len *tree, size_t lane)
{
	pk_len most = -PK_FAR;

	for (; lane > 0; lane &= lane - 1)
		most = pk_max(most, tree[lane - 1]);
	return most;
}

static inline void pk_maxima_raise(pk_len *tree, size_t lanes, size_t lane, pk_len value)
{
	for (; lane < lanes; lane |= lane + 1)
		tree[lane] = pk_max(tree[lane], value);
}

#endif
