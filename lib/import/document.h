/* A foreign file, held whole: how to read one of its lines can depend on any other. */
#ifndef PK_IMPORT_DOCUMENT_H
#define PK_IMPORT_DOCUMENT_H

#include "text/source.h"

/* A format is told from so many lines at the top. */
enum { PK_SAMPLE_LINES = 200 };

typedef struct {
	pk_context *context;
	const char *file;
	pk_pool pool;
	PK_ARRAY(const char *) lines;
	size_t remarks;
	bool format_given; /* by the user, which settles some doubts */
} pk_document;

/* The document is to be freed whatever the status. */
pk_status pk_document_load(pk_document *document, pk_context *context, pk_source *source);
void pk_document_free(pk_document *document);

/* Lines count from 1, and those past the end are empty. */
const char *pk_document_line(const pk_document *document, uint32_t line);

/* The next line after this one that is neither blank nor a # comment, or 0. */
uint32_t pk_document_next(const pk_document *document, uint32_t line);

/* Whether the test holds for any such line near the top. */
bool pk_document_any_line(const pk_document *document, bool (*test)(const char *line));

pk_status pk_refuse(const pk_document *document, uint32_t line, const char *format, ...)
	PK_PRINTF(3);

/* Says how something was read that another reader might have taken otherwise. */
void pk_explain(const pk_document *document, uint32_t line, const char *format, ...) PK_PRINTF(3);

/* Says that a row is left out or renamed. Past the first hundred, these are details. */
void pk_remark(pk_document *document, uint32_t line, const char *format, ...) PK_PRINTF(3);
void pk_sum_up_remarks(const pk_document *document);

#endif
