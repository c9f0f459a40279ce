#include "text/output.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

#include "base/decimal.h"

void pk_output_start(pk_output *out, FILE *file)
{
	out->file = file;
	out->error = 0;
	out->used = 0;
}

static void note_failure(pk_output *out)
{
	out->error = errno ? errno : EIO;
}

static void send(pk_output *out, const char *bytes, size_t length)
{
	if (!out->error && fwrite(bytes, 1, length, out->file) != length)
		note_failure(out);
}

static void drain(pk_output *out)
{
	send(out, out->buffer, out->used);
	out->used = 0;
}

static char *room_for(pk_output *out, size_t length)
{
	if (length > sizeof out->buffer - out->used)
		drain(out);
	return out->buffer + out->used;
}

static void advance_to(pk_output *out, const char *end)
{
	out->used = (size_t)(end - out->buffer);
}

pk_status pk_output_flush(pk_context *context, pk_output *out)
{
	drain(out);
	if (!out->error && fflush(out->file) != 0)
		note_failure(out);
	if (out->error)
		return pk_fail(context, PK_NOWHERE, "cannot write: %s", strerror(out->error));
	return PK_OK;
}

void pk_put_bytes(pk_output *out, const char *bytes, size_t length)
{
	char *to = room_for(out, length);

	if (length > sizeof out->buffer)
		send(out, bytes, length);
	else
		advance_to(out, (char *)memcpy(to, bytes, length) + length);
}

void pk_put(pk_output *out, const char *text)
{
	pk_put_bytes(out, text, strlen(text));
}

void pk_put_char(pk_output *out, char c)
{
	*room_for(out, 1) = c;
	out->used++;
}

void pk_put_whole(pk_output *out, uint64_t number)
{
	advance_to(out, pk_format_whole(room_for(out, PK_DECIMAL_SIZE), number));
}

void pk_put_length(pk_output *out, pk_len length)
{
	advance_to(out, pk_format_length(room_for(out, PK_DECIMAL_SIZE), length));
}

void pk_put_value(pk_output *out, pk_wide value)
{
	advance_to(out, pk_format_decimal(room_for(out, PK_DECIMAL_SIZE), value, PK_VALUE_PLACES));
}

void pk_put_format(pk_output *out, const char *format, ...)
{
	va_list arguments;

	drain(out);
	va_start(arguments, format);
	if (!out->error && vfprintf(out->file, format, arguments) < 0)
		note_failure(out);
	va_end(arguments);
}
