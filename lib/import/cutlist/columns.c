#include "import/cutlist/columns.h"

#include <string.h>

#include "import/cutlist/opencutlist.h"

/* The roles that make x and y, in order of preference. */
static const pk_column_role pairs[][2] = {
	{PK_ROLE_LENGTH, PK_ROLE_WIDTH},
	{PK_ROLE_WIDTH, PK_ROLE_HEIGHT},
	{PK_ROLE_LENGTH, PK_ROLE_HEIGHT},
	{PK_ROLE_SIZE, PK_ROLE_SIZE},
	{PK_ROLE_TURNED_SIZE, PK_ROLE_TURNED_SIZE},
	{PK_ROLE_X, PK_ROLE_Y},
	{PK_ROLE_WIDTH, PK_ROLE_DEPTH},
	{PK_ROLE_LENGTH, PK_ROLE_DEPTH},
	{PK_ROLE_DEPTH, PK_ROLE_HEIGHT},
};

static pk_status add_assignment(pk_column_rules *rules, const pk_document *document,
                                pk_substring entry)
{
	char *role = pk_pool_text(&rules->known.pool, entry.text, entry.length);
	char *target = role ? strchr(role, '=') : NULL;

	if (!role)
		return pk_out_of_memory(document->context);
	if (target)
		*target++ = '\0';

	pk_heading heading = pk_heading_of(&rules->known, role);
	if (!pk_plain_words_of(role).text[0])
		heading.role = PK_ROLE_SKIP;
	if (heading.role == PK_ROLE_UNKNOWN || heading.role == PK_ROLE_NUMBER)
		return pk_refuse(
			document, 0,
			"--columns: %s is not one of name, length, width, height, size, count, "
			"material, thickness, rotate, grain, enabled, type, cost, profit, unit or "
			"-",
			pk_quote(role).text);
	if (rules->assignments.count == 0)
		rules->in_order = !target;
	if (rules->in_order == (target != NULL))
		return pk_refuse(
			document, 0,
			"--columns: give either every column in order, or ROLE=HEADING pairs");

	/* In a plain list, "id" keeps its lower priority than "name". A note is not skipped. */
	if (!(heading.role == PK_ROLE_NAME && !target) && !pk_is_among(role, "note|notes"))
		heading.priority = PK_GIVEN;
	return PK_PUSH(rules->assignments, (pk_column_assignment){heading, target})
	               ? PK_OK
	               : pk_out_of_memory(document->context);
}

pk_status pk_column_rules_open(pk_column_rules *rules, const pk_document *document)
{
	const char *list = pk_columns_option(document);
	pk_table_columns columns;

	*rules = (pk_column_rules){0};
	if (!pk_known_headings_open(&rules->known))
		return pk_out_of_memory(document->context);
	while (list) {
		const char *comma = strchr(list, ',');

		if (add_assignment(rules, document,
		                   pk_trim(list, comma ? comma : strchr(list, '\0'))))
			return PK_ERROR;
		list = comma ? comma + 1 : NULL;
	}
	if (rules->in_order && !pk_columns_find(&columns, rules, NULL, NULL))
		return pk_refuse(document, 0, "--columns needs two sides, or a size");
	return PK_OK;
}

void pk_column_rules_close(pk_column_rules *rules)
{
	pk_known_headings_close(&rules->known);
	free(rules->assignments.at);
}

static bool is_target(const char *target, const char *cell, uint32_t column)
{
	uint64_t number;

	if (pk_parse_whole(target, strlen(target), &number))
		return number == column + 1;

	pk_plain_words plain = pk_plain_words_of(cell);
	return strcmp(target, cell) == 0 ||
	       (*plain.text && strcmp(pk_plain_words_of(target).text, plain.text) == 0);
}

bool pk_column_is_read(const pk_table_columns *columns, uint32_t column)
{
	const pk_heading *heading = &columns->headings[column];
	pk_column_role role = heading->role;

	if (column == columns->x || column == columns->y ||
	    column == columns->of[PK_ROLE_THICKNESS])
		return true;
	return (role > PK_ROLE_THICKNESS && role != PK_ROLE_COST && column == columns->of[role]) ||
	       (role == PK_ROLE_MATERIAL && heading->priority == PK_GIVEN);
}

bool pk_column_is_skipped(const pk_table_columns *columns, uint32_t column)
{
	return columns->headings[column].role == PK_ROLE_SKIP &&
	       columns->headings[column].priority == PK_GIVEN;
}

const char *pk_column_title(const pk_table_columns *columns, const pk_cell_table *table,
                            uint32_t column)
{
	const pk_table_row *header = columns->header;
	const char *title = pk_cell(table, header, column);

	if (*title || header == table->rows.at || header[-1].line + 1 != header->line)
		return title;
	return pk_cell(table, header - 1, column);
}

