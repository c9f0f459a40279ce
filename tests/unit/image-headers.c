/*
 * Each file among the arguments is an image of 5 x 3. It must stay so with other data after it, and
 * no shorter part of it may pass for a whole image.
 */
#include <string.h>

#include "import/image/header.h"
#include "support/support.h"

enum { MOST_BYTES = 4096, LONGEST_SIGNATURE = 18, TRAILING_BYTES = 20 };

static pk_image_header header_of(const uint8_t *data, size_t size)
{
	pk_bytes bytes;

	pk_bytes_of_memory(&bytes, data, size);
	return pk_read_image_header(&bytes);
}

static void test_image(const char *path)
{
	uint8_t data[MOST_BYTES + TRAILING_BYTES];
	FILE *file = fopen(path, "rb");

	puts(path);
	EXPECT(file);
	size_t size = fread(data, 1, MOST_BYTES, file);
	EXPECT(feof(file));
	fclose(file);
	memset(data + size, 'x', TRAILING_BYTES);

	for (size_t length = 0; length <= size + TRAILING_BYTES; length++) {
		pk_image_header header = header_of(data, length);

		if (length >= size)
			EXPECT(header.state == PK_IMAGE_WHOLE && header.width == 5 &&
			       header.height == 3);
		else
			EXPECT(header.state == PK_IMAGE_CUT_OFF ||
			       (header.state == PK_IMAGE_UNKNOWN && length < LONGEST_SIGNATURE));
	}
}

int main(int argc, char **argv)
{
	EXPECT(argc > 1);
	for (int i = 1; i < argc; i++)
		test_image(argv[i]);
	return 0;
}
