#include "import/cutlist/skipped-rows.h"

#include <string.h>

#include "import/cutlist/keywords.h"

const char *pk_only_cell(const pk_cell_table *table, const pk_table_row *row)
{
	const char *only = NULL;

	for (uint32_t i = 0; i < row->count; i++) {
		const char *cell = pk_cell(table, row, i);

		if (*cell && only)
			return NULL;
		only = *cell ? cell : only;
	}
	return only;
}

static const char *first_cell(const pk_cut_list_reader *list, const pk_table_row *row)
{
	uint32_t column = 0;

	while (!*pk_cell(&list->table, row, column))
		column++;
	return pk_cell(&list->table, row, column);
}

/* Beside other cells, #3 is a name, and ##### a number that was too wide for its column. */
static bool is_comment(const pk_cut_list_reader *list, const pk_table_row *row)
{
	const char *first = first_cell(list, row);

	return pk_is_comment(first) &&
	       (first[1] == ' ' || *first == '/' || pk_only_cell(&list->table, row) ||
	        (pk_table_uses_blanks(&list->table) && !pk_is_digit(first[1])));
}

static bool is_zero(const char *cell)
{
	pk_numeral numeral;

	return pk_is_numeral(cell, &numeral) && numeral.numerator == 0;
}

const char *pk_reason_to_leave_out(const pk_cut_list_reader *list, const pk_table_row *row,
                                   bool has_sides)
{
	const char *first = first_cell(list, row), *name = pk_cell_for(list, row, PK_ROLE_NAME);
	const char *enabled = pk_cell_for(list, row, PK_ROLE_ENABLED);
	const char *disabled = pk_cell_for(list, row, PK_ROLE_DISABLED);
	const char *type = pk_cell_for(list, row, PK_ROLE_TYPE);
	pk_row_type row_type = *type ? pk_row_type_of(type) : PK_TYPE_OTHER;

	if (is_comment(list, row))
		return "a comment";
	if (pk_is_total(first, !has_sides) || (name != first && pk_is_total(name, !has_sides)))
		return "a row of totals";
	if ((*enabled && pk_yes_no_of(enabled) == PK_SAYS_NO) ||
	    (*disabled && pk_yes_no_of(disabled) == PK_SAYS_YES))
		return "it is disabled";
	if (row_type == PK_TYPE_HARDWARE && !has_sides)
		return "its type is not cut from sheets";
	if (row_type == PK_TYPE_PART && list->document->is_stock && !pk_is_among(type, "panel"))
		return "it is a part, not stock";
	if (is_zero(pk_cell_in(list, row, list->columns.x)) &&
	    is_zero(pk_cell_in(list, row, list->columns.y)))
		return "both sides are 0";
	return is_zero(pk_cell_for(list, row, PK_ROLE_COUNT)) ? "the quantity is 0" : NULL;
}

pk_status pk_leave_out(pk_cut_list_reader *list, const pk_table_row *row, const char *reason)
{
	const char *name = pk_cell_for(list, row, PK_ROLE_NAME);

	pk_remark(list->document, row->line, "%s is left out: %s",
	          pk_quote(*name ? name : first_cell(list, row)).text, reason);
	return PK_OK;
}

/* Whether a text holds two numbers with only a separator between, as a row does. */
static bool is_undivided_row(const char *text)
{
	for (const char *at = text; (at = strpbrk(at, ",;\t|")); at++)
		if (at > text && pk_is_digit(at[-1]) && pk_is_digit(*pk_skip_blanks(at + 1)) &&
		    (*at != ',' || strchr(text, ',') != strrchr(text, ',')))
			return true;
	return false;
}

bool pk_holds_words_only(const pk_cut_list_reader *list, const pk_table_row *row)
{
	pk_numeral numeral;

	for (uint32_t i = 0; i < row->count; i++)
		if (pk_scan_numeral(pk_cell(&list->table, row, i), PK_IN_CELL, &numeral))
			return false;
	return true;
}

/* One empty side is likelier a slip than hardware, and so is a spreadsheet's #REF!. */
static bool has_no_sizes(const char *x, const char *y)
{
	if (pk_says_nothing(x) && pk_says_nothing(y))
		return true;
	return (pk_unless_blank(x) && pk_says_nothing(x)) ||
	       (pk_unless_blank(y) && pk_says_nothing(y)) ||
	       (x != y && strcmp(x, y) == 0 && !strpbrk(x, PK_DIGITS "#?"));
}

