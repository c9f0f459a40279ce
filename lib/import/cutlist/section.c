#include "import/cutlist/section.h"

#include <math.h>
#include <string.h>

#include "import/cutlist/keywords.h"

/* Two measures of one side differ by at most this part of the larger. Set by trial. */
#define NEAR 0.3

static void note_value(pk_column_summary *seen, const char *cell)
{
	for (size_t i = 0; i < seen->value_count; i++)
		if (strcmp(seen->values[i], cell) == 0)
			return;
	seen->few &= seen->value_count < PK_FEW_VALUES;
	if (seen->few)
		seen->values[seen->value_count++] = cell;
}

static void note_quantity(pk_column_summary *seen, const char *cell, pk_wide *previous)
{
	const char *digits, *end = pk_scan_quantity(cell, PK_IN_CELL, &digits);
	pk_numeral numeral = {0};
	bool number = end && !*end && pk_scan_numeral(digits, PK_IN_CELL, &numeral);

	seen->numbers += number;
	seen->whole &= number && numeral.numerator % numeral.denominator == 0;
	seen->numbering &= number && (seen->filled ? numeral.numerator == *previous + 1
	                                           : numeral.numerator <= 1);
	*previous = numeral.numerator;
	if (number || pk_is_numeral(cell, &numeral))
		seen->zeros += numeral.numerator == 0;
	else if (!seen->words)
		seen->words = pk_yes_no_of(cell) == PK_UNCLEAR;
}

/* The number in a cell, whatever its unit; 0 if there is none. */
static double number_in(const char *cell)
{
	pk_numeral numeral;

	return pk_is_numeral(cell, &numeral)
	               ? (double)numeral.numerator / (double)numeral.denominator
	               : 0;
}

static void compare_with_sides(pk_column_summary *seen, const pk_table_section *section,
                               const pk_table_row *row, const char *cell)
{
	const pk_table_columns *columns = section->columns;
	double value = number_in(cell), sides[2];

	for (int i = 0; i < 2; i++) {
		sides[i] = number_in(
			pk_column_cell(columns, section->table, row, i ? columns->y : columns->x));
		seen->near[i] &=
			value > 0 && fabs(value - sides[i]) <= NEAR * fmax(value, sides[i]);
		seen->thinner &= value > 0 && (value <= sides[i] || columns->x == columns->y);
	}
	seen->areas &= value > 0 && value == sides[0] * sides[1];
}

static void read_keywords(pk_column_summary *seen)
{
	seen->yes_or_no = seen->grains = seen->few;
	for (size_t i = 0; i < seen->value_count; i++) {
		pk_rotation rotation;
		pk_grain grain;

		seen->yes_or_no &= pk_yes_no_of(seen->values[i]) != PK_UNCLEAR;
		seen->grains &= pk_rotation_of(seen->values[i], PK_ROLE_GRAIN, &rotation, &grain);
		seen->types |= 1U << pk_row_type_of(seen->values[i]);
	}
}

pk_column_summary pk_summarize_column(const pk_table_section *section, uint32_t column)
{
	pk_column_summary seen = {.few = true,
	                          .whole = true,
	                          .numbering = true,
	                          .thinner = true,
	                          .areas = true,
	                          .near = {true, true}};
	pk_wide previous = 0;

	for (const pk_table_row *row = section->rows; row < section->rows + section->count; row++) {
		const char *cell = pk_column_cell(section->columns, section->table, row, column);

		if (!pk_row_has_sides(section->columns, section->table, row))
			continue;
		seen.blank += !*cell;
		if (!*cell)
			continue;
		if (seen.few)
			note_value(&seen, cell);
		note_quantity(&seen, cell, &previous);
		if (seen.thinner || seen.areas || seen.near[0] || seen.near[1])
			compare_with_sides(&seen, section, row, cell);
		seen.filled++;
	}
	read_keywords(&seen);
	return seen.filled ? seen : (pk_column_summary){.blank = seen.blank};
}

pk_excerpt pk_column_label(const pk_table_section *section, uint32_t column)
{
	const char *title = pk_column_title(section->columns, section->table, column);
	pk_excerpt label;

	if (*title)
		return pk_quote(title);
	snprintf(label.text, sizeof label.text, "column %u", column + 1);
	return label;
}

/* Where the sides are near each other too, the first such column goes to x and the next to y. */
uint32_t pk_other_measure(const pk_table_section *section, int side)
{
	const pk_table_columns *columns = section->columns;
	pk_column_role role = columns->headings[side ? columns->y : columns->x].role;
	uint32_t found = PK_NONE;

	for (uint32_t i = 0; i < columns->count; i++) {
		pk_column_role other = columns->headings[i].role;

		if (i == columns->x || i == columns->y ||
		    (other != role && other != PK_ROLE_UNKNOWN))
			continue;

		pk_column_summary seen = pk_summarize_column(section, i);
		if (!seen.near[side] || (found != PK_NONE && !side))
			continue;
		found = i;
		if (other == role || !seen.near[!side])
			break;
	}
	return found;
}

static pk_advice advise(const pk_table_section *section, const char *pairs)
{
	bool in_use = pk_columns_option(section->document);
	pk_advice advice;

	snprintf(advice.text, sizeof advice.text, "%s %s%s", in_use ? "add" : "give --columns",
	         pairs, in_use ? " to --columns" : "");
	return advice;
}

pk_advice pk_advise_role(const pk_table_section *section, const char *role, uint32_t column)
{
	char pair[PK_EXCERPT_SIZE];

	snprintf(pair, sizeof pair, "%s=%u", role, column + 1);
	return advise(section, pair);
}

pk_advice pk_advise_roles(const pk_table_section *section, const char *role, uint32_t column,
                          const char *second_role, uint32_t second_column)
{
	char pairs[PK_EXCERPT_SIZE];

	snprintf(pairs, sizeof pairs, "%s=%u,%s=%u", role, column + 1, second_role,
	         second_column + 1);
	return advise(section, pairs);
}

pk_advice pk_advise_sides(const pk_table_section *section, uint32_t x, uint32_t y)
{
	bool by_width = section->columns->headings[section->columns->x].role == PK_ROLE_WIDTH;

	return pk_advise_roles(section, by_width ? "width" : "length", x,
	                       by_width ? "height" : "width", y);
}
