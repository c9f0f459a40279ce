#include "import/cutlist/rows.h"

#include <string.h>

#include "import/cutlist/amounts.h"
#include "import/cutlist/keywords.h"
#include "import/cutlist/skipped-rows.h"

typedef enum {
	NO_QUANTITY,
	NOT_ENABLED,
	GRAIN_ACROSS,
	GRAIN_ON_PAGE,
	SHEET_AS_PART,
	MARKED_NAME,
	THICKER_THAN_WIDE
} one_time_notice;

static void explain_once(pk_cut_list_reader *list, const pk_table_row *row, one_time_notice notice)
{
	static const char *const texts[] = {
		[NO_QUANTITY] = "where the quantity is blank it is taken to be 1",
		[NOT_ENABLED] = "a row that does not say whether it is enabled is kept",
		[GRAIN_ACROSS] =
			"parts with the grain across them are turned, so that it runs along x",
		[GRAIN_ON_PAGE] =
			"parts with a horizontal or vertical grain are locked as they are written",
		[MARKED_NAME] = "this row is read as a part; a comment begins with # and a blank",
		[SHEET_AS_PART] =
			"this row is read as a part; if it is stock, give it the type stock",
		[THICKER_THAN_WIDE] =
			"the thickness exceeds a side; if it is one, name it depth with --columns",
	};

	if (!(list->explained & 1U << notice))
		pk_explain(list->document, row->line, "%s", texts[notice]);
	list->explained |= 1U << notice;
}

static const char *read_name(pk_cut_list_reader *list, const pk_table_row *row)
{
	const pk_cell_table *table = &list->table;
	uint32_t column = list->columns.of[PK_ROLE_NAME];
	const char *name = pk_cell(table, row, column);

	if (!*name)
		return pk_unless_blank(pk_cell_in(list, row, list->columns.second_name));
	if (!pk_table_uses_blanks(table) || row->count <= list->columns.count)
		return name;

	/* One byte past the limit is enough for the record to refuse it. */
	char joined[PK_MOST_NAME + 2];
	size_t length = 0;
	for (uint32_t i = 0; i <= row->count - list->columns.count && length <= PK_MOST_NAME; i++)
		length += (size_t)snprintf(joined + length, sizeof joined - length, "%s%s",
		                           i ? " " : "", pk_cell(table, row, column + i));
	return pk_pool_text(&list->document->pool, joined, strlen(joined));
}

static void swap_sides(pk_listed_part *part)
{
	pk_number_text x = part->x;

	part->x = part->y;
	part->y = x;
}

static void read_size_cell(pk_cut_list_reader *list, const pk_table_row *row, pk_listed_part *part)
{
	pk_size_text size = pk_scan_size(pk_cell_in(list, row, list->columns.x), PK_IN_CELL);

	part->x = size.numbers[0];
	part->y = size.numbers[1];
	if (list->columns.headings[list->columns.x].role == PK_ROLE_TURNED_SIZE)
		swap_sides(part);
	part->any_order = size.count == 3;
	if (part->any_order)
		part->thickness = size.numbers[2];
}

static pk_number_text number_in(const pk_cut_list_reader *list, const pk_table_row *row,
                                uint32_t column)
{
	const char *cell = pk_cell_in(list, row, column);
	pk_numeral numeral;

	if (pk_is_numeral(cell, &numeral))
		return (pk_number_text){cell, numeral.unit};
	return (pk_number_text){pk_says_nothing(cell) ? NULL : cell, NULL};
}

/* A size takes the first unit found: in its cell, row or column, a side's column, or the title. */
static void find_unit(const pk_cut_list_reader *list, const pk_table_row *row, uint32_t column,
                      pk_number_text *size)
{
	const pk_table_columns *columns = &list->columns;
	const char *unit = pk_cell_for(list, row, PK_ROLE_UNIT);
	const uint32_t sources[] = {column, columns->x, columns->y};

	if (!size->unit)
		size->unit = pk_unit_named((pk_substring){unit, strlen(unit)});
	for (size_t i = 0; i < PK_COUNT(sources) && !size->unit; i++)
		if (sources[i] != PK_NONE)
			size->unit = columns->headings[sources[i]].unit;
	if (!size->unit)
		size->unit = list->title_unit;
}

static bool exceeds(pk_number_text thickness, pk_number_text side)
{
	pk_numeral numeral;

	return pk_scan_numeral(side.text, PK_IN_CELL, &numeral) && !numeral.ambiguous &&
	       pk_estimate_number(thickness, PK_IN_CELL) > pk_estimate_number(side, PK_IN_CELL);
}

