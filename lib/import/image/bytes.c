#include "import/image/bytes.h"

#include <errno.h>
#include <unistd.h>

void pk_bytes_of_file(pk_bytes *bytes, int descriptor, uint64_t size)
{
	*bytes = (pk_bytes){.descriptor = descriptor, .size = size, .window = bytes->buffer};
}

void pk_bytes_of_memory(pk_bytes *bytes, const uint8_t *memory, size_t size)
{
	*bytes = (pk_bytes){.descriptor = -1, .size = size, .window = memory, .count = size};
}

static bool move_window(pk_bytes *bytes, uint64_t offset)
{
	ssize_t got;

	if (offset >= bytes->size || bytes->error)
		return false;
	do
		got = pread(bytes->descriptor, bytes->buffer, sizeof bytes->buffer, (off_t)offset);
	while (got < 0 && errno == EINTR);
	bytes->error = got < 0 ? errno : 0;
	bytes->start = offset;
	bytes->count = got < 0 ? 0 : (uint64_t)got;
	return got > 0;
}

uint8_t pk_byte_at(pk_bytes *bytes, uint64_t offset)
{
	bool in_window = offset >= bytes->start && offset - bytes->start < bytes->count;

	if (in_window || move_window(bytes, offset))
		return bytes->window[offset - bytes->start];
	bytes->overrun = true;
	return 0;
}

uint32_t pk_big_endian_at(pk_bytes *bytes, uint64_t offset, unsigned length)
{
	uint32_t number = 0;

	for (unsigned i = 0; i < length; i++)
		number = number << 8 | pk_byte_at(bytes, offset + i);
	return number;
}

uint32_t pk_little_endian_at(pk_bytes *bytes, uint64_t offset, unsigned length)
{
	uint32_t number = 0;

	for (unsigned i = 0; i < length; i++)
		number |= (uint32_t)pk_byte_at(bytes, offset + i) << 8 * i;
	return number;
}

bool pk_bytes_match(pk_bytes *bytes, uint64_t offset, const char *mark, size_t length)
{
	if (offset > bytes->size || length > bytes->size - offset)
		return false;
	for (size_t i = 0; i < length; i++)
		if (pk_byte_at(bytes, offset + i) != (uint8_t)mark[i])
			return false;
	return true;
}
