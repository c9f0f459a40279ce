/*
 * Lines of text, as UTF-8, from whatever an editor or a spreadsheet saved: UTF-8, UTF-16 or
 * Windows-1252, with or without a byte-order mark, and with any line ends.
 */
#ifndef PK_TEXT_SOURCE_H
#define PK_TEXT_SOURCE_H

#include "base/context.h"

typedef struct pk_source pk_source;

/* It ends in a NUL and holds no other. The caller may change it, until it asks for the next. */
typedef struct {
	char *text; /* NULL at the end of the input */
	size_t length;
	pk_where where;
} pk_line;

/* NULL means out of memory, which is reported. */
pk_source *pk_source_open(pk_context *context, int descriptor, const char *name);
pk_source *pk_source_open_text(pk_context *context, const char *text, size_t size,
                               const char *name);

/* From now on, a line that is not UTF-8 comes as it is, and is not taken for Windows-1252. */
void pk_source_keep_bytes(pk_source *source);

/* Fails on a read error, a line past the limit, and what is not text, such as a workbook. */
pk_status pk_source_line(pk_source *source, pk_line *line);
const char *pk_source_name(const pk_source *source);
void pk_source_close(pk_source *source);

#endif
