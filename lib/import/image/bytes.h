/* The bytes of a file at any offset, of which only the parts that are asked for are read. */
#ifndef PK_IMPORT_IMAGE_BYTES_H
#define PK_IMPORT_IMAGE_BYTES_H

#include "base/number.h"

/* A disk block. Most headers lie within the first. */
enum { PK_BYTES_WINDOW = 4096 };

typedef struct {
	int descriptor;
	uint64_t size;
	bool overrun; /* a byte past the end was asked for, and read as 0 */
	int error;    /* an errno value, or 0 */

	const uint8_t *window; /* the `count` bytes from `start` */
	uint64_t start, count;
	uint8_t buffer[PK_BYTES_WINDOW];
} pk_bytes;

/* The descriptor is that of a regular file of this size. */
void pk_bytes_of_file(pk_bytes *bytes, int descriptor, uint64_t size);
void pk_bytes_of_memory(pk_bytes *bytes, const uint8_t *memory, size_t size);

uint8_t pk_byte_at(pk_bytes *bytes, uint64_t offset);

/* Unsigned numbers of up to 4 bytes. */
uint32_t pk_big_endian_at(pk_bytes *bytes, uint64_t offset, unsigned length);
uint32_t pk_little_endian_at(pk_bytes *bytes, uint64_t offset, unsigned length);

/* Whether a string literal, which may hold NULs, stands at the offset. This never overruns. */
#define PK_BYTES_MATCH(bytes, offset, literal)                                                     \
	pk_bytes_match(bytes, offset, literal, sizeof(literal) - 1)
#define PK_BYTES_END_WITH(bytes, literal)                                                          \
	PK_BYTES_MATCH(bytes, (bytes)->size - (sizeof(literal) - 1), literal)

bool pk_bytes_match(pk_bytes *bytes, uint64_t offset, const char *mark, size_t length);

#endif
