/*
 * No vocabulary knows every heading, so each column that is not read is named, and its cells say
 * whether it may matter. A hint gives a flag for each thing that the column may be.
 */
#include "import/cutlist/unread-columns.h"

#include <stdarg.h>
#include <string.h>

#include "base/option.h"
#include "import/cutlist/keywords.h"

enum { SHOWN_VALUES = 4 };

/* A notice that grows, and goes on in another before it would be cut off. */
typedef struct {
	const pk_table_section *section;
	char text[PK_MESSAGE_SIZE / 2];
	size_t length;
} long_notice;

static void flush(long_notice *notice)
{
	const pk_table_row *header = notice->section->columns->header;

	pk_explain(notice->section->document, header->line, "%s", notice->text);
	notice->length = 0;
}

PK_PRINTF(2) static void add(long_notice *notice, const char *format, ...)
{
	va_list arguments;

	if (notice->length > sizeof notice->text - 2 * sizeof(pk_advice))
		flush(notice);
	va_start(arguments, format);
	vsnprintf(notice->text + notice->length, sizeof notice->text - notice->length, format,
	          arguments);
	va_end(arguments);
	notice->length += strlen(notice->text + notice->length);
}

/* What a column is read as, or NULL. */
static const char *meaning_of(const pk_table_section *section, uint32_t column, bool has_stock)
{
	static const char *const meanings[PK_ROLES] = {
		[PK_ROLE_COUNT] = "quantity",     [PK_ROLE_NAME] = "name",
		[PK_ROLE_MATERIAL] = "material",  [PK_ROLE_MAY_TURN] = "may turn",
		[PK_ROLE_LOCKED] = "locked",      [PK_ROLE_GRAIN] = "grain",
		[PK_ROLE_ENABLED] = "enabled",    [PK_ROLE_DISABLED] = "disabled",
		[PK_ROLE_TYPE] = "part or stock", [PK_ROLE_STOCK] = "part or stock",
		[PK_ROLE_PROFIT] = "profit",      [PK_ROLE_UNIT] = "unit",
	};
	const pk_table_columns *columns = section->columns;

	if (column == columns->x || column == columns->y)
		return columns->x == columns->y ? "x and y" : column == columns->x ? "x" : "y";
	if (column == columns->of[PK_ROLE_THICKNESS])
		return "thickness";
	if (column == columns->of[PK_ROLE_COST] && has_stock)
		return "price of stock";
	if (column == columns->second_name &&
	    pk_summarize_column(section, columns->of[PK_ROLE_NAME]).blank)
		return "name where that is blank";
	return pk_column_is_read(columns, column) ? meanings[columns->headings[column].role] : NULL;
}

/* A column with no heading is taken for the name as a matter of course. */
static bool is_guess(const pk_table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	const pk_heading *heading = &columns->headings[column];

	if (heading->priority == PK_GUESSED)
		return *pk_column_title(columns, section->table, column) ||
		       heading->role != PK_ROLE_NAME;
	return column == columns->of[PK_ROLE_THICKNESS] && heading->priority < PK_GIVEN &&
	       (heading->role == PK_ROLE_DEPTH ||
	        (heading->role == PK_ROLE_HEIGHT &&
	         columns->headings[columns->x].priority == PK_GIVEN));
}

static bool is_unread(const pk_table_section *section, uint32_t column, const char *meaning)
{
	return !meaning && !pk_column_is_skipped(section->columns, column) &&
	       (*pk_column_title(section->columns, section->table, column) ||
	        pk_summarize_column(section, column).filled);
}

static void list_columns(const pk_table_section *section, const char *const *meanings)
{
	const pk_table_columns *columns = section->columns;
	bool notes =
		pk_option_on(section->document->context, "notes") && !section->document->is_stock;
	long_notice notice = {.section = section};
	size_t unread = 0, read = 0;
	bool guessed = false;

	for (uint32_t i = 0; i < columns->count; i++) {
		guessed |= meanings[i] && is_guess(section, i);
		if (is_unread(section, i, meanings[i]))
			add(&notice, "%s%s",
			    unread++ ? ", "
			    : notes  ? "kept as notes: "
			             : "not read: ",
			    pk_column_label(section, i).text);
	}
	if (columns->header->count > columns->count)
		add(&notice, "%snot read: all after column %u", unread++ ? "; " : "",
		    columns->count);
	if (!unread && !guessed)
		return;
	for (uint32_t i = 0; i < columns->count; i++)
		if (meanings[i])
			add(&notice, "%s%s as %s",
			    read++   ? ", "
			    : unread ? "; read: "
			             : "read: ",
			    pk_column_label(section, i).text, meanings[i]);
	add(&notice, "; see --columns%s",
	    unread && !notes && !section->document->is_stock ? " and --notes" : "");
	flush(&notice);
}

