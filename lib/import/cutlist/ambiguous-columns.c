#include "import/cutlist/ambiguous-columns.h"

#include "import/cutlist/keywords.h"

/* The rows under one header. */
typedef struct {
	pk_table_columns *columns;
	const pk_document *document;
	const pk_cell_table *table;
	const pk_table_row *rows;
	size_t count;
} table_section;

/* What the filled cells of a column have in common. */
typedef struct {
	size_t filled, numbers, yes_or_no,
		words;  /* 0 and 1 are also no and yes; words are neither */
	bool whole;     /* all are whole numbers */
	bool numbering; /* they go up in ones, from 0 or 1 */
} column_summary;

static column_summary summarize(const table_section *section, uint32_t column)
{
	column_summary seen = {.whole = true, .numbering = true};
	pk_wide previous = -1;

	for (const pk_table_row *row = section->rows; row < section->rows + section->count; row++) {
		const char *cell = pk_column_cell(section->columns, section->table, row, column),
			   *digits;
		pk_numeral numeral = {0};

		if (!*cell || !pk_row_has_sides(section->columns, section->table, row))
			continue;

		const char *end = pk_scan_quantity(cell, PK_IN_CELL, &digits);
		bool number = end && !*end && pk_scan_numeral(digits, PK_IN_CELL, &numeral);
		bool answer = pk_yes_no_of(cell) != PK_UNCLEAR;
		seen.numbers += number;
		seen.yes_or_no += answer;
		seen.words += !number && !answer;
		seen.whole &= number && numeral.numerator % numeral.denominator == 0;
		seen.numbering &=
			seen.filled++ ? numeral.numerator == previous + 1 : numeral.numerator <= 1;
		previous = numeral.numerator;
	}
	seen.whole &= seen.filled > 0;
	return seen;
}

static pk_excerpt title_of(const table_section *section, uint32_t column)
{
	return pk_quote(pk_column_title(section->columns, section->table, column));
}

static void set_role(const table_section *section, uint32_t column, pk_column_role role,
                     pk_heading_priority priority)
{
	section->columns->headings[column].role = role;
	section->columns->headings[column].priority = priority;
	pk_columns_choose(section->columns);
}

/* A column headed "No." numbers the rows or counts the copies; "Nombre" may even name them. */
static pk_status resolve_number(const table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	column_summary seen = summarize(section, column);
	bool is_first = true;

	for (uint32_t i = 0; i < column; i++)
		is_first &= !*pk_column_title(columns, section->table, i);
	if (columns->of[PK_ROLE_COUNT] != PK_NONE || !seen.whole ||
	    (seen.numbering && (is_first || seen.filled == 1))) {
		set_role(section, column, PK_ROLE_NAME, PK_WEAK);
		return PK_OK;
	}
	if (is_first || seen.numbering)
		return pk_refuse(
			section->document, columns->header->line,
			"the column %s may count copies or number the rows; settle it with "
			"--columns count=%u or --columns skip=%u",
			title_of(section, column).text, column + 1, column + 1);
	set_role(section, column, PK_ROLE_COUNT, PK_GUESSED);
	return PK_OK;
}

/* A column headed "Stock" marks the stock, names the material or says how much is in store. */
static void resolve_stock(const table_section *section, uint32_t column)
{
	column_summary seen = summarize(section, column);

	if (seen.yes_or_no < seen.filled)
		set_role(section, column, seen.words ? PK_ROLE_MATERIAL : PK_ROLE_UNKNOWN,
		         PK_GUESSED);
}

static pk_status resolve_by_cells(const table_section *section)
{
	const pk_table_columns *columns = section->columns;
	uint32_t count, stock = columns->of[PK_ROLE_STOCK], unit = columns->of[PK_ROLE_UNIT];

	while ((count = columns->of[PK_ROLE_COUNT]) != PK_NONE &&
	       columns->headings[count].priority < PK_PLAIN && !summarize(section, count).numbers)
		set_role(section, count, PK_ROLE_NAME, PK_GUESSED);
	if (count == PK_NONE && unit != PK_NONE && columns->headings[unit].priority < PK_GIVEN &&
	    summarize(section, unit).whole)
		set_role(section, unit, PK_ROLE_COUNT, PK_GUESSED);
	if (stock != PK_NONE && columns->headings[stock].priority < PK_GIVEN)
		resolve_stock(section, stock);
	while (columns->of[PK_ROLE_NUMBER] != PK_NONE)
		if (resolve_number(section, columns->of[PK_ROLE_NUMBER]) != PK_OK)
			return PK_ERROR;
	for (uint32_t i = 0; i < columns->count && columns->of[PK_ROLE_NAME] == PK_NONE; i++)
		if (columns->headings[i].role == PK_ROLE_UNKNOWN && summarize(section, i).words)
			set_role(section, i, PK_ROLE_NAME, PK_GUESSED);
	return PK_OK;
}

/* Another column of the same role and priority as the chosen one, or PK_NONE. */
static uint32_t equal_candidate(const pk_table_columns *columns, uint32_t chosen)
{
	for (uint32_t i = 0; i < columns->count && chosen != PK_NONE; i++) {
		const pk_heading *one = &columns->headings[chosen], *other = &columns->headings[i];
		bool is_length = other->role >= PK_ROLE_LENGTH && other->role <= PK_ROLE_HEIGHT;

		/* Beside a length, a "size" may be a timber's cross-section, not both sides. */
		bool alike = other->role == one->role ||
		             (chosen == columns->x && chosen == columns->y && is_length);
		if (i != chosen && alike && other->priority == one->priority &&
		    other->of_stock == one->of_stock)
			return i;
	}
	return PK_NONE;
}

