#include "text/source.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "base/unicode.h"
#include "model/record.h"

enum { CHUNK = 1 << 16, WAIT_AFTER_STOP_MS = 200 };

typedef enum { UNDECIDED, BYTES, UTF16_LITTLE, UTF16_BIG } source_encoding;
typedef PK_ARRAY(char) byte_array;

struct pk_source {
	pk_context *context;
	char *name;
	int descriptor;     /* or -1 for text in memory */
	const char *memory; /* what is left of that text */
	size_t memory_size;

	source_encoding encoding;
	byte_array raw;    /* read, but not yet decoded */
	byte_array text;   /* decoded, with room for a NUL after it */
	byte_array legacy; /* a line of Windows-1252, as UTF-8 */
	size_t start;      /* of the next line in `text` */
	uint32_t line;
	bool ended, after_return, keeps_bytes;
};

pk_source *pk_source_open(pk_context *context, int descriptor, const char *name)
{
	pk_source *source = calloc(1, sizeof *source);

	if (!source || !(source->name = strdup(name ? name : "input"))) {
		free(source);
		pk_out_of_memory(context);
		return NULL;
	}
	source->context = context;
	source->descriptor = descriptor;
	return source;
}

pk_source *pk_source_open_text(pk_context *context, const char *text, size_t size, const char *name)
{
	pk_source *source = pk_source_open(context, -1, name);

	if (source) {
		source->memory = text ? text : "";
		source->memory_size = size;
	}
	return source;
}

const char *pk_source_name(const pk_source *source)
{
	return source->name;
}

void pk_source_keep_bytes(pk_source *source)
{
	source->keeps_bytes = true;
}

void pk_source_close(pk_source *source)
{
	if (!source)
		return;
	free(source->name);
	free(source->raw.at);
	free(source->text.at);
	free(source->legacy.at);
	free(source);
}

static pk_status refuse(const pk_source *source, const char *why)
{
	return pk_fail(source->context, (pk_where){source->name, source->line + 1}, "%s", why);
}

static pk_status refuse_binary(const pk_source *source)
{
	return refuse(source, "this is not text; if it is a workbook or a document, save it as CSV "
	                      "and give that to pk-import; if an image, give pk-import its path");
}

static ssize_t read_chunk(pk_source *source, char *into)
{
	struct pollfd input = {.fd = source->descriptor, .events = POLLIN};
	ssize_t got;

	if (source->memory) {
		size_t size = source->memory_size < CHUNK ? source->memory_size : CHUNK;
		memcpy(into, source->memory, size);
		source->memory += size;
		source->memory_size -= size;
		return (ssize_t)size;
	}
	/* After a stop, take what has come but do not wait for more. */
	if (atomic_load(&source->context->stopped) && poll(&input, 1, WAIT_AFTER_STOP_MS) == 0)
		return 0;
	do
		got = read(source->descriptor, into, CHUNK);
	while (got < 0 && errno == EINTR);
	return got;
}

static pk_status append_chunk(pk_source *source, byte_array *to)
{
	if (!PK_RESERVE(*to, to->count + CHUNK + 1))
		return pk_out_of_memory(source->context);
	ssize_t got = read_chunk(source, to->at + to->count);
	if (got < 0)
		return pk_fail(source->context, (pk_where){source->name, 0}, "%s", strerror(errno));
	to->count += (size_t)got;
	source->ended = got == 0;
	return PK_OK;
}

static bool starts_with(const byte_array *text, const char *mark)
{
	return text->count >= strlen(mark) && memcmp(text->at, mark, strlen(mark)) == 0;
}

static pk_status decide_encoding(pk_source *source)
{
	byte_array *raw = &source->raw;

	while (raw->count < 4 && !source->ended)
		if (append_chunk(source, raw))
			return PK_ERROR;
	if (starts_with(raw, "PK\3\4") || starts_with(raw, "\xd0\xcf\x11\xe0") ||
	    starts_with(raw, "%PDF") || starts_with(raw, "\x89PNG"))
		return refuse_binary(source);

	bool pairs = raw->count >= 2;
	if (starts_with(raw, "\xff\xfe") || (pairs && raw->at[0] && !raw->at[1])) {
		source->encoding = UTF16_LITTLE;
	} else if (starts_with(raw, "\xfe\xff") || (pairs && !raw->at[0] && raw->at[1])) {
		source->encoding = UTF16_BIG;
	} else {
		source->encoding = BYTES;
		source->text = *raw;
		*raw = (byte_array){0};
	}
	return PK_OK;
}

