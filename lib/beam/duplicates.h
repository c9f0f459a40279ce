/*
 * Detects duplicate nodes of a beam by their hashes. The table is direct-mapped: a hash replaces
 * whatever had its slot, so a duplicate may be missed, which only wastes a place in the beam. A new
 * node is taken for a duplicate only if all 64 bits agree.
 */
#ifndef PK_BEAM_DUPLICATES_H
#define PK_BEAM_DUPLICATES_H

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

/* Starts as {0}, and ends with free(table.at). Its count is a power of 2. */
typedef PK_ARRAY(uint64_t) pk_node_hashes;

/* Few hashes are overwritten in a table this sparse. */
enum { PK_SLOTS_PER_NODE = 4 };

/*
 * Empties the table, and sizes it for so many nodes. `least_slots` is a power of 2. False means out
 * of memory.
 */
static inline bool pk_node_hashes_reset(pk_node_hashes *hashes, size_t nodes, size_t least_slots)
{
	size_t slots = least_slots;

	while (slots < PK_SLOTS_PER_NODE * nodes)
		slots *= 2;
	if (!PK_RESERVE(*hashes, slots))
		return false;
	hashes->count = slots;
	memset(hashes->at, 0, slots * sizeof *hashes->at);
	return true;
}

/* Records a node's hash, which need not be well mixed. False if it was there already. */
static inline bool pk_node_hashes_add(pk_node_hashes *hashes, uint64_t hash)
{
	uint64_t mixed = pk_mix(hash), *slot = &hashes->at[mixed & (hashes->count - 1)];
	bool is_new = *slot != mixed;

	*slot = mixed;
	return is_new;
}

/* The copies placed hash to the sum of this over their demands, whatever their order. */
static inline uint64_t pk_demand_hash(uint32_t demand)
{
	return pk_random_bits(&(pk_random){demand});
}

#endif
