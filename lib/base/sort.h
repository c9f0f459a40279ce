/* Stable sorts, so that no result depends on the C library. False means out of memory. */
#ifndef PK_BASE_SORT_H
#define PK_BASE_SORT_H

#include "base/number.h"

typedef struct {
	pk_len key;
	uint32_t value;
} pk_keyed;

typedef int pk_comparison(const void *context, uint32_t a, uint32_t b);

/* By rising key, in linear time. */
bool pk_sort_keyed(pk_keyed *entries, size_t count);

/* Puts a before b where the comparison is negative. */
bool pk_sort_indices(uint32_t *indices, size_t count, pk_comparison *compare, const void *context);

#endif
