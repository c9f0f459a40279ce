/*
 * Prefix maxima in a Fenwick tree: the greatest number stored under any key below a given one. A
 * query or an update takes O(log n) time.
 */
#ifndef PK_SEQPAIR_PREFIX_MAX_H
#define PK_SEQPAIR_PREFIX_MAX_H

#include "seqpair/ramp.h"

/* The tree has a node for each key. Where nothing is stored, the maximum is -PK_FAR. */
static inline void pk_prefix_max_clear(pk_len *tree, size_t keys)
{
	for (size_t node = 0; node < keys; node++)
		tree[node] = -PK_FAR;
}

static inline pk_len pk_prefix_max_before(const pk_len *tree, size_t key)
{
	pk_len most = -PK_FAR;

	for (; key > 0; key &= key - 1)
		most = pk_max(most, tree[key - 1]);
	return most;
}

static inline void pk_prefix_max_raise(pk_len *tree, size_t keys, size_t key, pk_len value)
{
	for (; key < keys; key |= key + 1)
		tree[key] = pk_max(tree[key], value);
}

#endif
