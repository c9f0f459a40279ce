/* What a header leaves open: the cells beneath settle it, or the user is asked to. */
#include "import/cutlist/answers.h"
#include "import/cutlist/columns.h"

typedef struct {
	pk_columns *columns;
	const pk_document *document;
	const pk_table *table;
	const pk_row *rows;
	size_t count;
} section;

/* What the filled cells of a column have in common. */
typedef struct {
	size_t filled, numbers, answers, words; /* 0 and 1 are answers too, and words are neither */
	bool whole, rising, numbering;
} profile;

static profile profile_of(const section *part, uint32_t column)
{
	profile seen = {.whole = true, .rising = true, .numbering = true};
	pk_wide previous = -1;

	for (const pk_row *row = part->rows; row < part->rows + part->count; row++) {
		const char *cell = pk_column_cell(part->columns, part->table, row, column), *digits;
		pk_numeral numeral = {0};

		if (!*cell || !pk_row_has_sides(part->columns, part->table, row))
			continue;

		const char *end = pk_scan_quantity(cell, PK_IN_CELL, &digits);
		bool number = end && !*end && pk_scan_numeral(digits, PK_IN_CELL, &numeral);
		bool answer = pk_answer_of(cell) != PK_UNCLEAR;
		seen.numbers += number;
		seen.answers += answer;
		seen.words += !number && !answer;
		seen.whole &= number && numeral.numerator % numeral.denominator == 0;
		seen.rising &= numeral.numerator > previous;
		seen.numbering &=
			seen.filled++ ? numeral.numerator == previous + 1 : numeral.numerator <= 1;
		previous = numeral.numerator;
	}
	seen.whole &= seen.filled > 0;
	return seen;
}

static pk_excerpt title_of(const section *part, uint32_t column)
{
	return pk_quote(pk_column_title(part->columns, part->table, column));
}

static void recast(const section *part, uint32_t column, pk_role role, pk_standing rank)
{
	part->columns->headings[column].role = role;
	part->columns->headings[column].rank = rank;
	pk_columns_choose(part->columns);
}

/* A column headed "No." numbers the rows or counts the copies; "Nombre" may even name them. */
static pk_status settle_number(const section *part, uint32_t column)
{
	const pk_columns *columns = part->columns;
	profile seen = profile_of(part, column);
	bool leads = true;

	for (uint32_t i = 0; i < column; i++)
		leads &= !*pk_column_title(columns, part->table, i);
	if (columns->of[PK_ROLE_COUNT] != PK_NONE || !seen.whole ||
	    (seen.numbering && (leads || seen.filled == 1))) {
		recast(part, column, PK_ROLE_NAME, PK_WEAK);
		return PK_OK;
	}
	if (leads || seen.numbering)
		return pk_refuse(
			part->document, columns->header->line,
			"the column %s may count copies or number the rows; settle it with "
			"--columns count=%u or --columns skip=%u",
			title_of(part, column).text, column + 1, column + 1);
	recast(part, column, PK_ROLE_COUNT, PK_GUESSED);
	return PK_OK;
}

/* A column headed "Stock" marks the stock, names the material or says how much is in store. */
static void settle_stock(const section *part, uint32_t column)
{
	profile seen = profile_of(part, column);

	if (seen.answers < seen.filled)
		recast(part, column, seen.words ? PK_ROLE_MATERIAL : PK_ROLE_UNKNOWN, PK_GUESSED);
}

static pk_status settle_by_cells(const section *part)
{
	const pk_columns *columns = part->columns;
	uint32_t count, stock = columns->of[PK_ROLE_STOCK], unit = columns->of[PK_ROLE_UNIT];

	while ((count = columns->of[PK_ROLE_COUNT]) != PK_NONE &&
	       columns->headings[count].rank < PK_PLAIN && !profile_of(part, count).numbers)
		recast(part, count, PK_ROLE_NAME, PK_GUESSED);
	if (count == PK_NONE && unit != PK_NONE && columns->headings[unit].rank < PK_GIVEN &&
	    profile_of(part, unit).whole)
		recast(part, unit, PK_ROLE_COUNT, PK_GUESSED);
	if (stock != PK_NONE && columns->headings[stock].rank < PK_GIVEN)
		settle_stock(part, stock);
	while (columns->of[PK_ROLE_NUMBER] != PK_NONE)
		if (settle_number(part, columns->of[PK_ROLE_NUMBER]) != PK_OK)
			return PK_ERROR;
	for (uint32_t i = 0; i < columns->count && columns->of[PK_ROLE_NAME] == PK_NONE; i++)
		if (columns->headings[i].role == PK_ROLE_UNKNOWN && profile_of(part, i).words)
			recast(part, i, PK_ROLE_NAME, PK_GUESSED);
	return PK_OK;
}

/* Another column with as good a claim as the chosen one, or PK_NONE. */
static uint32_t rival_of(const pk_columns *columns, uint32_t chosen)
{
	for (uint32_t i = 0; i < columns->count && chosen != PK_NONE; i++) {
		const pk_heading *one = &columns->headings[chosen], *other = &columns->headings[i];
		bool is_length = other->role >= PK_ROLE_LENGTH && other->role <= PK_ROLE_HEIGHT;

		/* Beside a length, a size is as likely to be the section of a timber. */
		bool alike = other->role == one->role ||
		             (chosen == columns->x && chosen == columns->y && is_length);
		if (i != chosen && alike && other->rank == one->rank &&
		    other->of_stock == one->of_stock)
			return i;
	}
	return PK_NONE;
}