static void suggest(long_notice *notice, const char *condition, const char *role, uint32_t column)
{
	add(notice, "; if %s, %s", condition, pk_advise_role(notice->section, role, column).text);
}

static void suggest_for_numbers(long_notice *notice, uint32_t column, const pk_column_summary *seen)
{
	const pk_table_section *section = notice->section;
	const pk_table_columns *columns = section->columns;

	if (seen->areas || seen->zeros || (seen->numbering && seen->filled > 2))
		return;
	if (seen->near[0] || seen->near[1]) {
		uint32_t x = pk_other_measure(section, 0), y = pk_other_measure(section, 1);

		if (x != y && y != PK_NONE && column == x)
			add(notice, "; if it and %s are the sizes to cut, %s",
			    pk_column_label(section, y).text, pk_advise_sides(section, x, y).text);
		if (x != y && x != PK_NONE && y != PK_NONE)
			return;
	}
	if (seen->whole && columns->of[PK_ROLE_COUNT] == PK_NONE)
		suggest(notice, "it is the quantity", "count", column);
	if (seen->thinner && seen->few && columns->of[PK_ROLE_THICKNESS] == PK_NONE)
		suggest(notice, "it is the thickness", "thickness", column);
	if (!seen->thinner && !seen->yes_or_no)
		add(notice, "; if it is a side, name both sides with --columns");
}

static void suggest_for_words(long_notice *notice, uint32_t column, const pk_column_summary *seen)
{
	const pk_table_columns *columns = notice->section->columns;
	uint32_t material = columns->of[PK_ROLE_MATERIAL];
	bool names_parts = seen->types & 1U << PK_TYPE_PART;

	if (seen->value_count > 1 &&
	    (names_parts || columns->headings[column].role == PK_ROLE_TYPE))
		add(notice, "; rows of stock need the word stock in a column headed Type");
	if (names_parts)
		return;
	if (material == PK_NONE)
		suggest(notice, "it is the material", "material", column);
	else if (seen->value_count > 1 && seen->value_count < seen->filled)
		add(notice, "; if it tells materials apart too, %s",
		    pk_advise_roles(notice->section, "material", material, "material", column)
		            .text);
}

static void hint_at_column(const pk_table_section *section, uint32_t column, bool read)
{
	const pk_table_columns *columns = section->columns;
	pk_column_summary seen = pk_summarize_column(section, column);
	long_notice notice = {.section = section};

	add(&notice, "%s holds ", pk_column_label(section, column).text);
	for (size_t i = 0; i < seen.value_count && i < SHOWN_VALUES; i++)
		add(&notice, "%s%s", i ? ", " : "", pk_quote(seen.values[i]).text);
	add(&notice, "%s", seen.value_count > SHOWN_VALUES ? " and more" : "");

	size_t length = notice.length;
	if (seen.grains && !section->document->is_stock) {
		if (columns->of[PK_ROLE_GRAIN] == PK_NONE)
			suggest(&notice, "it is the grain", "grain", column);
		if (seen.yes_or_no && columns->of[PK_ROLE_MAY_TURN] == PK_NONE)
			suggest(&notice, "it allows turning", "rotate", column);
	} else if (seen.words && seen.few &&
	           (!read || seen.value_count < seen.filled ||
	            column == columns->of[PK_ROLE_TYPE])) {
		suggest_for_words(&notice, column, &seen);
	}
	if (seen.filled && !seen.words && (seen.numbers || !seen.yes_or_no))
		suggest_for_numbers(&notice, column, &seen);
	if (notice.length > length)
		flush(&notice);
}

