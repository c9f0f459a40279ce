/*
 * The default export has 25 columns. One with more or fewer is known by its first ten, and its
 * other columns are left to their headings.
 */
#include "import/cutlist/opencutlist.h"

#include <string.h>

enum { COUNT = 2, RAW = 3, FINISHED = 6, AREA = 9, MATERIAL = 11, DEFAULT_COLUMNS = 25 };

static const pk_heading first_columns[AREA + 1] = {
	{.role = PK_ROLE_NAME, .priority = PK_WEAK},
	{.role = PK_ROLE_NAME, .priority = PK_STRONG},
	{.role = PK_ROLE_COUNT, .priority = PK_STRONG},
	{.role = PK_ROLE_LENGTH, .priority = PK_STRONG},
	{.role = PK_ROLE_WIDTH, .priority = PK_STRONG},
	{.role = PK_ROLE_THICKNESS, .priority = PK_STRONG},
	{.role = PK_ROLE_LENGTH, .priority = PK_WEAK},
	{.role = PK_ROLE_WIDTH, .priority = PK_WEAK},
	{.role = PK_ROLE_THICKNESS, .priority = PK_WEAK},
	{.role = PK_ROLE_SKIP, .priority = PK_PLAIN},
};

/* Users can reorder the columns, so headings that are understood must agree with their places. */
static bool fits_header(const pk_heading *headings, const pk_cell_table *table,
                        const pk_table_row *header)
{
	pk_numeral numeral;

	for (uint32_t i = COUNT; i < AREA; i++) {
		const char *cell = pk_cell(table, header, i);
		pk_column_role role = headings[i].role;
		bool vague = role == PK_ROLE_UNKNOWN || role == PK_ROLE_NUMBER ||
		             role == PK_ROLE_HEIGHT || role == PK_ROLE_DEPTH ||
		             (headings[i].priority == PK_GUESSED && !pk_role_is_side(role));

		if (!*cell || pk_is_numeral(cell, &numeral) ||
		    (i < FINISHED && !vague && role != first_columns[i].role))
			return false;
	}
	return headings[RAW].priority == PK_GUESSED || headings[RAW].priority == PK_STRONG ||
	       headings[FINISHED].priority != PK_STRONG;
}

static bool fits_row(const pk_cell_table *table, const pk_table_row *row, bool is_default)
{
	const char *area = pk_cell(table, row, AREA);
	pk_numeral numeral;

	for (uint32_t i = COUNT; i < AREA; i++)
		if (!pk_is_numeral(pk_cell(table, row, i), &numeral) ||
		    (i == COUNT && numeral.unit))
			return false;
	return strstr(area, "²") || (is_default && !pk_is_numeral(area, &numeral));
}

void pk_recognise_opencutlist(pk_heading *headings, const pk_cell_table *table,
                              const pk_table_row *header)
{
	const pk_table_row *row = header + 1, *end = table->rows.at + table->rows.count;
	bool is_default = header->count == DEFAULT_COLUMNS;

	if (header->count <= AREA || !fits_header(headings, table, header))
		return;
	while (row < end && row - header < PK_SAMPLE_LINES && !fits_row(table, row, is_default))
		row++;
	if (row == end || !fits_row(table, row, is_default))
		return;
	for (uint32_t i = 0; i < (is_default ? DEFAULT_COLUMNS : AREA + 1); i++) {
		const pk_heading *known = &first_columns[i < AREA ? i : AREA];

		headings[i] = (pk_heading){headings[i].unit, known->role, known->priority, false};
	}
	if (is_default)
		headings[MATERIAL] = (pk_heading){.role = PK_ROLE_MATERIAL, .priority = PK_STRONG};
}
