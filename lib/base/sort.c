#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

/* Up to FEW entries are sorted by insertion, and more by radix. Both were set by trial. */
enum { FEW = 48, MOST_DIGIT_BITS = 11 };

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

/* Some bits of a key's distance from the least key. */
typedef struct {
	uint64_t least;
	unsigned shift, bits;
} digit;

static size_t digit_of(pk_len key, digit d)
{
	return (size_t)(((uint64_t)key - d.least) >> d.shift) & (((size_t)1 << d.bits) - 1);
}

static void distribute(const pk_keyed *from, pk_keyed *to, size_t count, digit d)
{
	size_t next[1 << MOST_DIGIT_BITS], values = (size_t)1 << d.bits, start = 0;

	memset(next, 0, values * sizeof *next);
	for (size_t i = 0; i < count; i++)
		next[digit_of(from[i].key, d)]++;
	for (size_t value = 0; value < values; value++) {
		size_t size = next[value];
		next[value] = start;
		start += size;
	}
	for (size_t i = 0; i < count; i++)
		to[next[digit_of(from[i].key, d)]++] = from[i];
}

/* A digit with more values than there are entries would cost more to count than it saves. */
static unsigned digit_bits(size_t count)
{
	unsigned bits = 1;

	while (bits < MOST_DIGIT_BITS && count >> bits)
		bits++;
	return bits;
}

static bool is_sorted(const pk_keyed *entries, size_t count)
{
	for (size_t i = 1; i < count; i++)
		if (entries[i - 1].key > entries[i].key)
			return false;
	return true;
}

bool pk_sort_keyed(pk_keyed *entries, size_t count)
{
	if (is_sorted(entries, count))
		return true;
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

	for (digit d = {(uint64_t)least, 0, digit_bits(count)}; d.shift < 64 && varying >> d.shift;
	     d.shift += d.bits) {
		while (!(varying >> d.shift & 1))
			d.shift++;
		distribute(from, to, count, d);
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
