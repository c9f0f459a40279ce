/* A cache of fits: whether a set of copies fits a sheet of a stock class, and if so how. */
#ifndef PK_SHEETS_FIT_CACHE_H
#define PK_SHEETS_FIT_CACHE_H

#include "sheets/fit.h"

enum { PK_LOOKUP_TICKS = 15 }; /* the estimated cost of a lookup */

typedef struct {
	uint64_t key;
	uint32_t first_spot; /* in the cache's spots, if the copies fit */
	uint16_t lookups;    /* counted by the caller */
	uint8_t fit;         /* a pk_fit_verdict */
} pk_cached_fit;

/* Starts as {0}. */
typedef struct {
	pk_cached_fit *table;
	size_t size; /* a power of 2 */
	pk_layout spots;
} pk_fit_cache;

/*
 * The key of an entry is the sum of the keys of its stock class and its copies, so it can be
 * updated as copies come and go. pk_mix() alone will not do: the hash of twice a small number is
 * often twice its hash, and sums would collide.
 */
static inline uint64_t pk_kind_key(uint32_t kind)
{
	return pk_random_bits(&(pk_random){pk_mix((uint64_t)kind * 2 + 2)});
}

static inline uint64_t pk_stock_class_key(uint32_t stock_class)
{
	return pk_random_bits(&(pk_random){pk_mix((uint64_t)stock_class * 2 + 1)});
}

/* In place of that, for verdicts of the exact search, which are kept apart from the swaps'. */
static inline uint64_t pk_exact_fit_key(uint32_t stock_class)
{
	return pk_stock_class_key(stock_class) + UINT64_C(0x5bd1e9955bd1e995);
}

/* Sizes it for a job of so many copies. False means out of memory. */
bool pk_fit_cache_open(pk_fit_cache *cache, size_t copies);
void pk_fit_cache_close(pk_fit_cache *cache);

/* The entry for a key, which is made if there is none. It is valid until the next lookup. */
pk_cached_fit *pk_fit_cache_lookup(pk_fit_cache *cache, uint64_t key);

/* Records that the entry's copies fit at these spots. False means out of memory. */
bool pk_fit_cache_store(pk_fit_cache *cache, pk_cached_fit *entry, const pk_layout *spots);

/* Whether pk_fit_exactly() refutes the solver's copies, whose key this is, or did so before. */
bool pk_cached_refutation(pk_fit_cache *cache, uint64_t key, pk_fit_solver *solver,
                          pk_worker *worker, pk_container container, int64_t ticks);

#endif
