/*
 * A file in another format than pk, held whole, since how to read one line can depend on any other.
 */
#ifndef PK_IMPORT_DOCUMENT_H
#define PK_IMPORT_DOCUMENT_H

#include "text/source.h"

/* How many lines at the top are examined to recognise a format. */
enum { PK_SAMPLE_LINES = 200 };

typedef struct {
	pk_context *context;
	const char *file;
	pk_pool pool;
	PK_ARRAY(char *) lines;
	size_t remarks;    /* calls of pk_remark() so far */
	bool format_given; /* by --format, so that less is refused as ambiguous */
	bool is_stock;     /* the file that --stock names */
} pk_document;

/* The document is to be freed whatever the status. */
pk_status pk_document_load(pk_document *document, pk_context *context, pk_source *source);
void pk_document_free(pk_document *document);

/* The value of --columns, or for a file of stock that of --stock-columns; or NULL. */
const char *pk_columns_option(const pk_document *document);

/* Lines count from 1, and those past the end are empty. */
const char *pk_document_line(const pk_document *document, uint32_t line);

/* The next line after this one that is neither blank nor a comment, or 0. */
uint32_t pk_document_next(const pk_document *document, uint32_t line);

/* Whether the test holds for one of the first PK_SAMPLE_LINES such lines. */
bool pk_document_any_line(const pk_document *document, bool (*test)(const char *line));

/* Reports an error at a line, or at the whole file for line 0, and returns PK_ERROR. */
pk_status pk_refuse(const pk_document *document, uint32_t line, const char *format, ...)
	PK_PRINTF(3);

/* A notice of how something was read that could have been read otherwise. */
void pk_explain(const pk_document *document, uint32_t line, const char *format, ...) PK_PRINTF(3);

/* A notice that a row is left out or renamed. Past the first hundred, only --verbose shows them. */
void pk_remark(pk_document *document, uint32_t line, const char *format, ...) PK_PRINTF(3);
/* Says how many remarks were not shown. */
void pk_sum_up_remarks(const pk_document *document);

#endif
