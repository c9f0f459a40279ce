/* A hash table from names to their indices, which are 0, 1, 2, ... in order of arrival. */
#ifndef PK_BASE_NAMES_H
#define PK_BASE_NAMES_H

#include "base/memory.h"
#include "base/number.h"

/* Starts as {0}. */
typedef struct {
	PK_ARRAY(const char *) names;
	PK_ARRAY(struct pk_name_link) links;
	uint32_t *buckets;
	size_t bucket_count;
} pk_names;

uint32_t pk_names_find(const pk_names *table, const char *name, size_t length); /* or PK_NONE */

/*
 * The index of a name, which is added if it is new; the table does not copy it. PK_NONE means
 * out of memory.
 */
uint32_t pk_names_add(pk_names *table, const char *name, size_t length);
void pk_names_free(pk_names *table);

#endif