static pk_status decode_utf16(pk_source *source)
{
	byte_array *raw = &source->raw, *text = &source->text;

	if (!PK_RESERVE(*text, text->count + 2 * raw->count + 1))
		return pk_out_of_memory(source->context);
	char *end = text->at + text->count;
	size_t used = pk_from_utf16(raw->at, raw->count, source->encoding == UTF16_BIG, &end);
	text->count = (size_t)(end - text->at);
	raw->count -= used;
	memmove(raw->at, raw->at + used, raw->count);
	if (raw->count >= 4 || (raw->count > 0 && source->ended))
		return refuse(source, "the UTF-16 text is damaged or cut off");
	return PK_OK;
}

/* Moves the unfinished line to the front, and brings in more of it. */
static pk_status refill(pk_source *source)
{
	byte_array *text = &source->text;

	if (source->start > 0) {
		text->count -= source->start;
		memmove(text->at, text->at + source->start, text->count);
		source->start = 0;
	}
	if (source->encoding == BYTES)
		return append_chunk(source, text);
	if (source->encoding == UNDECIDED ? decide_encoding(source)
	                                  : append_chunk(source, &source->raw))
		return PK_ERROR;
	return source->encoding == BYTES ? PK_OK : decode_utf16(source);
}

/*
 * Makes UTF-8 of a line with bytes above 127. In joined files any line may have a byte-order mark.
 */
static pk_status decode_line(pk_source *source, pk_line *line)
{
	while (line->length >= 3 && memcmp(line->text, "\xef\xbb\xbf", 3) == 0) {
		line->text += 3;
		line->length -= 3;
	}
	if (source->keeps_bytes || pk_is_utf8(line->text, line->length))
		return PK_OK;

	if (!source->legacy.at)
		pk_notice(source->context, line->where, "this is not UTF-8; read as Windows-1252");
	if (!PK_RESERVE(source->legacy, 3 * line->length + 1))
		return pk_out_of_memory(source->context);
	char *end = pk_from_windows_1252(line->text, line->length, source->legacy.at);
	*end = '\0';
	line->text = source->legacy.at;
	line->length = (size_t)(end - line->text);
	return PK_OK;
}

/* Leaves *length at the line's end, or at the end of the input, and ORs its bytes into *bits. */
static pk_status find_end(pk_source *source, size_t *length, unsigned *bits)
{
	for (;;) {
		size_t left = source->text.count - source->start;
		if (left > 0 && source->after_return) {
			source->after_return = false;
			source->start += source->text.at[source->start] == '\n';
			continue;
		}
		for (; *length < left; ++*length) {
			unsigned char c = (unsigned char)source->text.at[source->start + *length];
			if (c <= '\r' && (c == '\n' || c == '\r' || c == '\0'))
				break;
			*bits |= c;
		}
		if (*length > PK_MOST_LINE)
			return refuse(source,
			              "the line is past the limit of 1 MiB (1048576 bytes)");
		if (*length < left)
			return source->text.at[source->start + *length] ? PK_OK
			                                                : refuse_binary(source);
		if (source->ended)
			return PK_OK;
		if (refill(source))
			return PK_ERROR;
	}
}

pk_status pk_source_line(pk_source *source, pk_line *line)
{
	size_t length = 0;
	unsigned bits = 0;

	if (find_end(source, &length, &bits))
		return PK_ERROR;
	*line = (pk_line){NULL, 0, {source->name, source->line}};
	if (source->start == source->text.count)
		return PK_OK;

	char *text = source->text.at + source->start;
	bool terminated = source->start + length < source->text.count;
	source->after_return = terminated && text[length] == '\r';
	source->start += length + terminated;
	if (!terminated && text[length - 1] == '\x1a') /* the end-of-file mark of DOS */
		length--;
	text[length] = '\0';
	*line = (pk_line){text, length, {source->name, ++source->line}};
	return bits < 0x80 ? PK_OK : decode_line(source, line);
}
