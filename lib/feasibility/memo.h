/* States that are known to fail, by 128-bit keys, in a table that forgets when it is full. */
#ifndef PK_FEASIBILITY_MEMO_H
#define PK_FEASIBILITY_MEMO_H

#include "base/random.h"

typedef struct {
	uint64_t low, high;
} pk_state_key;

/* Starts as {.most_bytes = ...}, and ends with free(memo.slots). */
typedef struct {
	pk_state_key *slots;
	size_t size, stored, most_bytes;
	bool out_of_memory;
} pk_memo;

/* The key of a pair of numbers. That of a set is the sum of those of its members. */
static inline pk_state_key pk_state_key_of(pk_len first, pk_len second)
{
	uint64_t a = (uint64_t)first, b = (uint64_t)second;

	return (pk_state_key){pk_mix(pk_mix(a + UINT64_C(0x9e3779b97f4a7c15)) + b),
	                      pk_mix(pk_mix(b + UINT64_C(0xd1b54a32d192ed03)) + a)};
}

static inline pk_state_key pk_state_key_sum(pk_state_key a, pk_state_key b)
{
	return (pk_state_key){a.low + b.low, a.high + b.high};
}

static inline bool pk_state_key_equal(pk_state_key a, pk_state_key b)
{
	return a.low == b.low && a.high == b.high;
}

bool pk_memo_has(const pk_memo *memo, pk_state_key key);
void pk_memo_add(pk_memo *memo, pk_state_key key);

#endif