static void read_sizes(pk_cut_list_reader *list, const pk_table_row *row, pk_listed_part *part)
{
	const pk_table_columns *columns = &list->columns;
	uint32_t third = columns->of[PK_ROLE_THICKNESS];
	pk_numeral numeral;

	part->x = number_in(list, row, columns->x);
	part->y = number_in(list, row, columns->y);
	part->thickness = number_in(list, row, third);
	part->any_order = part->thickness.text && pk_is_numeral(part->thickness.text, &numeral) &&
	                  columns->headings[third].role != PK_ROLE_THICKNESS &&
	                  (columns->headings[columns->x].priority < PK_GIVEN ||
	                   columns->headings[third].priority == PK_GIVEN);
	if (columns->x == columns->y)
		read_size_cell(list, row, part);
	find_unit(list, row, columns->x, &part->x);
	find_unit(list, row, columns->y, &part->y);
	find_unit(list, row, third, &part->thickness);
	if (part->thickness.text && !part->any_order &&
	    (exceeds(part->thickness, part->x) || exceeds(part->thickness, part->y)))
		explain_once(list, row, THICKER_THAN_WIDE);
}

/* Where several columns restrict rotation, the strictest holds. */
static pk_status read_rotation(pk_cut_list_reader *list, const pk_table_row *row,
                               pk_listed_part *part)
{
	const pk_table_columns *columns = &list->columns;

	for (pk_column_role role = PK_ROLE_MAY_TURN; role <= PK_ROLE_GRAIN; role++) {
		const char *cell = pk_cell_for(list, row, role);
		pk_rotation rotation;
		pk_grain grain;

		if (!*cell)
			continue;
		if (!pk_rotation_of(cell, role, &rotation, &grain))
			return pk_refuse(list->document, row->line,
			                 "%s does not say whether the part may turn; write yes, "
			                 "no, length or width, or if the column means something "
			                 "else, give --columns skip=%u",
			                 pk_quote(cell).text, columns->of[role] + 1);
		if (rotation != PK_ROTATE_UNSET && (!part->rotate || rotation < part->rotate))
			part->rotate = (uint8_t)rotation;
		if (grain == PK_GRAIN_ON_PAGE)
			explain_once(list, row, GRAIN_ON_PAGE);
		else if (role == PK_ROLE_GRAIN && rotation == PK_ROTATE_NO)
			list->has_grain = true;
		if (role == PK_ROLE_GRAIN &&
		    (grain == PK_GRAIN_ACROSS ||
		     (grain == PK_GRAIN_ON_WIDTH && columns->x != columns->of[PK_ROLE_WIDTH]))) {
			explain_once(list, row, GRAIN_ACROSS);
			swap_sides(part);
		}
	}
	return PK_OK;
}

static pk_stock_certainty stock_certainty_of(pk_cut_list_reader *list, const pk_table_row *row,
                                             const char *name)
{
	const char *type = pk_cell_for(list, row, PK_ROLE_TYPE);
	const char *flag = pk_cell_for(list, row, PK_ROLE_STOCK);
	pk_row_type row_type = *type ? pk_row_type_of(type) : PK_TYPE_OTHER;

	if (list->document->is_stock ||
	    row_type >= (list->types_mark_stock ? PK_TYPE_BOARD : PK_TYPE_OFFCUT) ||
	    (*flag && pk_yes_no_of(flag) == PK_SAYS_YES))
		return PK_SURE_STOCK;
	if (row_type == PK_TYPE_PART || *flag)
		return PK_NOT_STOCK;
	if (list->in_stock || list->columns.of_stock || pk_names_stock(name))
		return PK_LIKELY_STOCK;
	if (row_type >= PK_TYPE_BOARD || pk_mentions_stock(name))
		explain_once(list, row, SHEET_AS_PART);
	return PK_NOT_STOCK;
}

static pk_status read_quantity(pk_cut_list_reader *list, const pk_table_row *row,
                               pk_listed_part *part)
{
	const char *cell = pk_cell_for(list, row, PK_ROLE_COUNT);

	if (part->stock &&
	    (!pk_unless_blank(cell) || pk_is_among(cell, "unlimited|inf|∞|*|-1|any")))
		return PK_OK;
	if (!*cell) {
		if (list->columns.of[PK_ROLE_COUNT] != PK_NONE)
			explain_once(list, row, NO_QUANTITY);
		return PK_OK;
	}

	const char *end = pk_scan_quantity(cell, PK_IN_CELL, &part->count);
	if (!end || *end)
		return pk_refuse(list->document, row->line, "%s is not a quantity",
		                 pk_quote(cell).text);
	return PK_OK;
}

