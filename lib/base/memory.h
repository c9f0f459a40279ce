/* Growing arrays, and pools that free many blocks at once. */
#ifndef PK_BASE_MEMORY_H
#define PK_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

/* Starts as {0}, and ends with free(array.at). */
#define PK_ARRAY(type)                                                                             \
	struct {                                                                                   \
		type *at;                                                                          \
		size_t count, room;                                                                \
	}

/* Both are false when memory runs out, and leave the array as it was. */
#define PK_RESERVE(array, wanted)                                                                  \
	((wanted) <= (array).room ||                                                               \
	 ((array).at = pk_grow((array).at, &(array).room, (wanted), sizeof *(array).at),           \
	  (wanted) <= (array).room))
#define PK_PUSH(array, ...)                                                                        \
	(PK_RESERVE(array, (array).count + 1) &&                                                   \
	 ((array).at[(array).count] = (__VA_ARGS__), (array).count++, true))

void *pk_grow(void *block, size_t *room, size_t wanted, size_t size);

/* Starts as {0}. A failure sticks, so a run of allocations needs one test. */
typedef struct {
	struct pk_pool_block *blocks;
	char *spare;
	size_t spare_size;
	bool failed;
} pk_pool;

/* Zeroed, and never NULL unless the pool has failed. */
#define PK_NEW(pool, type, count) ((type *)pk_pool_take(pool, count, sizeof(type)))

void *pk_pool_take(pk_pool *pool, size_t count, size_t size);
void *pk_pool_copy(pk_pool *pool, const void *from, size_t count, size_t size);
char *pk_pool_text(pk_pool *pool, const char *text, size_t length);
void pk_pool_free(pk_pool *pool);

#endif
