/*
 * Buckets of four keys, newest first. The table starts small, so that an easy box costs little, and
 * doubles up to its allowance. Two states share a key about once in 2^128 pairs.
 */
#include "feasibility/memo.h"

#include <stdlib.h>

enum {
	BUCKET_SIZE = 4, /* 64 bytes, as in a cache line */
	FIRST_SIZE = 256
};

static pk_state_key *bucket_of(const pk_memo *memo, pk_state_key key)
{
	return &memo->slots[key.low * BUCKET_SIZE & (memo->size - 1)];
}

static bool is_empty(pk_state_key key)
{
	return !key.low && !key.high;
}

static void insert(pk_memo *memo, pk_state_key key)
{
	pk_state_key *bucket = bucket_of(memo, key);

	for (size_t i = BUCKET_SIZE - 1; i > 0; i--)
		bucket[i] = bucket[i - 1];
	bucket[0] = key;
	memo->stored++;
}

static void grow(pk_memo *memo)
{
	size_t size = memo->size ? 2 * memo->size : FIRST_SIZE;
	pk_memo larger = {calloc(size, sizeof(pk_state_key)), size, 0, memo->most_bytes,
	                  memo->out_of_memory};

	if (!larger.slots) {
		memo->out_of_memory = true;
		return;
	}
	for (size_t i = memo->size; i-- > 0;)
		if (!is_empty(memo->slots[i]))
			insert(&larger, memo->slots[i]);
	free(memo->slots);
	*memo = larger;
}

bool pk_memo_has(const pk_memo *memo, pk_state_key key)
{
	if (!memo->size || is_empty(key))
		return false;
	const pk_state_key *bucket = bucket_of(memo, key);
	for (size_t i = 0; i < BUCKET_SIZE; i++)
		if (pk_state_key_equal(bucket[i], key))
			return true;
	return false;
}

void pk_memo_add(pk_memo *memo, pk_state_key key)
{
	if (2 * memo->stored >= memo->size && 2 * memo->size * sizeof key < memo->most_bytes)
		grow(memo);
	if (memo->size)
		insert(memo, key);
}
