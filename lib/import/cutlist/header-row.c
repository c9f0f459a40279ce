/* The separator is the one under which most rows have their sides where the header says. */
#include "import/cutlist/header-row.h"

#include <string.h>

static const char separators[] = {'\t', ';', ',', '|', PK_BY_GAPS, PK_BY_BLANKS, PK_BY_SIGNS};

/*
 * Where blanks separate cells, a comment may name the columns after its sign, a colon or a bracket,
 * as in "# Parts (count width height)". Drops what stands before them.
 */
static void drop_comment_opening(const pk_cell_table *table, pk_table_row *row)
{
	bool numbers_rows = row + 1 < table->rows.at + table->rows.count &&
	                    row[1].count == row->count && !strcmp(pk_cell(table, row + 1, 0), "1");
	const char *sign = pk_cell(table, row, 0);
	uint32_t opening = pk_is_among(sign, "#|//|%|;|--|*");

	if (!pk_table_uses_blanks(table) || !(opening || pk_is_comment(sign)) ||
	    (numbers_rows && !strcmp(sign, "#")))
		return;
	for (uint32_t i = 1; i + 1 < row->count; i++) {
		const char *cell = pk_cell(table, row, i),
			   *colon = strrchr(pk_cell(table, row, i - 1), ':');

		if ((*cell == '(' && !strchr(cell, ')')) || (colon && !colon[1]))
			opening = i;
	}
	row->first += opening;
	row->count -= opening;
}

/* A comment is prose if it has the small words of a sentence, or the next row does not fit it. */
static bool comment_names_columns(const pk_table_columns *columns, const pk_cell_table *table,
                                  const pk_table_row *comment)
{
	const pk_table_row *next = comment + 1, *end = table->rows.at + table->rows.count;
	bool all_known = true;

	while (next < end && next - comment < PK_SAMPLE_LINES &&
	       pk_is_comment(pk_cell(table, next, 0)))
		next++;
	if (next == end)
		return false;
	for (uint32_t i = 0; i < columns->count; i++) {
		const char *word = pk_cell(table, comment, i);

		if (pk_is_among(word, "and|then|by|are|is|in|of|the") ||
		    (pk_is_among(word, "x") && columns->of[PK_ROLE_Y] == PK_NONE))
			return false;
		all_known &= columns->headings[i].priority > PK_GUESSED;
	}
	if (next->count == comment->count)
		return true;
	if (!pk_table_uses_blanks(table))
		return columns->headings[columns->x].priority > PK_GUESSED;
	return all_known &&
	       next->count + (columns->of[PK_ROLE_NAME] == columns->count - 1) >= comment->count;
}

/*
 * A comment such as "# width height count" is left to the reader of bare lists, which allows more.
 */
static bool describes_bare_list(const pk_table_columns *columns)
{
	return columns->x == 0 && columns->y == 1 && columns->count <= 4 &&
	       !columns->headings[0].unit && !columns->headings[1].unit &&
	       (columns->count < 3 || columns->of[PK_ROLE_COUNT] == 2 ||
	        columns->of[PK_ROLE_NAME] == 2);
}

/* A weak header, such as "All sizes in mm", needs sizes in one of the two rows beneath it. */
static bool is_confirmed_header(const pk_table_columns *columns, const pk_cell_table *table,
                                const pk_table_row *header)
{
	const pk_table_row *end = table->rows.at + table->rows.count;

	if (columns->x != columns->y && columns->headings[columns->x].priority > PK_GUESSED)
		return true;
	for (const pk_table_row *row = header + 1; row < end && row - header <= 2; row++)
		if (pk_row_has_sides(columns, table, row))
			return true;
	return false;
}

bool pk_is_header_row(pk_table_columns *columns, const pk_column_rules *rules,
                      const pk_cell_table *table, pk_table_row *row)
{
	pk_table_row whole = *row;

	if (rules->in_order)
		return false;

	const char *first = pk_cell(table, row, 0);
	bool is_comment = pk_is_comment(first) && (first[1] || pk_table_uses_blanks(table));
	drop_comment_opening(table, row);
	if (pk_columns_find(columns, rules, table, row) &&
	    is_confirmed_header(columns, table, row) &&
	    (!is_comment || comment_names_columns(columns, table, row)) &&
	    !(is_comment && row->count < whole.count && describes_bare_list(columns)))
		return true;
	*row = whole;
	return false;
}

/* Rows that are aligned with tabs may have several between two cells, but lack no cell. */
static bool suits_tabs(const pk_document *document, const pk_cell_table *table,
                       const pk_table_columns *columns, const pk_table_row *row)
{
	return !pk_table_uses_blanks(table) || !columns->header ||
	       !strchr(pk_skip_blanks(pk_document_line(document, columns->header->line)), '\t') ||
	       !strchr(pk_document_line(document, row->line), '\t') ||
	       (table->separator == PK_BY_GAPS && row->count == columns->count);
}

/* Two points for each row with its sides in place, and one for a header with real separators. */
static size_t score_table(const pk_document *document, const pk_column_rules *rules,
                          pk_cell_table *table)
{
	pk_table_columns columns, next;
	bool known = rules->in_order && pk_columns_find(&columns, rules, NULL, NULL);
	size_t score = 0;

	for (pk_table_row *row = table->rows.at; row < table->rows.at + table->rows.count; row++) {
		if (known && pk_row_has_sides(&columns, table, row)) {
			score += suits_tabs(document, table, &columns, row) ? 2 : 0;
		} else if (pk_is_header_row(&next, rules, table, row)) {
			columns = next;
			known = true;
			score |= !pk_table_uses_blanks(table) && row->count > 1;
		}
	}
	return score;
}

char pk_find_table_separator(const pk_document *document, const pk_column_rules *rules)
{
	char declared = pk_declared_separator(document), best = 0;
	const char *candidates = declared ? &declared : separators;
	size_t best_score = 0;

	for (size_t i = 0; i < (declared ? 1 : sizeof separators); i++) {
		char separator = candidates[i];
		pk_pool pool = {0};
		pk_cell_table table;
		bool split = pk_table_split(&table, document, &pool, separator, PK_SAMPLE_LINES);
		size_t score = split && table.rows.count ? score_table(document, rules, &table) : 0;

		if (score > best_score) {
			best_score = score;
			best = separator;
		}
		pk_table_free(&table);
		pk_pool_free(&pool);
	}
	return best;
}