/* Whether the heading leaves open what the cells are, or the reading may have missed it. */
static bool is_open(const pk_table_section *section, uint32_t column, bool read)
{
	const pk_heading *heading = &section->columns->headings[column];

	if (heading->priority == PK_GIVEN)
		return false;
	if (heading->role == PK_ROLE_TYPE) {
		pk_column_summary seen = pk_summarize_column(section, column);

		/* Beside "piece", a "panel" may be stock. */
		return seen.types & 1U << PK_TYPE_OTHER || seen.types == 1U << PK_TYPE_PART;
	}
	if (heading->role == PK_ROLE_NAME)
		return read && heading->priority == PK_GUESSED;
	return !read && (heading->role == PK_ROLE_UNKNOWN || heading->role == PK_ROLE_MATERIAL ||
	                 heading->role == PK_ROLE_GRAIN || heading->role == PK_ROLE_MAY_TURN ||
	                 heading->role == PK_ROLE_HEIGHT || heading->role == PK_ROLE_DEPTH ||
	                 (pk_role_is_side(heading->role) && heading->priority == PK_GUESSED));
}

/* Only stock has a price, or is in store. */
static pk_status suggest_stock(const pk_table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	uint32_t name = columns->of[PK_ROLE_NAME];
	pk_excerpt label = pk_column_label(section, column);

	if (columns->of[PK_ROLE_COUNT] == PK_NONE &&
	    (name == PK_NONE || !pk_summarize_column(section, name).words))
		return pk_refuse(section->document, columns->header->line,
		                 "%s suggests a list of stock, which goes after --stock; if these "
		                 "are parts, %s",
		                 label.text, pk_advise_role(section, "skip", column).text);
	pk_explain(section->document, columns->header->line,
	           "%s is read only of stock; if these rows are stock, give the file with --stock",
	           label.text);
	return PK_OK;
}

/* Whether the names stand under a heading such as "Sheet" or "Stock name". */
static bool names_sheets(const pk_table_section *section)
{
	const pk_table_columns *columns = section->columns;
	uint32_t name = columns->of[PK_ROLE_NAME];

	return name != PK_NONE && columns->headings[name].priority < PK_GIVEN &&
	       (columns->headings[name].of_stock ||
	        pk_row_type_of(pk_column_title(columns, section->table, name)) >= PK_TYPE_BOARD);
}

static void report_further_cells(const pk_table_section *section)
{
	const pk_table_columns *columns = section->columns;

	if (pk_table_uses_blanks(section->table) && columns->of[PK_ROLE_NAME] != PK_NONE)
		return;
	for (const pk_table_row *row = section->rows; row < section->rows + section->count; row++) {
		for (uint32_t i = columns->count; i < row->count; i++) {
			if (*pk_cell(section->table, row, i)) {
				pk_explain(section->document, row->line,
				           "not read: all after column %u, where --columns ends",
				           columns->count);
				return;
			}
		}
	}
}

pk_status pk_report_columns(const pk_table_section *section, bool has_stock)
{
	const pk_table_columns *columns = section->columns;
	const char *meanings[PK_MOST_COLUMNS];

	if (!columns->header) {
		report_further_cells(section);
		return PK_OK;
	}
	for (uint32_t i = 0; i < columns->count; i++)
		meanings[i] = meaning_of(section, i, has_stock);
	list_columns(section, meanings);
	if (!has_stock && names_sheets(section))
		pk_explain(section->document, columns->header->line,
		           "the rows are read as parts; if they are stock, give the file with "
		           "--stock");
	for (uint32_t i = 0; i < columns->count; i++) {
		pk_column_role role = columns->headings[i].role;

		if (is_open(section, i, meanings[i]))
			hint_at_column(section, i, meanings[i]);
		else if (role == PK_ROLE_PROFIT && !meanings[i] && !section->document->is_stock)
			pk_explain(section->document, columns->header->line,
			           "if %s is a profit, --goal box reads it",
			           pk_column_label(section, i).text);
		else if ((role == PK_ROLE_COST || role == PK_ROLE_IN_STORE) && !has_stock &&
		         pk_summarize_column(section, i).filled && suggest_stock(section, i))
			return PK_ERROR;
	}
	return PK_OK;
}
