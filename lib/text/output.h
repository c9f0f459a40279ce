/* Buffered text output that avoids printf() for numbers. A failure is reported by the flush. */
#ifndef PK_TEXT_OUTPUT_H
#define PK_TEXT_OUTPUT_H

#include "base/context.h"

typedef struct {
	FILE *file;
	int error; /* an errno value, or 0 */
	size_t used;
	char buffer[1 << 15];
} pk_output;

void pk_output_start(pk_output *out, FILE *file);
pk_status pk_output_flush(pk_context *context, pk_output *out);

void pk_put_bytes(pk_output *out, const char *bytes, size_t length);
void pk_put(pk_output *out, const char *text);
void pk_put_char(pk_output *out, char c);
void pk_put_whole(pk_output *out, uint64_t number);
void pk_put_length(pk_output *out, pk_len length);
void pk_put_value(pk_output *out, pk_wide value);
void pk_put_format(pk_output *out, const char *format, ...) PK_PRINTF(2);

#endif
