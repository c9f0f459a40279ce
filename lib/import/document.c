#include "import/document.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "base/option.h"
#include "base/words.h"
#include "import/encoding.h"
#include "model/record.h"

enum {
	MOST_REMARKS = 100,
	MOST_ROWS = PK_MOST_COPIES + PK_SAMPLE_LINES /* for titles and a header */
};

/*
 * Text pasted from a web page has no-break spaces for blanks. But where a line has ordinary
 * separators too, one that stands before three digits separates thousands, and stays.
 */
static void replace_odd_blanks(char *line)
{
	bool separated = strpbrk(line, " \t;,|") != NULL;
	char *to = line;

	for (const char *from = line; *from;) {
		const char *start = from;
		bool odd = pk_next_letter(&from) == PK_NO_BREAK_SPACE;
		bool in_number = odd && separated && to > line && pk_is_digit(to[-1]) &&
		                 strspn(from, PK_DIGITS) == 3;

		if (odd && !in_number)
			*to++ = ' ';
		else
			while (start < from)
				*to++ = *start++;
	}
	*to = '\0';
}

static pk_status normalise(pk_document *document)
{
	if (pk_decode_document(document) != PK_OK)
		return PK_ERROR;
	for (size_t i = 0; i < document->lines.count; i++)
		if (strpbrk(document->lines.at[i], "\xc2\xe2"))
			replace_odd_blanks(document->lines.at[i]);
	return PK_OK;
}

pk_status pk_document_load(pk_document *document, pk_context *context, pk_source *source)
{
	size_t size = 0, rows = 0;
	pk_line line;

	*document = (pk_document){.context = context, .file = pk_source_name(source)};
	pk_source_keep_bytes(source);
	while (pk_source_line(source, &line) == PK_OK) {
		if (!line.text)
			return normalise(document);
		size += line.length + 1;
		if (size > PK_MOST_TEXT)
			return pk_fail(context, line.where, "the input passes the limit of 1 GiB");
		if (line.length && ++rows > MOST_ROWS)
			return pk_fail(context, line.where, "the input passes the limit of %d rows",
			               PK_MOST_COPIES);

		bool code_fence = strncmp(line.text, "```", 3) == 0;
		char *copy = pk_pool_text(&document->pool, line.text, code_fence ? 0 : line.length);
		if (!copy || !PK_PUSH(document->lines, copy))
			return pk_out_of_memory(context);
	}
	return PK_ERROR;
}

void pk_document_free(pk_document *document)
{
	free(document->lines.at);
	pk_pool_free(&document->pool);
}

const char *pk_columns_option(const pk_document *document)
{
	return pk_option_text(document->context, document->is_stock ? "stock-columns" : "columns");
}

const char *pk_document_line(const pk_document *document, uint32_t line)
{
	return line >= 1 && line <= document->lines.count ? document->lines.at[line - 1] : "";
}

uint32_t pk_document_next(const pk_document *document, uint32_t line)
{
	while (line++ < document->lines.count) {
		const char *text = pk_skip_blanks(pk_document_line(document, line));

		if (*text && !pk_is_comment(text))
			return line;
	}
	return 0;
}

bool pk_document_any_line(const pk_document *document, bool (*test)(const char *line))
{
	uint32_t line = 0;

	for (int seen = 0; seen < PK_SAMPLE_LINES; seen++) {
		line = pk_document_next(document, line);
		if (!line)
			break;
		if (test(pk_document_line(document, line)))
			return true;
	}
	return false;
}

/* A hint about a file of stock must name the flag that applies to it. */
static void format_message(const pk_document *document, char text[PK_MESSAGE_SIZE],
                           const char *format, va_list arguments)
{
	static const char infix[] = "stock-";
	const size_t more = sizeof infix - 1;

	vsnprintf(text, PK_MESSAGE_SIZE, format, arguments);
	for (char *flag = text; document->is_stock && (flag = strstr(flag, "--columns")) &&
	                        strlen(text) + more < PK_MESSAGE_SIZE;) {
		flag += strlen("--");
		memmove(flag + more, flag, strlen(flag) + 1);
		memcpy(flag, infix, more);
	}
}

pk_status pk_refuse(const pk_document *document, uint32_t line, const char *format, ...)
{
	char text[PK_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_message(document, text, format, arguments);
	va_end(arguments);
	return pk_fail(document->context, (pk_where){document->file, line}, "%s", text);
}

void pk_remark(pk_document *document, uint32_t line, const char *format, ...)
{
	char text[PK_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_message(document, text, format, arguments);
	va_end(arguments);
	if (++document->remarks <= MOST_REMARKS)
		pk_notice(document->context, (pk_where){document->file, line}, "%s", text);
	else
		pk_detail(document->context, "%s:%" PRIu32 ": %s", document->file, line, text);
}

void pk_sum_up_remarks(const pk_document *document)
{
	if (document->remarks > MOST_REMARKS)
		pk_notice(document->context, (pk_where){document->file, 0},
		          "%zu more rows were left out or renamed; --verbose lists them",
		          document->remarks - MOST_REMARKS);
}

void pk_explain(const pk_document *document, uint32_t line, const char *format, ...)
{
	char text[PK_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	format_message(document, text, format, arguments);
	va_end(arguments);
	pk_notice(document->context, (pk_where){document->file, line}, "%s", text);
}