static pk_status refuse_equal_candidates(const table_section *section)
{
	const pk_table_columns *columns = section->columns;
	const uint32_t chosen[] = {columns->x, columns->y, columns->of[PK_ROLE_COUNT]};

	for (size_t i = 0; i < PK_COUNT(chosen); i++) {
		uint32_t other = equal_candidate(columns, chosen[i]);

		if (other != PK_NONE && !columns->header)
			return pk_fail(section->document->context, PK_NOWHERE,
			               "--columns: entries %u and %u say the same", chosen[i] + 1,
			               other + 1);
		if (other != PK_NONE)
			return pk_refuse(section->document, columns->header->line,
			                 "the columns %s and %s may both give the %s; choose with "
			                 "--columns, as in --columns skip=%u",
			                 title_of(section, chosen[i]).text,
			                 title_of(section, other).text,
			                 i < 2 ? "same side" : "quantity", other + 1);
	}
	return PK_OK;
}

/* A third dimension is the thickness. */
static void find_thickness(pk_table_columns *columns)
{
	static const pk_column_role thirds[] = {PK_ROLE_HEIGHT, PK_ROLE_DEPTH};

	for (size_t i = 0; i < PK_COUNT(thirds) && columns->of[PK_ROLE_THICKNESS] == PK_NONE; i++)
		if (columns->of[thirds[i]] != columns->x && columns->of[thirds[i]] != columns->y)
			columns->of[PK_ROLE_THICKNESS] = columns->of[thirds[i]];
}

/* What a column is taken for, if that is only a guess; else NULL. */
static const char *guessed_meaning(const pk_table_columns *columns, uint32_t column)
{
	static const char *const meanings[PK_ROLES] = {
		[PK_ROLE_THICKNESS] = "the thickness",
		[PK_ROLE_COUNT] = "the quantity",
		[PK_ROLE_MATERIAL] = "the material",
		[PK_ROLE_MAY_TURN] = "whether a part may turn",
		[PK_ROLE_LOCKED] = "whether a part is locked",
		[PK_ROLE_GRAIN] = "the grain",
	};
	const pk_heading *heading = &columns->headings[column];

	if (heading->role == PK_ROLE_DEPTH && heading->priority < PK_GIVEN &&
	    column == columns->of[PK_ROLE_THICKNESS])
		return meanings[PK_ROLE_THICKNESS];
	if (heading->priority != PK_GUESSED || columns->of[heading->role] != column)
		return NULL;
	return column == columns->x || column == columns->y ? "a side" : meanings[heading->role];
}

/* Whether a column of types says something else than part or stock. */
static bool holds_other_types(const table_section *section, uint32_t column)
{
	for (const pk_table_row *row = section->rows; row < section->rows + section->count; row++) {
		const char *cell = pk_column_cell(section->columns, section->table, row, column);

		if (*cell && pk_row_has_sides(section->columns, section->table, row) &&
		    pk_row_type_of(cell) == PK_TYPE_OTHER)
			return true;
	}
	return false;
}

/* The role that a column which is not read may well have; else NULL. */
static const char *possible_role(const table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	const pk_heading *heading = &columns->headings[column];

	if (heading->role == PK_ROLE_UNKNOWN && heading->priority == PK_WEAK)
		return columns->of[PK_ROLE_MATERIAL] == PK_NONE && summarize(section, column).words
		               ? "material"
		               : NULL;
	if (heading->role == PK_ROLE_UNKNOWN && columns->of[PK_ROLE_COUNT] == PK_NONE)
		return summarize(section, column).whole ? "count" : NULL;
	if (heading->role == PK_ROLE_TYPE && columns->of[PK_ROLE_MATERIAL] == PK_NONE)
		return holds_other_types(section, column) ? "material" : NULL;
	return NULL;
}

static void explain_column(const table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	const pk_heading *heading = &columns->headings[column];
	const char *guess = guessed_meaning(columns, column),
		   *possible = possible_role(section, column);
	uint32_t line = columns->header->line;
	bool read = column == columns->x || column == columns->y ||
	            column == columns->of[PK_ROLE_THICKNESS];

	if (guess)
		pk_explain(section->document, line, "the column %s is taken for %s; see --columns",
		           title_of(section, column).text, guess);
	else if (possible)
		pk_explain(section->document, line,
		           "the column %s is not read; if it is the %s, give --columns %s=%u",
		           title_of(section, column).text, possible, possible, column + 1);
	else if (!read && heading->priority == PK_PLAIN && pk_role_is_side(heading->role) &&
	         (heading->role == PK_ROLE_HEIGHT || heading->of_stock))
		pk_explain(section->document, line, "the column %s is not read; see --columns",
		           title_of(section, column).text);
}

pk_status pk_resolve_columns(pk_table_columns *columns, const pk_document *document,
                             const pk_cell_table *table, const pk_table_row *rows, size_t count)
{
	table_section section = {columns, document, table, rows, count};

	if ((columns->header && resolve_by_cells(&section) != PK_OK) ||
	    refuse_equal_candidates(&section) != PK_OK)
		return PK_ERROR;
	find_thickness(columns);
	for (uint32_t column = 0; columns->header && column < columns->count; column++)
		explain_column(&section, column);
	return PK_OK;
}
