/*
 * Cut lists: tables whose columns a header or --columns names. A file may hold several tables, one
 * below the other, such as the parts and the stock.
 */
#include <string.h>

#include "base/option.h"
#include "import/cutlist/ambiguous-columns.h"
#include "import/cutlist/header-row.h"
#include "import/cutlist/keywords.h"
#include "import/cutlist/rows.h"
#include "import/cutlist/skipped-rows.h"
#include "import/cutlist/unread-columns.h"
#include "import/formats.h"

bool pk_is_cut_list(const pk_document *document)
{
	pk_column_rules rules;

	if (pk_columns_option(document))
		return true;

	bool found = pk_column_rules_open(&rules, document) != PK_OK ||
	             pk_find_table_separator(document, &rules);
	pk_column_rules_close(&rules);
	return found;
}

/* A title such as "Stock" or "Parts" says what the rows below it are. */
static bool read_subtitle(pk_cut_list_reader *list, const pk_table_row *row)
{
	const char *only = pk_only_cell(&list->table, row);
	bool uses_blanks = pk_table_uses_blanks(&list->table);
	const char *text = uses_blanks ? pk_document_line(list->document, row->line) : only;
	pk_row_type row_type =
		text && !strpbrk(text, PK_DIGITS) ? pk_row_type_of(text) : PK_TYPE_OTHER;

	if (row_type == PK_TYPE_OTHER && !list->document->is_stock && pk_mentions_stock(text))
		pk_explain(list->document, row->line,
		           "if the rows under this title are stock, make the title Stock");
	if (row_type != PK_TYPE_PART && row_type <= PK_TYPE_BOARD)
		return false;
	list->in_stock = row_type != PK_TYPE_PART;
	list->just_titled = true;
	return true;
}

/* A line above the table is skipped in silence, unless it holds a number, as a part would. */
static void read_title(pk_cut_list_reader *list, const pk_table_row *row)
{
	const char *line = pk_document_line(list->document, row->line);
	const pk_written_unit *unit = pk_unit_of_title(line);
	bool numbers = false;

	for (uint32_t i = 0; i < row->count; i++) {
		pk_size_text size = pk_scan_size(pk_cell(&list->table, row, i), PK_IN_CELL);
		numbers |= size.count && !*size.end;
	}
	if (unit)
		list->title_unit = unit;
	if (numbers)
		pk_remark(list->document, row->line, "%s is left out: it stands above the table",
		          pk_quote(line).text);
	read_subtitle(list, row);
}

/* A row of units under the header. */
static bool read_units(pk_cut_list_reader *list, const pk_table_row *row)
{
	pk_table_columns *columns = &list->columns;
	const uint32_t sizes[] = {columns->x, columns->y, columns->of[PK_ROLE_THICKNESS]};
	const pk_written_unit *units[PK_COUNT(sizes)];

	for (size_t i = 0; i < PK_COUNT(sizes); i++) {
		const char *cell = pk_cell(&list->table, row, sizes[i]);
		pk_plain_words plain = pk_plain_words_of(cell);

		units[i] = pk_unit_named((pk_substring){plain.text, strlen(plain.text)});
		if (i < 2 && !units[i] && strcmp(cell, "-") != 0)
			return false;
	}
	for (size_t i = 0; i < PK_COUNT(sizes); i++)
		if (units[i])
			columns->headings[sizes[i]].unit = units[i];
	return units[0] || units[1];
}

/* Whether some rows have the type "part", or none. The type "sheet" then means stock. */
static bool types_mark_stock(const pk_cut_list_reader *list, const pk_table_row *rows, size_t count)
{
	for (size_t i = 0; i < count && list->columns.of[PK_ROLE_TYPE] != PK_NONE; i++) {
		const char *type = pk_cell_for(list, &rows[i], PK_ROLE_TYPE);

		if ((!*type || pk_row_type_of(type) == PK_TYPE_PART) &&
		    pk_row_has_sides(&list->columns, &list->table, &rows[i]))
			return true;
	}
	return false;
}

static bool may_hold_stock(const pk_cut_list_reader *list, const pk_table_row *rows, size_t count)
{
	bool found = list->document->is_stock || list->in_stock || list->columns.of_stock;
	bool marked = list->columns.of[PK_ROLE_TYPE] != PK_NONE ||
	              list->columns.of[PK_ROLE_STOCK] != PK_NONE;

	for (const pk_table_row *row = rows; row < rows + count && !found; row++)
		found = pk_names_stock(pk_cell(&list->table, row, 0)) ||
		        pk_names_stock(pk_cell_for(list, row, PK_ROLE_NAME)) ||
		        (marked &&
		         (pk_row_type_of(pk_cell_for(list, row, PK_ROLE_TYPE)) >= PK_TYPE_BOARD ||
		          pk_yes_no_of(pk_cell_for(list, row, PK_ROLE_STOCK)) == PK_SAYS_YES));
	return found;
}

/* A header that is repeated, as at the top of each page, is reported once. */
static pk_status settle_columns(pk_cut_list_reader *list, const pk_table_row *rows, size_t count)
{
	const pk_table_row *header = list->columns.header, *before = list->reported;
	pk_table_section section = {&list->columns, list->document, &list->table, rows, count};

	if (pk_resolve_columns(&section) != PK_OK)
		return PK_ERROR;
	list->types_mark_stock = types_mark_stock(list, rows, count);
	list->reported = header;
	if (header && before &&
	    !strcmp(pk_document_line(list->document, header->line),
	            pk_document_line(list->document, before->line)))
		return PK_OK;
	return pk_report_columns(&section, may_hold_stock(list, rows, count));
}