static pk_status check_enabled(pk_cut_list_reader *list, const pk_table_row *row)
{
	for (pk_column_role role = PK_ROLE_ENABLED; role <= PK_ROLE_DISABLED; role++) {
		if (list->columns.of[role] == PK_NONE)
			continue;

		const char *cell = pk_cell_for(list, row, role);
		pk_yes_no answer = pk_yes_no_of(cell);
		if (answer == PK_UNCLEAR)
			return pk_refuse(
				list->document, row->line,
				"%s does not say whether the row counts; write yes or no, or "
				"give --columns skip=%u",
				pk_quote(cell).text, list->columns.of[role] + 1);
		if (answer == PK_SAYS_NOTHING && role == PK_ROLE_ENABLED)
			explain_once(list, row, NOT_ENABLED);
	}
	return PK_OK;
}

/* The columns that --columns gives as material are joined, as a board and its colour may be. */
static const char *read_material(pk_cut_list_reader *list, const pk_table_row *row)
{
	const pk_table_columns *columns = &list->columns;
	const char *material = pk_unless_blank(pk_cell_for(list, row, PK_ROLE_MATERIAL));

	for (uint32_t i = 0; i < columns->count; i++) {
		if (columns->headings[i].role != PK_ROLE_MATERIAL ||
		    i == columns->of[PK_ROLE_MATERIAL] || !pk_column_is_read(columns, i) ||
		    !pk_unless_blank(pk_cell_in(list, row, i)))
			continue;

		char joined[PK_MOST_NAME + 2];
		snprintf(joined, sizeof joined, "%s%s%s", material ? material : "",
		         material ? " " : "", pk_cell_in(list, row, i));
		material = pk_pool_text(&list->document->pool, joined, strlen(joined));
	}
	return material;
}

/* A note is "Heading: cell", or the cell alone under a heading such as "Notes". */
static const char *write_notes(pk_cut_list_reader *list, const pk_table_row *row, const char *name)
{
	const pk_table_columns *columns = &list->columns;
	const char *titles[PK_MOST_COLUMNS], *cells[PK_MOST_COLUMNS];
	size_t count = 0, size = 1;

	for (uint32_t i = 0; i < columns->count; i++) {
		const char *cell = pk_cell_in(list, row, i);
		const char *title =
			columns->header ? pk_column_title(columns, &list->table, i) : "";

		if (!*cell || cell == name || pk_column_is_read(columns, i) ||
		    pk_column_is_skipped(columns, i))
			continue;
		titles[count] = pk_is_among(title, "note|notes|comment|comments|remark|remarks")
		                        ? ""
		                        : title;
		cells[count++] = cell;
		size += strlen(title) + strlen(cell) + sizeof ": ";
	}

	char *notes = count ? PK_NEW(&list->document->pool, char, size) : NULL, *end = notes;
	for (size_t i = 0; i < count && notes; i++)
		end = stpcpy(stpcpy(stpcpy(end, titles[i]), *titles[i] ? ": " : ""), cells[i]) + 1;
	return notes;
}

pk_status pk_read_part_row(pk_cut_list_reader *list, const pk_table_row *row)
{
	const char *reason = pk_reason_to_leave_out(list, row, true);
	pk_listed_part part = {.line = row->line};

	if (pk_check_row_length(list, row) != PK_OK)
		return PK_ERROR;
	if (reason)
		return pk_leave_out(list, row, reason);

	part.name = read_name(list, row);
	if (part.name && part.name[0] == '#' && !pk_is_digit(part.name[1]) &&
	    list->columns.of[PK_ROLE_NAME] == 0)
		explain_once(list, row, MARKED_NAME);
	part.material = read_material(list, row);
	part.notes = list->keeps_notes ? write_notes(list, row, part.name) : NULL;
	part.stock = (uint8_t)stock_certainty_of(list, row, part.name);

	list->just_titled = false;
	read_sizes(list, row, &part);
	if (check_enabled(list, row) || pk_read_amounts(list, row, &part) ||
	    read_quantity(list, row, &part) ||
	    (part.stock != PK_SURE_STOCK && read_rotation(list, row, &part)))
		return PK_ERROR;
	if (list->document->pool.failed || !PK_PUSH(list->parts.rows, part))
		return pk_out_of_memory(list->document->context);
	return PK_OK;
}
