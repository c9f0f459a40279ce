/*
 * Reads the sides of PNG, JPEG, GIF, WebP and BMP images, and finds whether a file is cut off,
 * without decoding any pixels.
 *
 * WebP and BMP state their length. The others close with a mark: if the file ends in it, that takes
 * two reads. Only otherwise is the structure followed to the mark, since other data may come after
 * it.
 *
 * A reader returns false if the structure is damaged. It need not test for the end of the file,
 * where bytes read as 0 and `overrun` is set.
 */
#include "import/image/header.h"

/* Sets `overrun` if the file has fewer bytes. */
static void require_length(pk_bytes *bytes, pk_wide length)
{
	bytes->overrun |= bytes->size < length;
}

/* PNG: a signature, then chunks. Each has a length, a type, its data and a checksum. */

enum { PNG_FIRST_CHUNK = 8, PNG_CHUNK_OVERHEAD = 12 };

static bool is_png(pk_bytes *bytes)
{
	return PK_BYTES_MATCH(bytes, 0, "\x89PNG");
}

static uint64_t after_png_chunk(pk_bytes *bytes, uint64_t chunk)
{
	return chunk + PNG_CHUNK_OVERHEAD + pk_big_endian_at(bytes, chunk, 4);
}

static bool read_png(pk_bytes *bytes, pk_image_header *header)
{
	uint64_t chunk = PNG_FIRST_CHUNK;

	if (PK_BYTES_MATCH(bytes, chunk + 4, "CgBI")) /* Xcode puts this before the header */
		chunk = after_png_chunk(bytes, chunk);
	header->width = pk_big_endian_at(bytes, chunk + 8, 4);
	header->height = pk_big_endian_at(bytes, chunk + 12, 4);
	if (!PK_BYTES_MATCH(bytes, 4, "\r\n\x1a\n") ||
	    !PK_BYTES_MATCH(bytes, chunk, "\0\0\0\rIHDR"))
		return false;
	if (PK_BYTES_END_WITH(bytes, "IEND\xae\x42\x60\x82"))
		return true;
	while (!bytes->overrun && !PK_BYTES_MATCH(bytes, chunk + 4, "IEND"))
		chunk = after_png_chunk(bytes, chunk);
	require_length(bytes, chunk + PNG_CHUNK_OVERHEAD);
	return true;
}

/* JPEG: markers, which are 0xff and a code. Most open a segment, which starts with its length. */

enum { JPEG_END = 0xd9, JPEG_SCAN = 0xda, JPEG_APP1 = 0xe1, EXIF_ORIENTATION = 0x112 };

static bool is_jpeg(pk_bytes *bytes)
{
	return PK_BYTES_MATCH(bytes, 0, "\xff\xd8\xff");
}

/* Of the codes 0xc0 to 0xcf, three open tables or are reserved. */
static bool opens_jpeg_frame(uint8_t code)
{
	return code >> 4 == 0xc && code != 0xc4 && code != 0xc8 && code != 0xcc;
}

/* Passes over coded pixels, padding and the markers without a segment. Moves *at past the code. */
static uint8_t next_jpeg_marker(pk_bytes *bytes, uint64_t *at)
{
	while (!bytes->overrun) {
		if (pk_byte_at(bytes, (*at)++) != 0xff)
			continue;
		uint8_t code = pk_byte_at(bytes, *at);
		if (code >= 0xc0 && code != 0xff && (code < 0xd0 || code >= JPEG_END)) {
			++*at;
			return code;
		}
	}
	return JPEG_END;
}

/* Exif data is a TIFF file: a byte order, and the offset of a directory of 12-byte entries. */
static bool exif_reorients(pk_bytes *bytes, uint64_t tiff, uint64_t end)
{
	uint32_t (*number_at)(pk_bytes *, uint64_t, unsigned) =
		PK_BYTES_MATCH(bytes, tiff, "II") ? pk_little_endian_at : pk_big_endian_at;
	uint64_t directory = tiff + 8 <= end ? tiff + number_at(bytes, tiff + 4, 4) : end;
	uint32_t entries = directory + 2 <= end ? number_at(bytes, directory, 2) : 0;

	for (uint64_t entry = directory + 2; entries-- > 0 && entry + 12 <= end; entry += 12)
		if (number_at(bytes, entry, 2) == EXIF_ORIENTATION)
			return number_at(bytes, entry + 8, 2) > 1;
	return false;
}

static bool read_jpeg(pk_bytes *bytes, pk_image_header *header)
{
	bool scanned = false;
	uint64_t at = 2;

	for (uint8_t code; (code = next_jpeg_marker(bytes, &at)) != JPEG_END;) {
		uint64_t end = at + pk_big_endian_at(bytes, at, 2);

		if (opens_jpeg_frame(code) && !header->width) {
			header->height = pk_big_endian_at(bytes, at + 3, 2);
			header->width = pk_big_endian_at(bytes, at + 5, 2);
		} else if (code == JPEG_APP1 && PK_BYTES_MATCH(bytes, at + 2, "Exif\0\0")) {
			header->reoriented = exif_reorients(bytes, at + 8, end);
		} else if (code == JPEG_SCAN && !scanned) {
			scanned = true;
			if (PK_BYTES_END_WITH(bytes, "\xff\xd9"))
				break;
		}
		at = end;
	}
	return scanned;
}

/* GIF: a screen, then frames and extensions, whose data is in blocks that start with a length. */

static bool is_gif(pk_bytes *bytes)
{
	return PK_BYTES_MATCH(bytes, 0, "GIF87a") || PK_BYTES_MATCH(bytes, 0, "GIF89a");
}

static uint64_t gif_palette_size(uint8_t flags)
{
	return flags & 0x80 ? 6U << (flags & 7) : 0;
}

