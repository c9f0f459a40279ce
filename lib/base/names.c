/*
 * Names are chained by bucket. Those of a large job tend to be numbered in sequence, so names that
 * differ only at the end get neighbouring buckets, and a million of them seldom miss the cache.
 */
#include "base/names.h"

#include <string.h>

#include "base/random.h"

/* The last LOCAL_BYTES of a name are added to its hash unmixed, as digits in LOCAL_BASE. */
enum { LOCAL_BYTES = 2, LOCAL_BASE = 16, LEAST_BUCKETS = 16, GROWTH = 4 };

/* A name's number is its index plus 1, so that 0 ends a chain. */
struct pk_name_link {
	uint32_t hash, next;
};

static uint32_t hash_of(const char *name, size_t length)
{
	uint64_t stem = length;
	uint32_t ending = 0;
	size_t i = 0;

	for (; i + LOCAL_BYTES < length; i++)
		stem = (stem + (unsigned char)name[i]) * UINT64_C(0x100000001b3);
	for (; i < length; i++)
		ending = ending * LOCAL_BASE + (unsigned char)name[i];
	return (uint32_t)pk_mix(stem) + ending;
}

static uint32_t *bucket_of(const pk_names *table, uint32_t hash)
{
	return &table->buckets[hash & (table->bucket_count - 1)];
}

static uint32_t find(const pk_names *table, const char *name, size_t length, uint32_t hash)
{
	uint32_t number = table->buckets ? *bucket_of(table, hash) : 0;

	for (; number > 0; number = table->links.at[number - 1].next) {
		if (table->links.at[number - 1].hash != hash)
			continue;
		const char *held = table->names.at[number - 1];
		if (strncmp(held, name, length) == 0 && held[length] == '\0')
			return number - 1;
	}
	return PK_NONE;
}

static void chain(pk_names *table, uint32_t index)
{
	struct pk_name_link *link = &table->links.at[index];
	uint32_t *bucket = bucket_of(table, link->hash);

	link->next = *bucket;
	*bucket = index + 1;
}

static bool enlarge(pk_names *table)
{
	size_t count = table->bucket_count ? GROWTH * table->bucket_count : LEAST_BUCKETS;
	uint32_t *buckets = calloc(count, sizeof *buckets);

	if (!buckets)
		return false;
	free(table->buckets);
	table->buckets = buckets;
	table->bucket_count = count;
	for (uint32_t index = 0; index < table->links.count; index++)
		chain(table, index);
	return true;
}

uint32_t pk_names_find(const pk_names *table, const char *name, size_t length)
{
	return find(table, name, length, hash_of(name, length));
}

uint32_t pk_names_add(pk_names *table, const char *name, size_t length)
{
	uint32_t hash = hash_of(name, length), index = find(table, name, length, hash);
	size_t count = table->names.count;

	if (index != PK_NONE)
		return index;
	if ((count >= table->bucket_count / 2 * 3 && !enlarge(table)) ||
	    !PK_RESERVE(table->links, count + 1) || !PK_PUSH(table->names, name))
		return PK_NONE;
	table->links.at[table->links.count++].hash = hash;
	chain(table, (uint32_t)count);
	return (uint32_t)count;
}

void pk_names_free(pk_names *table)
{
	free(table->names.at);
	free(table->links.at);
	free(table->buckets);
	*table = (pk_names){0};
}