static pk_status refuse_rivals(const section *part)
{
	const pk_columns *columns = part->columns;
	const uint32_t chosen[] = {columns->x, columns->y, columns->of[PK_ROLE_COUNT]};

	for (size_t i = 0; i < PK_COUNT(chosen); i++) {
		uint32_t rival = rival_of(columns, chosen[i]);

		if (rival != PK_NONE && !columns->header)
			return pk_fail(part->document->context, PK_NOWHERE,
			               "--columns: entries %u and %u say the same", chosen[i] + 1,
			               rival + 1);
		if (rival != PK_NONE)
			return pk_refuse(part->document, columns->header->line,
			                 "the columns %s and %s may both give the %s; choose with "
			                 "--columns, as in --columns skip=%u",
			                 title_of(part, chosen[i]).text, title_of(part, rival).text,
			                 i < 2 ? "same side" : "quantity", rival + 1);
	}
	return PK_OK;
}

/* A third dimension is the thickness. */
static void find_thickness(pk_columns *columns)
{
	static const pk_role thirds[] = {PK_ROLE_HEIGHT, PK_ROLE_DEPTH};

	for (size_t i = 0; i < PK_COUNT(thirds) && columns->of[PK_ROLE_THICKNESS] == PK_NONE; i++)
		if (columns->of[thirds[i]] != columns->x && columns->of[thirds[i]] != columns->y)
			columns->of[PK_ROLE_THICKNESS] = columns->of[thirds[i]];
}

/* What a column is taken for, if that is only a guess; else NULL. */
static const char *guess_about(const pk_columns *columns, uint32_t column)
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

	if (heading->role == PK_ROLE_DEPTH && heading->rank < PK_GIVEN &&
	    column == columns->of[PK_ROLE_THICKNESS])
		return meanings[PK_ROLE_THICKNESS];
	if (heading->rank != PK_GUESSED || columns->of[heading->role] != column)
		return NULL;
	return column == columns->x || column == columns->y ? "a side" : meanings[heading->role];
}

/* Whether a column of types says something else than part or stock. */
static bool holds_other_types(const section *part, uint32_t column)
{
	for (const pk_row *row = part->rows; row < part->rows + part->count; row++) {
		const char *cell = pk_column_cell(part->columns, part->table, row, column);

		if (*cell && pk_row_has_sides(part->columns, part->table, row) &&
		    pk_sort_of(cell) == PK_SOMETHING_ELSE)
			return true;
	}
	return false;
}

/* The role that a column which is not read may well have; else NULL. */
static const char *suspicion_about(const section *part, uint32_t column)
{
	const pk_columns *columns = part->columns;
	const pk_heading *heading = &columns->headings[column];

	if (heading->role == PK_ROLE_UNKNOWN && heading->rank == PK_WEAK)
		return columns->of[PK_ROLE_MATERIAL] == PK_NONE && profile_of(part, column).words
		               ? "material"
		               : NULL;
	if (heading->role == PK_ROLE_UNKNOWN && columns->of[PK_ROLE_COUNT] == PK_NONE)
		return profile_of(part, column).whole ? "count" : NULL;
	if (heading->role == PK_ROLE_TYPE && columns->of[PK_ROLE_MATERIAL] == PK_NONE)
		return holds_other_types(part, column) ? "material" : NULL;
	return NULL;
}

static void explain_column(const section *part, uint32_t column)
{
	const pk_columns *columns = part->columns;
	const pk_heading *heading = &columns->headings[column];
	const char *guess = guess_about(columns, column),
		   *suspicion = suspicion_about(part, column);
	uint32_t line = columns->header->line;
	bool read = column == columns->x || column == columns->y ||
	            column == columns->of[PK_ROLE_THICKNESS];

	if (guess)
		pk_explain(part->document, line, "the column %s is taken for %s; see --columns",
		           title_of(part, column).text, guess);
	else if (suspicion)
		pk_explain(part->document, line,
		           "the column %s is not read; if it is the %s, give --columns %s=%u",
		           title_of(part, column).text, suspicion, suspicion, column + 1);
	else if (!read && heading->rank == PK_PLAIN && pk_role_is_side(heading->role) &&
	         (heading->role == PK_ROLE_HEIGHT || heading->of_stock))
		pk_explain(part->document, line, "the column %s is not read; see --columns",
		           title_of(part, column).text);
}

pk_status pk_columns_settle(pk_columns *columns, const pk_document *document, const pk_table *table,
                            const pk_row *rows, size_t count)
{
	section part = {columns, document, table, rows, count};

	if ((columns->header && settle_by_cells(&part) != PK_OK) || refuse_rivals(&part) != PK_OK)
		return PK_ERROR;
	find_thickness(columns);
	for (uint32_t column = 0; columns->header && column < columns->count; column++)
		explain_column(&part, column);
	return PK_OK;
}