static bool read_gif(pk_bytes *bytes, pk_image_header *header)
{
	uint64_t at = 13 + gif_palette_size(pk_byte_at(bytes, 10));

	header->width = pk_little_endian_at(bytes, 6, 2);
	header->height = pk_little_endian_at(bytes, 8, 2);
	for (uint8_t kind; (kind = pk_byte_at(bytes, at)) != ';'; at++) {
		if (kind == ',' && PK_BYTES_END_WITH(bytes, "\0;"))
			break;
		if (kind != ',' && kind != '!')
			return false;
		at += kind == '!' ? 2 : 11 + gif_palette_size(pk_byte_at(bytes, at + 9));
		for (uint8_t length; (length = pk_byte_at(bytes, at));)
			at += 1U + length;
	}
	return true;
}

/* WebP: a RIFF file whose first chunk is a lossy image, a lossless one, or a canvas for either. */

enum { WEBP_CHUNK_TYPE = 12, WEBP_CHUNK_DATA = 20, WEBP_SIDE_BITS = 14 };

static bool is_webp(pk_bytes *bytes)
{
	return PK_BYTES_MATCH(bytes, 0, "RIFF") && PK_BYTES_MATCH(bytes, 8, "WEBP");
}

static bool read_webp(pk_bytes *bytes, pk_image_header *header)
{
	const uint32_t mask = (1U << WEBP_SIDE_BITS) - 1;

	require_length(bytes, 8 + (uint64_t)pk_little_endian_at(bytes, 4, 4));
	if (PK_BYTES_MATCH(bytes, WEBP_CHUNK_TYPE, "VP8 ")) {
		header->width = pk_little_endian_at(bytes, WEBP_CHUNK_DATA + 6, 2) & mask;
		header->height = pk_little_endian_at(bytes, WEBP_CHUNK_DATA + 8, 2) & mask;
		return PK_BYTES_MATCH(bytes, WEBP_CHUNK_DATA + 3, "\x9d\x01\x2a");
	}
	if (PK_BYTES_MATCH(bytes, WEBP_CHUNK_TYPE, "VP8L")) {
		uint32_t sides = pk_little_endian_at(bytes, WEBP_CHUNK_DATA + 1, 4);

		header->width = (sides & mask) + 1;
		header->height = (sides >> WEBP_SIDE_BITS & mask) + 1;
		return PK_BYTES_MATCH(bytes, WEBP_CHUNK_DATA, "\x2f");
	}
	header->width = pk_little_endian_at(bytes, WEBP_CHUNK_DATA + 4, 3) + 1;
	header->height = pk_little_endian_at(bytes, WEBP_CHUNK_DATA + 7, 3) + 1;
	return PK_BYTES_MATCH(bytes, WEBP_CHUNK_TYPE, "VP8X");
}

/* BMP: the offset of the pixels, then one of several headers, which starts with its own length. */

enum { BMP_HEADER = 14, BMP_OLDEST = 12, BMP_COMMON = 40, BMP_LONGEST = 124 };

/* A text may start with BM too, but it has no NULs. */
static bool is_bmp(pk_bytes *bytes)
{
	return PK_BYTES_MATCH(bytes, 0, "BM") && PK_BYTES_MATCH(bytes, BMP_HEADER + 1, "\0\0\0");
}

/* The methods 0, 3 and 6 store plain rows; the others compress them. */
static bool is_compressed_bmp(uint32_t method)
{
	return method != 0 && method != 3 && method != 6;
}

static bool read_bmp(pk_bytes *bytes, pk_image_header *header)
{
	uint32_t length = pk_byte_at(bytes, BMP_HEADER);
	unsigned side_size = length == BMP_OLDEST ? 2 : 4;
	uint64_t width_at = BMP_HEADER + 4, height_at = width_at + side_size;
	uint64_t pixels_at = pk_little_endian_at(bytes, 10, 4);
	uint64_t depth = pk_little_endian_at(bytes, height_at + side_size + 2, 2);

	header->width = pk_little_endian_at(bytes, width_at, side_size);
	header->height = pk_little_endian_at(bytes, height_at, side_size);
	if (header->height > INT32_MAX) /* negative: the top row comes first */
		header->height = 0U - header->height;
	if (length < BMP_OLDEST || length > BMP_LONGEST || header->width > INT32_MAX || depth > 64)
		return false;

	uint64_t row = (header->width * depth + 31) / 32 * 4;
	if (length >= BMP_COMMON &&
	    is_compressed_bmp(pk_little_endian_at(bytes, BMP_HEADER + 16, 4)))
		require_length(bytes, pixels_at + pk_little_endian_at(bytes, BMP_HEADER + 20, 4));
	else
		require_length(bytes, pixels_at + (pk_wide)row * header->height);
	return true;
}

static const struct {
	const char *name;
	bool (*fits)(pk_bytes *bytes);
	bool (*read)(pk_bytes *bytes, pk_image_header *header);
} formats[] = {
	{"PNG", is_png, read_png},    {"JPEG", is_jpeg, read_jpeg}, {"GIF", is_gif, read_gif},
	{"WebP", is_webp, read_webp}, {"BMP", is_bmp, read_bmp},
};

pk_image_header pk_read_image_header(pk_bytes *bytes)
{
	pk_image_header header = {.state = PK_IMAGE_UNKNOWN};

	for (size_t i = 0; i < PK_COUNT(formats) && !header.format; i++) {
		if (!formats[i].fits(bytes))
			continue;
		bool sound = formats[i].read(bytes, &header) && header.width && header.height;
		header.format = formats[i].name;
		header.state = bytes->overrun ? PK_IMAGE_CUT_OFF
		               : sound        ? PK_IMAGE_WHOLE
		                              : PK_IMAGE_DAMAGED;
	}
	return header;
}
