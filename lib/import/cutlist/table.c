/* CSV as RFC 4180 has it, but a quote is special only round a whole cell: 71 1/4" is text. */
#include "import/cutlist/table.h"

#include <string.h>

#include "model/numeral.h"

typedef struct {
	pk_cell_table *table;
	const pk_document *document;
	pk_pool *pool;
	const char *at;
	uint32_t line;
	PK_ARRAY(char) quoted;
	bool filled; /* the row holds more than blanks and ruled lines */
	bool failed;
} table_splitter;

char pk_declared_separator(const pk_document *document)
{
	const char *line = pk_document_line(document, 1);

	line += *line == '"';
	if (strlen(line) < 5 || !pk_substring_among((pk_substring){line, 4}, "sep=") ||
	    !strchr(",;\t|:~^ ", line[4]))
		return 0;
	return line[4];
}

static void add_cell(table_splitter *splitter, const char *start, const char *end)
{
	pk_substring text = pk_trim(start, end);
	const char *cell = text.length ? pk_pool_text(splitter->pool, text.text, text.length) : "";

	if (cell && PK_PUSH(splitter->table->cells, cell))
		splitter->filled |= cell[strspn(cell, "-=:+|")] != '\0';
	else
		splitter->failed = true;
}

static const char *skip_padding(const table_splitter *splitter, const char *text)
{
	while (pk_is_blank(*text) && *text != splitter->table->separator)
		text++;
	return text;
}

static bool ends_cell(const table_splitter *splitter, const char *text)
{
	if (pk_table_uses_blanks(splitter->table))
		return !*text || pk_is_blank(*text);
	text = skip_padding(splitter, text);
	return !*text || *text == splitter->table->separator;
}

/* A stray quote and a later inch mark would otherwise swallow the rows between them. */
static bool looks_like_row(const table_splitter *splitter, const char *text)
{
	int numbers = 0;

	while ((text = strchr(text, splitter->table->separator)))
		numbers += pk_is_digit(*pk_skip_blanks(++text));
	return numbers >= 2;
}

/* False if the quote that begins the cell does not enclose it. */
static bool take_quoted(table_splitter *splitter, const char *quote)
{
	const char *at = quote + 1;
	uint32_t line = splitter->line;

	for (splitter->quoted.count = 0; *at != '"' || at[1] == '"';) {
		splitter->failed |= !PK_PUSH(splitter->quoted, *at ? *at : '\n');
		if (*at) {
			at += *at == '"' ? 2 : 1;
			continue;
		}
		if (pk_table_uses_blanks(splitter->table))
			return false;
		if (line == splitter->document->lines.count ||
		    (line == splitter->line && looks_like_row(splitter, quote))) {
			splitter->table->open_quote = splitter->line;
			return false;
		}
		at = pk_document_line(splitter->document, ++line);
	}
	if (!ends_cell(splitter, at + 1)) {
		splitter->table->open_quote = line > splitter->line ? splitter->line : 0;
		return false;
	}

	const char *text = splitter->quoted.count ? splitter->quoted.at : "";
	add_cell(splitter, text, text + splitter->quoted.count);
	splitter->at = skip_padding(splitter, at + 1);
	splitter->line = line;
	return true;
}

static void split_at_separators(table_splitter *splitter)
{
	const char separator[] = {splitter->table->separator, '\0'};

	do {
		const char *start = skip_padding(splitter, splitter->at);

		/* ="0012" is how text is shielded from a spreadsheet. Few who write tabs quote
		 * cells. */
		const char *quote = start + (*start == '=');
		if (*quote != '"' || (*separator == '\t' && !quote[1]) ||
		    !take_quoted(splitter, quote)) {
			splitter->at = start + strcspn(start, separator);
			add_cell(splitter, start, splitter->at);
		}
	} while (!splitter->table->open_quote && *splitter->at++);
}

/* The end of a cell under PK_BY_GAPS. */
static const char *end_of_words(const char *text)
{
	while (*text && *text != '\t' && !(*text == ' ' && pk_is_blank(text[1])))
		text++;
	return text;
}

/* The end of a cell under PK_BY_BLANKS or PK_BY_SIGNS. */
static const char *end_of_word(const char *text, bool at_signs)
{
	pk_numeral numeral;
	const char *end = at_signs ? pk_scan_numeral(text, PK_IN_LINE, &numeral)
	                           : pk_scan_size(text, PK_IN_LINE).end;

	if (end && end > text && (!*end || pk_is_blank(*end) || (at_signs && pk_scan_times(end))))
		return end;
	end = text + strcspn(text, PK_BLANKS);

	/* A heading keeps its unit. */
	const char *next = pk_skip_blanks(end);
	pk_substring inside = {next + 1,
	                       *next && strchr("([", *next) ? strcspn(next + 1, ")] \t") : 0};
	return pk_unit_named(inside) ? next + strcspn(next, PK_BLANKS) : end;
}

static void split_at_blanks(table_splitter *splitter)
{
	char separator = splitter->table->separator;
	pk_numeral numeral;

	while (*(splitter->at = pk_skip_blanks(splitter->at))) {
		const char *start = splitter->at;
		const char *after_sign = separator == PK_BY_SIGNS ? pk_scan_times(start) : NULL;

		if (after_sign && pk_scan_numeral(pk_skip_blanks(after_sign), PK_IN_LINE, &numeral))
			start = pk_skip_blanks(after_sign);
		if (*start == '"' && take_quoted(splitter, start))
			continue;
		splitter->at = separator == PK_BY_GAPS
		                       ? end_of_words(start)
		                       : end_of_word(start, separator == PK_BY_SIGNS);
		add_cell(splitter, start, splitter->at);
	}
}

bool pk_table_split(pk_cell_table *table, const pk_document *document, pk_pool *pool,
                    char separator, size_t most_rows)
{
	table_splitter splitter = {.table = table, .document = document, .pool = pool};

	*table = (pk_cell_table){.separator = separator};
	splitter.line = pk_declared_separator(document) ? 1 : 0;
	while (splitter.line++ < document->lines.count && table->rows.count < most_rows) {
		pk_table_row row = {.first = table->cells.count, .line = splitter.line};

		splitter.at = pk_document_line(document, splitter.line);
		splitter.filled = false;
		if (separator == PK_UNDIVIDED)
			add_cell(&splitter, splitter.at, strchr(splitter.at, '\0'));
		else if (pk_table_uses_blanks(table))
			split_at_blanks(&splitter);
		else
			split_at_separators(&splitter);
		if (splitter.failed || table->open_quote)
			break;
		row.count = (uint32_t)(table->cells.count - row.first);
		if (splitter.filled)
			splitter.failed = !PK_PUSH(table->rows, row);
		else
			table->cells.count = row.first;
	}
	free(splitter.quoted.at);
	return !splitter.failed;
}

pk_status pk_table_read(pk_cell_table *table, pk_document *document, char separator)
{
	if (!pk_table_split(table, document, &document->pool, separator, SIZE_MAX))
		return pk_out_of_memory(document->context);
	if (table->open_quote)
		return pk_refuse(document, table->open_quote,
		                 "a cell opens with a quote that is not closed");
	return PK_OK;
}

void pk_table_free(pk_cell_table *table)
{
	free(table->cells.at);
	free(table->rows.at);
}