pk_status pk_read_other_row(pk_cut_list_reader *list, const pk_table_row *row)
{
	const char *reason = pk_reason_to_leave_out(list, row, false);
	const char *x = pk_cell_in(list, row, list->columns.x),
		   *y = pk_cell_in(list, row, list->columns.y);
	const char *only = pk_only_cell(&list->table, row);
	bool uses_blanks = pk_table_uses_blanks(&list->table);
	pk_numeral numeral;

	if (reason)
		return pk_leave_out(list, row, reason);
	if (only && is_undivided_row(only))
		return pk_refuse(list->document, row->line,
		                 "the cells of this row are not separated like the others");
	if (uses_blanks ? pk_holds_words_only(list, row) ||
	                          (*x && *y && pk_says_nothing(x) && pk_says_nothing(y))
	                : has_no_sizes(x, y) || (only && !pk_is_numeral(only, &numeral)))
		return pk_leave_out(list, row, "it has no sizes");

	const char *fault =
		list->columns.x != list->columns.y && pk_is_numeral(x, &numeral) ? y : x;
	if (!*fault)
		return pk_refuse(list->document, row->line, "a side is missing");
	return pk_refuse(list->document, row->line, "%s is not %s", pk_quote(fault).text,
	                 list->columns.x == list->columns.y ? "a size such as 600x400" : "a size");
}

/* Blanks cannot show which cell a row lacks, so it may lack only a name or a note at its end. */
static bool is_too_short(const pk_cut_list_reader *list, const pk_table_row *row)
{
	const pk_table_columns *columns = &list->columns;

	if (!pk_table_uses_blanks(&list->table) || columns->x == columns->y ||
	    (columns->x <= 1 && columns->y <= 1))
		return false;
	for (uint32_t i = row->count; i < columns->count; i++)
		if (columns->headings[i].role != PK_ROLE_SKIP && i != columns->of[PK_ROLE_NAME])
			return true;
	return false;
}

/* Whether a comma without quotes has pushed a number into a last column of words. */
static bool is_shifted_by_comma(const pk_cut_list_reader *list, const pk_table_row *row,
                                uint32_t width)
{
	const pk_cell_table *table = &list->table;
	const pk_table_row *other =
		row + 1 < table->rows.at + table->rows.count && row - 1 == list->columns.header
			? row + 1
			: row - 1;
	pk_column_role last = list->columns.headings[list->columns.count - 1].role;
	pk_numeral numeral;

	return table->separator == ',' && other->count < row->count &&
	       (last <= PK_ROLE_SKIP || last == PK_ROLE_NAME || last == PK_ROLE_MATERIAL) &&
	       pk_is_numeral(pk_cell(table, row, width - 1), &numeral);
}

static bool is_too_long(const pk_cut_list_reader *list, const pk_table_row *row)
{
	const pk_table_columns *columns = &list->columns;
	uint32_t width = columns->header ? columns->header->count : columns->count;
	uint32_t name = columns->of[PK_ROLE_NAME];
	pk_numeral numeral;

	if (row->count <= width)
		return false;
	if (pk_table_uses_blanks(&list->table) && name != PK_NONE) {
		/* The extra cells belong to the name, unless they could be the sides. */
		for (uint32_t i = 1; i <= row->count - width; i++)
			if (name + 1 < width && columns->x != columns->y &&
			    pk_is_numeral(pk_cell(&list->table, row, name + i), &numeral))
				return true;
		return false;
	}
	for (uint32_t i = width; i < row->count && columns->header; i++)
		if (*pk_cell(&list->table, row, i))
			return true;
	return columns->header && is_shifted_by_comma(list, row, width);
}

/* A row of the wrong length would put its numbers under the wrong headings. */
pk_status pk_check_row_length(const pk_cut_list_reader *list, const pk_table_row *row)
{
	if (is_too_short(list, row))
		return pk_refuse(list->document, row->line,
		                 "the row has too few cells to tell which is which");
	if (is_too_long(list, row))
		return pk_refuse(list->document, row->line,
		                 "the row has more cells than there are columns; put quotes round "
		                 "a cell that holds %s",
		                 pk_table_uses_blanks(&list->table)
		                         ? "a blank"
		                         : "the separator or a decimal comma");
	return PK_OK;
}