/* False if the header lacks a heading that --columns names. */
static bool read_header(pk_table_columns *columns, const pk_column_rules *rules,
                        const pk_cell_table *table)
{
	for (uint32_t i = 0; i < columns->count; i++)
		columns->headings[i] =
			pk_heading_of(&rules->known, pk_column_title(columns, table, i));
	pk_recognise_opencutlist(columns->headings, table, columns->header);
	for (size_t i = 0; i < rules->assignments.count; i++) {
		const pk_column_assignment *given = &rules->assignments.at[i];
		uint32_t column = 0;

		while (column < columns->count &&
		       !is_target(given->target, pk_column_title(columns, table, column), column))
			column++;
		if (column == columns->count)
			return false;

		const pk_written_unit *unit = columns->headings[column].unit;
		columns->headings[column] = given->heading;
		if (!given->heading.unit)
			columns->headings[column].unit = unit;
	}
	return true;
}

static void choose_best(pk_table_columns *columns, pk_heading_priority least_side, bool of_stock)
{
	for (size_t role = 0; role < PK_ROLES; role++)
		columns->of[role] = PK_NONE;
	columns->second_name = PK_NONE;
	for (uint32_t i = 0; i < columns->count; i++) {
		const pk_heading *heading = &columns->headings[i];
		uint32_t *best = &columns->of[heading->role], loser = i;
		bool sizes = pk_role_is_side(heading->role) || heading->role == PK_ROLE_COUNT;

		if ((pk_role_is_side(heading->role) && heading->priority < least_side) ||
		    (sizes && heading->of_stock && !of_stock))
			continue;
		if (*best == PK_NONE || heading->priority > columns->headings[*best].priority) {
			loser = *best;
			*best = i;
		}
		if (heading->role == PK_ROLE_NAME && columns->second_name == PK_NONE)
			columns->second_name = loser;
	}
}

static bool choose_sides(pk_table_columns *columns)
{
	for (size_t i = 0; i < PK_COUNT(pairs); i++) {
		columns->x = columns->of[pairs[i][0]];
		columns->y = columns->of[pairs[i][1]];
		if (columns->x != PK_NONE && columns->y != PK_NONE)
			return true;
	}
	return false;
}

/* Tries the sides that the user named, then known headings, then guesses, then those of stock. */
bool pk_columns_choose(pk_table_columns *columns)
{
	static const struct {
		pk_heading_priority least_side;
		bool of_stock;
	} attempts[] = {{PK_GIVEN, false}, {PK_WEAK, false}, {PK_GUESSED, false}, {PK_WEAK, true}};

	for (size_t i = 0; i < PK_COUNT(attempts); i++) {
		choose_best(columns, attempts[i].least_side, attempts[i].of_stock);
		columns->of_stock = attempts[i].of_stock;
		if (choose_sides(columns))
			return true;
	}
	return false;
}

bool pk_columns_find(pk_table_columns *columns, const pk_column_rules *rules,
                     const pk_cell_table *table, const pk_table_row *header)
{
	size_t count = header ? header->count : rules->assignments.count;
	pk_numeral numeral;

	columns->header = header;
	columns->count = count < PK_MOST_COLUMNS ? (uint32_t)count : PK_MOST_COLUMNS;
	for (uint32_t i = 0; !header && i < columns->count; i++)
		columns->headings[i] = rules->assignments.at[i].heading;
	if ((header && !read_header(columns, rules, table)) || !pk_columns_choose(columns))
		return false;

	/* Both sides must be headed in this row itself, and "Width,600,Height,400" is no header. */
	if (header && !(*pk_cell(table, header, columns->x) && *pk_cell(table, header, columns->y)))
		return false;
	for (uint32_t i = 0; header && i < 2; i++)
		if (pk_is_numeral(pk_cell(table, header, columns->x + i), &numeral) ||
		    pk_is_numeral(pk_cell(table, header, columns->y + i), &numeral))
			return false;
	return true;
}

const char *pk_column_cell(const pk_table_columns *columns, const pk_cell_table *table,
                           const pk_table_row *row, uint32_t column)
{
	if (column != PK_NONE && column > columns->of[PK_ROLE_NAME] &&
	    row->count > columns->count && pk_table_uses_blanks(table))
		column += row->count - columns->count;
	return pk_cell(table, row, column);
}

bool pk_row_has_sides(const pk_table_columns *columns, const pk_cell_table *table,
                      const pk_table_row *row)
{
	const char *x = pk_column_cell(columns, table, row, columns->x);
	pk_numeral numeral;

	if (columns->x == columns->y) {
		pk_size_text size = pk_scan_size(x, PK_IN_CELL);
		return size.count >= 2 && !*size.end;
	}
	return pk_is_numeral(x, &numeral) &&
	       pk_is_numeral(pk_column_cell(columns, table, row, columns->y), &numeral);
}