/* The header of a table without sizes, such as one of hardware: its numbers are no sides. */
static bool heads_other_table(const pk_cut_list_reader *list, const pk_column_rules *rules,
                              const pk_table_row *row)
{
	size_t known = 0;

	if (rules->in_order || pk_table_uses_blanks(&list->table) ||
	    pk_is_comment(pk_cell(&list->table, row, 0)) || row - 1 == list->columns.header ||
	    !pk_holds_words_only(list, row))
		return false;
	for (uint32_t i = 0; i < row->count; i++) {
		pk_heading heading = pk_heading_of(&rules->known, pk_cell(&list->table, row, i));

		known += heading.priority > PK_GUESSED && strlen(pk_cell(&list->table, row, i)) > 1;
	}
	return known >= 2;
}

static pk_status read_rows(pk_cut_list_reader *list, const pk_table_row *first,
                           const pk_table_row *end)
{
	const pk_table_row *header = list->columns.header;
	pk_listed_table table = {list->parts.rows.count, header ? header->line : 0};
	pk_status status = first < end ? settle_columns(list, first, (size_t)(end - first)) : PK_OK;

	for (const pk_table_row *row = first; row < end && status == PK_OK; row++) {
		if (pk_row_has_sides(&list->columns, &list->table, row))
			status = pk_read_part_row(list, row);
		else if (!read_subtitle(list, row) && !(row == first && read_units(list, row)))
			status = pk_read_other_row(list, row);
	}
	if (status == PK_OK && list->parts.rows.count > table.first_part &&
	    !PK_PUSH(list->parts.tables, table))
		return pk_out_of_memory(list->document->context);
	return status;
}

/* Reads from *row up to the next header, which it leaves in list->columns, or to the end. */
static pk_status read_section(pk_cut_list_reader *list, const pk_column_rules *rules,
                              pk_table_row **row)
{
	pk_table_row *end = *row, *last = list->table.rows.at + list->table.rows.count;
	const pk_table_row *other_table = NULL;
	pk_table_columns next;

	for (; end < last; end++) {
		if (pk_row_has_sides(&list->columns, &list->table, end))
			continue;
		if (pk_is_header_row(&next, rules, &list->table, end))
			break;
		if (!other_table && heads_other_table(list, rules, end))
			other_table = end;
	}
	if (read_rows(list, *row, other_table ? other_table : end) != PK_OK)
		return PK_ERROR;
	if (other_table) {
		pk_remark(
			list->document, other_table->line,
			"the table from here to line %u is left out: its header names no two sides",
			end[-1].line);
		read_subtitle(list, end - 1);
	}
	list->in_stock &= list->just_titled;
	if (end < last)
		list->columns = next;
	*row = end < last ? end + 1 : NULL;
	return PK_OK;
}

/* Under --columns, a row at the top is a title or a header if neither side begins like a number. */
static bool is_above_table(pk_cut_list_reader *list, const pk_column_rules *rules,
                           const pk_table_row *row)
{
	pk_table_columns *columns = &list->columns;
	const uint32_t sides[] = {columns->x, columns->y};
	const char *cells[PK_COUNT(sides)];
	pk_numeral numeral;

	for (size_t i = 0; i < PK_COUNT(sides); i++) {
		cells[i] = pk_column_cell(columns, &list->table, row, sides[i]);
		if (pk_scan_numeral(cells[i], PK_IN_CELL, &numeral) &&
		    *pk_cell(&list->table, row, 0) != '#')
			return false;
	}
	for (size_t i = 0; i < PK_COUNT(sides); i++)
		if (!columns->headings[sides[i]].unit)
			columns->headings[sides[i]].unit =
				pk_heading_of(&rules->known, cells[i]).unit;
	return true;
}

static pk_status read_table(pk_cut_list_reader *list, const pk_column_rules *rules)
{
	pk_table_row *row = list->table.rows.at, *last = row + list->table.rows.count;
	pk_status status = PK_OK;

	if (rules->in_order)
		pk_columns_find(&list->columns, rules, NULL, NULL);
	while (row < last &&
	       (rules->in_order ? is_above_table(list, rules, row)
	                        : !pk_is_header_row(&list->columns, rules, &list->table, row)))
		read_title(list, row++);
	if (row == last)
		return PK_OK;
	row += !rules->in_order;
	while (row && status == PK_OK)
		status = read_section(list, rules, &row);
	return status;
}

static pk_status refuse_table(const pk_document *document, const pk_column_rules *rules)
{
	const char *why = "no header names two sides, such as length and width; list the columns "
			  "in order with --columns";

	if (rules->in_order)
		why = "no row has sizes where --columns says";
	else if (rules->assignments.count)
		why = "no header has two sides and the headings that --columns names";
	return pk_refuse(document, pk_document_next(document, 0), "%s", why);
}

pk_status pk_read_cut_list(pk_listing *listing)
{
	pk_cut_list_reader list = {.document = listing->document,
	                           .parts.place = PK_IN_CELL,
	                           .keeps_notes =
	                                   pk_option_on(listing->document->context, "notes")};
	pk_column_rules rules;
	pk_status status = pk_column_rules_open(&rules, listing->document);

	if (status == PK_OK) {
		list.parts.separator = pk_find_table_separator(listing->document, &rules);
		status = list.parts.separator ? pk_table_read(&list.table, listing->document,
		                                              list.parts.separator)
		                              : refuse_table(listing->document, &rules);
	}
	if (status == PK_OK)
		status = read_table(&list, &rules);
	pk_table_free(&list.table);
	pk_column_rules_close(&rules);
	listing->has_grain = list.has_grain;
	if (status == PK_OK)
		status = pk_parts_to_listing(&list.parts, listing);
	free(list.parts.rows.at);
	free(list.parts.tables.at);
	return status;
}
