#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

enum { FEW = 48, DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

static void insertion_sort(pk_keyed *entries, size_t count)
{
	for (size_t i = 1; i < count; i++) {
		pk_keyed entry = entries[i];
		size_t at = i;
		for (; at > 0 && entries[at - 1].key > entry.key; at--)
			entries[at] = entries[at - 1];
		entries[at] = entry;
	}
}

static size_t digit(pk_len key, uint64_t least, unsigned shift)
{
	return (size_t)(((uint64_t)key - least) >> shift) & (DIGITS - 1);
}

static void distribute(const pk_keyed *from, pk_keyed *to, size_t count, uint64_t least,
                       unsigned shift)
{
	size_t next[DIGITS] = {0}, start = 0;

	for (size_t i = 0; i < count; i++)
		next[digit(from[i].key, least, shift)]++;
	for (size_t d = 0; d < DIGITS; d++) {
		size_t size = next[d];
		next[d] = start;
		start += size;
	}
	for (size_t i = 0; i < count; i++)
		to[next[digit(from[i].key, least, shift)]++] = from[i];
}

bool pk_sort_keyed(pk_keyed *entries, size_t count)
{
	if (count <= FEW) {
		insertion_sort(entries, count);
		return true;
	}
	pk_keyed *spare = calloc(count, sizeof *spare), *from = entries, *to = spare;
	if (!spare)
		return false;

	pk_len least = entries[0].key;
	uint64_t varying = 0;
	for (size_t i = 1; i < count; i++)
		least = pk_min(least, entries[i].key);
	for (size_t i = 0; i < count; i++)
		varying |= (uint64_t)entries[i].key - (uint64_t)least;

	for (unsigned shift = 0; shift < 64 && varying >> shift; shift += DIGIT_BITS) {
		while (!(varying >> shift & 1))
			shift++;
		distribute(from, to, count, (uint64_t)least, shift);
		pk_keyed *emptied = from;
		from = to;
		to = emptied;
	}
	if (from != entries)
		memcpy(entries, from, count * sizeof *entries);
	free(spare);
	return true;
}

static void merge_sort(uint32_t *indices, uint32_t *spare, size_t count, pk_comparison *compare,
                       const void *context)
{
	if (count < 2)
		return;
	size_t half = count / 2;
	merge_sort(indices, spare, half, compare, context);
	merge_sort(indices + half, spare, count - half, compare, context);
	if (compare(context, indices[half - 1], indices[half]) <= 0)
		return;

	memcpy(spare, indices, half * sizeof *spare);
	for (size_t left = 0, right = half, to = 0; left < half; to++) {
		bool overtakes = right < count && compare(context, indices[right], spare[left]) < 0;
		indices[to] = overtakes ? indices[right++] : spare[left++];
	}
}

bool pk_sort_indices(uint32_t *indices, size_t count, pk_comparison *compare, const void *context)
{
	uint32_t small[256];
	uint32_t *spare = count / 2 <= PK_COUNT(small) ? small : malloc(count / 2 * sizeof *spare);

	if (!spare)
		return false;
	merge_sort(indices, spare, count, compare, context);
	if (spare != small)
		free(spare);
	return true;
}
