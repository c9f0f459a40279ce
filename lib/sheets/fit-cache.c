/*
 * A set-associative cache: a key may lie in any of WAYS neighbouring entries, and a new key evicts
 * the one that was looked up least. Unlike a hash table it has a fixed size and may forget, since
 * every verdict can be found again. The layouts lie in one array, and are all dropped when it is
 * full.
 */
#include "sheets/fit-cache.h"

/* Set by trial. The first two bound the memory of one worker. */
enum {
	MOST_ENTRIES = 1 << 19,
	MOST_SPOTS = 1 << 19,
	ENTRIES_PER_PAIR = 64, /* of copies, so that a small job gets a small cache */
	WAYS = 4
};

bool pk_fit_cache_open(pk_fit_cache *cache, size_t copies)
{
	for (cache->size = WAYS;
	     cache->size < MOST_ENTRIES && cache->size / ENTRIES_PER_PAIR / copies < copies;)
		cache->size *= 2;
	cache->table = calloc(cache->size, sizeof *cache->table);
	return cache->table != NULL;
}

pk_cached_fit *pk_fit_cache_lookup(pk_fit_cache *cache, uint64_t key)
{
	pk_cached_fit *ways = &cache->table[key & (cache->size - WAYS)], *least = ways;

	for (pk_cached_fit *way = ways; way < ways + WAYS; way++) {
		if (way->key == key)
			return way;
		if (way->lookups < least->lookups)
			least = way;
	}
	*least = (pk_cached_fit){.key = key, .fit = PK_FIT_UNKNOWN};
	return least;
}

bool pk_fit_cache_store(pk_fit_cache *cache, pk_cached_fit *entry, const pk_layout *spots)
{
	entry->fit = PK_FIT_UNKNOWN;
	if (cache->spots.count > MOST_SPOTS) {
		for (size_t i = 0; i < cache->size; i++)
			if (cache->table[i].fit == PK_FIT_FOUND)
				cache->table[i] = (pk_cached_fit){0};
		cache->spots.count = 0;
	}
	if (!PK_RESERVE(cache->spots, cache->spots.count + spots->count))
		return false;

	entry->fit = PK_FIT_FOUND;
	entry->first_spot = (uint32_t)cache->spots.count;
	for (size_t i = 0; i < spots->count; i++)
		cache->spots.at[cache->spots.count++] = spots->at[i];
	return true;
}

bool pk_cached_refutation(pk_fit_cache *cache, uint64_t key, pk_fit_solver *solver,
                          pk_worker *worker, pk_container container, int64_t ticks)
{
	pk_cached_fit *cached = pk_fit_cache_lookup(cache, key);

	pk_spend(&worker->meter, PK_LOOKUP_TICKS);
	if (cached->lookups == 0 &&
	    pk_fit_exactly(solver, worker, container, ticks) == PK_FIT_IMPOSSIBLE)
		cached->fit = PK_FIT_IMPOSSIBLE;
	cached->lookups = 1;
	return cached->fit == PK_FIT_IMPOSSIBLE;
}

void pk_fit_cache_close(pk_fit_cache *cache)
{
	free(cache->table);
	free(cache->spots.at);
}
