/* CSV as RFC 4180 has it, but a quote is special only round a whole cell: 71 1/4" is text. */
#include "import/cutlist/table.h"

#include <string.h>

#include "import/numeral.h"

typedef struct {
	pk_table *table;
	const pk_document *document;
	pk_pool *pool;
	const char *at;
	uint32_t line;
	PK_ARRAY(char) quoted;
	bool filled; /* the row has more than blanks and rules */
	bool failed;
} splitter;

char pk_declared_separator(const pk_document *document)
{
	const char *line = pk_document_line(document, 1);

	line += *line == '"';
	if (strlen(line) < 5 || !pk_span_among((pk_span){line, 4}, "sep=") ||
	    !strchr(",;\t|:~^ ", line[4]))
		return 0;
	return line[4];
}

static void add_cell(splitter *split, const char *start, const char *end)
{
	pk_span text = pk_trim(start, end);
	const char *cell = text.length ? pk_pool_text(split->pool, text.text, text.length) : "";

	if (cell && PK_PUSH(split->table->cells, cell))
		split->filled |= cell[strspn(cell, "-=:+|")] != '\0';
	else
		split->failed = true;
}

static const char *skip_padding(const splitter *split, const char *text)
{
	while (pk_is_blank(*text) && *text != split->table->separator)
		text++;
	return text;
}

static bool ends_cell(const splitter *split, const char *text)
{
	if (pk_table_is_typed(split->table))
		return !*text || pk_is_blank(*text);
	text = skip_padding(split, text);
	return !*text || *text == split->table->separator;
}

/* A stray quote and a later inch mark would otherwise swallow the rows between them. */
static bool looks_like_row(const splitter *split, const char *text)
{
	int numbers = 0;

	while ((text = strchr(text, split->table->separator)))
		numbers += pk_is_digit(*pk_skip_blanks(++text));
	return numbers >= 2;
}

/* False if the quote that begins the cell does not enclose it. */
static bool take_quoted(splitter *split, const char *quote)
{
	const char *at = quote + 1;
	uint32_t line = split->line;

	for (split->quoted.count = 0; *at != '"' || at[1] == '"';) {
		split->failed |= !PK_PUSH(split->quoted, *at ? *at : '\n');
		if (*at) {
			at += *at == '"' ? 2 : 1;
			continue;
		}
		if (pk_table_is_typed(split->table))
			return false;
		if (line == split->document->lines.count ||
		    (line == split->line && looks_like_row(split, quote))) {
			split->table->open_quote = split->line;
			return false;
		}
		at = pk_document_line(split->document, ++line);
	}
	if (!ends_cell(split, at + 1)) {
		split->table->open_quote = line > split->line ? split->line : 0;
		return false;
	}

	const char *text = split->quoted.count ? split->quoted.at : "";
	add_cell(split, text, text + split->quoted.count);
	split->at = skip_padding(split, at + 1);
	split->line = line;
	return true;
}

static void split_at_separators(splitter *split)
{
	const char separator[] = {split->table->separator, '\0'};

	do {
		const char *start = skip_padding(split, split->at);

		/* ="0012" is how text is shielded from a spreadsheet. */
		const char *quote = start + (*start == '=');
		if (*quote != '"' || !take_quoted(split, quote)) {
			split->at = start + strcspn(start, separator);
			add_cell(split, start, split->at);
		}
	} while (!split->table->open_quote && *split->at++);
}

static const char *end_of_words(const char *text)
{
	while (*text && *text != '\t' && !(*text == ' ' && pk_is_blank(text[1])))
		text++;
	return text;
}

static const char *end_of_word(const char *text, bool at_signs)
{
	pk_numeral numeral;
	const char *end = at_signs ? pk_scan_numeral(text, PK_IN_LINE, &numeral)
	                           : pk_scan_product(text, PK_IN_LINE).end;

	if (end && end > text && (!*end || pk_is_blank(*end) || (at_signs && pk_scan_times(end))))
		return end;
	end = text + strcspn(text, PK_BLANKS);

	/* A heading keeps its unit. */
	const char *next = pk_skip_blanks(end);
	pk_span inside = {next + 1, *next && strchr("([", *next) ? strcspn(next + 1, ")] \t") : 0};
	return pk_scale_named(inside) ? next + strcspn(next, PK_BLANKS) : end;
}

static void split_at_blanks(splitter *split)
{
	char separator = split->table->separator;
	pk_numeral numeral;

	while (*(split->at = pk_skip_blanks(split->at))) {
		const char *start = split->at;
		const char *after_sign = separator == PK_BY_SIGNS ? pk_scan_times(start) : NULL;

		if (after_sign && pk_scan_numeral(pk_skip_blanks(after_sign), PK_IN_LINE, &numeral))
			start = pk_skip_blanks(after_sign);
		if (*start == '"' && take_quoted(split, start))
			continue;
		split->at = separator == PK_BY_GAPS ? end_of_words(start)
		                                    : end_of_word(start, separator == PK_BY_SIGNS);
		add_cell(split, start, split->at);
	}
}

bool pk_table_split(pk_table *table, const pk_document *document, pk_pool *pool, char separator,
                    size_t most_rows)
{
	splitter split = {.table = table, .document = document, .pool = pool};

	*table = (pk_table){.separator = separator};
	split.line = pk_declared_separator(document) ? 1 : 0;
	while (split.line++ < document->lines.count && table->rows.count < most_rows) {
		pk_row row = {.first = table->cells.count, .line = split.line};

		split.at = pk_document_line(document, split.line);
		split.filled = false;
		if (separator == PK_UNDIVIDED)
			add_cell(&split, split.at, strchr(split.at, '\0'));
		else if (pk_table_is_typed(table))
			split_at_blanks(&split);
		else
			split_at_separators(&split);
		if (split.failed || table->open_quote)
			break;
		row.count = (uint32_t)(table->cells.count - row.first);
		if (split.filled)
			split.failed = !PK_PUSH(table->rows, row);
		else
			table->cells.count = row.first;
	}
	free(split.quoted.at);
	return !split.failed;
}

pk_status pk_table_read(pk_table *table, pk_document *document, char separator)
{
	if (!pk_table_split(table, document, &document->pool, separator, SIZE_MAX))
		return pk_out_of_memory(document->context);
	if (table->open_quote)
		return pk_refuse(document, table->open_quote,
		                 "a cell opens with a quote that is not closed");
	return PK_OK;
}

void pk_table_free(pk_table *table)
{
	free(table->cells.at);
	free(table->rows.at);
}
