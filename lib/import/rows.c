#include "import/rows.h"

#include <string.h>

#include "import/answers.h"

typedef enum {
	NO_QUANTITY,
	NOT_ENABLED,
	THIRD_SIZE,
	THICK_PART,
	GRAIN_ACROSS,
	GRAIN_ON_PAGE,
	SHEET_AS_PART
} topic;

static void explain_once(pk_cut_list *list, const pk_row *row, topic about)
{
	static const char *const texts[] = {
		[NO_QUANTITY] = "where the quantity is blank it is taken to be 1",
		[NOT_ENABLED] = "a row that does not say whether it is enabled is kept",
		[THIRD_SIZE] = "the least of three sizes is taken for the thickness",
		[THICK_PART] = "the third dimension is taken for the thickness, though it is more "
			       "than a side; see --columns",
		[GRAIN_ACROSS] =
			"parts with the grain across them are turned, so that it runs along x",
		[GRAIN_ON_PAGE] =
			"parts with a horizontal or vertical grain are locked as written, "
			"with their first side along x",
		[SHEET_AS_PART] =
			"this row is read as a part; if it is stock, give it the type stock",
	};

	if (!(list->explained & 1U << about))
		pk_explain(list->document, row->line, "%s", texts[about]);
	list->explained |= 1U << about;
}

static const char *cell_in(const pk_cut_list *list, const pk_row *row, uint32_t column)
{
	return pk_column_cell(&list->columns, &list->table, row, column);
}

static const char *cell_for(const pk_cut_list *list, const pk_row *row, pk_role role)
{
	return cell_in(list, row, list->columns.of[role]);
}

static const char *unless_blank(const char *cell)
{
	return cell[strspn(cell, "-")] ? cell : NULL;
}

const char *pk_only_cell(const pk_table *table, const pk_row *row)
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

static const char *first_cell(const pk_cut_list *list, const pk_row *row)
{
	uint32_t column = 0;

	while (!*pk_cell(&list->table, row, column))
		column++;
	return pk_cell(&list->table, row, column);
}

static bool is_zero(const char *cell)
{
	pk_numeral numeral;

	return pk_is_numeral(cell, &numeral) && numeral.numerator == 0;
}

static const char *reason_to_leave_out(const pk_cut_list *list, const pk_row *row, bool has_sides)
{
	const char *first = first_cell(list, row), *name = cell_for(list, row, PK_ROLE_NAME);
	const char *enabled = cell_for(list, row, PK_ROLE_ENABLED);
	const char *disabled = cell_for(list, row, PK_ROLE_DISABLED);

	if (first[0] == '#' && (!has_sides || first[1] == ' '))
		return "a comment";
	if (pk_is_total(first, !has_sides) || (name != first && pk_is_total(name, !has_sides)))
		return "a row of totals";
	if ((*enabled && pk_answer_of(enabled) == PK_SAYS_NO) ||
	    (*disabled && pk_answer_of(disabled) == PK_SAYS_YES))
		return "it is disabled";
	return is_zero(cell_for(list, row, PK_ROLE_COUNT)) ? "the quantity is 0" : NULL;
}

static pk_status leave_out(pk_cut_list *list, const pk_row *row, const char *reason)
{
	const char *name = cell_for(list, row, PK_ROLE_NAME);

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

static bool holds_words_only(const pk_cut_list *list, const pk_row *row)
{
	pk_numeral numeral;

	for (uint32_t i = 0; i < row->count; i++)
		if (pk_scan_numeral(pk_cell(&list->table, row, i), PK_IN_CELL, &numeral))
			return false;
	return true;
}

pk_status pk_read_other_row(pk_cut_list *list, const pk_row *row)
{
	const char *reason = reason_to_leave_out(list, row, false);
	const char *x = cell_in(list, row, list->columns.x),
		   *y = cell_in(list, row, list->columns.y);
	const char *only = pk_only_cell(&list->table, row);
	bool typed = pk_table_is_typed(&list->table);
	pk_numeral numeral;

	if (reason)
		return leave_out(list, row, reason);
	if (only && is_undivided_row(only))
		return pk_refuse(list->document, row->line,
		                 "the cells of this row are not separated like the others");
	if (only || typed ? holds_words_only(list, row) : !unless_blank(x) && !unless_blank(y))
		return leave_out(list, row, "it has no sizes");

	const char *fault =
		list->columns.x != list->columns.y && pk_is_numeral(x, &numeral) ? y : x;
	if (!*fault)
		return pk_refuse(list->document, row->line, "a side is missing");
	return pk_refuse(list->document, row->line, "%s is not %s", pk_quote(fault).text,
	                 list->columns.x == list->columns.y ? "a size such as 600x400" : "a size");
}

/* A row of the wrong length would put its numbers under the wrong headings. */
static pk_status check_length(const pk_cut_list *list, const pk_row *row)
{
	const pk_columns *columns = &list->columns;
	uint32_t width = columns->header ? columns->header->count : columns->count;
	uint32_t name = columns->of[PK_ROLE_NAME];
	bool typed = pk_table_is_typed(&list->table);
	pk_numeral numeral;

	if (typed && row->count < width && (columns->x > 1 || columns->y > 1))
		for (uint32_t i = 0; i < columns->count; i++)
			if ((i < columns->x) == (i == name) && i >= row->count &&
			    columns->headings[i].role != PK_ROLE_SKIP && i != name)
				return pk_refuse(
					list->document, row->line,
					"the row has too few cells to tell which is which");
	for (uint32_t i = width; i < row->count; i++) {
		bool in_name = typed && name != PK_NONE;
		const char *cell = pk_cell(&list->table, row, in_name ? name + 1 + i - width : i);

		if (in_name ? name + 1 < width && pk_is_numeral(cell, &numeral)
		            : *cell && columns->header)
			return pk_refuse(
				list->document, row->line,
				"the row has more cells than there are columns; put quotes "
				"round a cell that holds %s",
				typed ? "a blank" : "the separator or a decimal comma");
	}
	return PK_OK;
}

static const char *read_name(pk_cut_list *list, const pk_row *row)
{
	const pk_table *table = &list->table;
	uint32_t column = list->columns.of[PK_ROLE_NAME];
	const char *name = pk_cell(table, row, column);

	if (!*name)
		return unless_blank(cell_in(list, row, list->columns.second_name));
	if (!pk_table_is_typed(table) || row->count <= list->columns.count)
		return name;

	/* One byte past the limit is enough for the record to refuse it. */
	char joined[PK_MOST_NAME + 2];
	size_t length = 0;
	for (uint32_t i = 0; i <= row->count - list->columns.count && length <= PK_MOST_NAME; i++)
		length += (size_t)snprintf(joined + length, sizeof joined - length, "%s%s",
		                           i ? " " : "", pk_cell(table, row, column + i));
	return pk_pool_text(&list->document->pool, joined, strlen(joined));
}

static void swap_sides(pk_part *part)
{
	pk_figure x = part->x;

	part->x = part->y;
	part->y = x;
}

static bool is_thinner(pk_figure a, pk_figure b)
{
	return pk_figure_estimate(a, PK_IN_CELL) <= pk_figure_estimate(b, PK_IN_CELL);
}

/* Three sizes in a cell are length, width and thickness, or the same backwards. */
static pk_status read_size_cell(pk_cut_list *list, const pk_row *row, pk_part *part)
{
	const char *cell = cell_in(list, row, list->columns.x);
	pk_product size = pk_scan_product(cell, PK_IN_CELL);
	const pk_figure *figures = size.figures;
	bool backwards = size.count == 3 && !is_thinner(figures[2], figures[0]);

	part->x = figures[backwards ? 2 : 0];
	part->y = figures[1];
	if (list->columns.headings[list->columns.x].role == PK_ROLE_TURNED_SIZE)
		swap_sides(part);
	if (size.count == 2)
		return PK_OK;

	pk_figure thickness = figures[backwards ? 0 : 2];
	pk_numeral numeral;
	if (!is_thinner(thickness, figures[1]))
		return pk_refuse(list->document, row->line,
		                 "in %s the thickness is neither first nor last",
		                 pk_quote(cell).text);
	explain_once(list, row, THIRD_SIZE);
	const char *end = pk_scan_numeral(thickness.text, PK_IN_CELL, &numeral);
	part->thickness = thickness;
	part->thickness.text =
		pk_pool_text(&list->document->pool, thickness.text, (size_t)(end - thickness.text));
	return PK_OK;
}

static pk_figure figure_in(const pk_cut_list *list, const pk_row *row, uint32_t column)
{
	const char *cell = unless_blank(cell_in(list, row, column));
	pk_numeral numeral;

	return (pk_figure){cell, cell && pk_is_numeral(cell, &numeral) ? numeral.scale : NULL};
}

/* A size takes the unit of its cell, its row, its column, the other sides' columns or the title. */
static void find_unit(const pk_cut_list *list, const pk_row *row, uint32_t column, pk_figure *size)
{
	const pk_columns *columns = &list->columns;
	const char *unit = cell_for(list, row, PK_ROLE_UNIT);
	const uint32_t sources[] = {column, columns->x, columns->y};

	if (!size->scale)
		size->scale = pk_scale_named((pk_span){unit, strlen(unit)});
	for (size_t i = 0; i < PK_COUNT(sources) && !size->scale; i++)
		if (sources[i] != PK_NONE)
			size->scale = columns->headings[sources[i]].scale;
	if (!size->scale)
		size->scale = list->title_unit;
}

static pk_status read_sizes(pk_cut_list *list, const pk_row *row, pk_part *part)
{
	const pk_columns *columns = &list->columns;
	uint32_t third = columns->of[PK_ROLE_THICKNESS];

	part->x = figure_in(list, row, columns->x);
	part->y = figure_in(list, row, columns->y);
	part->thickness = figure_in(list, row, third);
	if (columns->x == columns->y && read_size_cell(list, row, part) != PK_OK)
		return PK_ERROR;
	find_unit(list, row, columns->x, &part->x);
	find_unit(list, row, columns->y, &part->y);
	find_unit(list, row, third, &part->thickness);
	if (part->thickness.text && third != PK_NONE &&
	    columns->headings[third].role != PK_ROLE_THICKNESS &&
	    !(is_thinner(part->thickness, part->x) && is_thinner(part->thickness, part->y)))
		explain_once(list, row, THICK_PART);
	return PK_OK;
}

/* Where several columns speak of rotation, the strictest holds. */
static pk_status read_rotation(pk_cut_list *list, const pk_row *row, pk_part *part)
{
	const pk_columns *columns = &list->columns;

	for (pk_role role = PK_ROLE_MAY_TURN; role <= PK_ROLE_GRAIN; role++) {
		const char *cell = cell_for(list, row, role);
		pk_rotation rotation;
		pk_grain grain;

		if (!*cell)
			continue;
		if (!pk_rotation_of(cell, role, &rotation, &grain))
			return pk_refuse(
				list->document, row->line,
				"%s does not say whether the part may turn; write yes or no, or "
				"give --columns skip=%u",
				pk_quote(cell).text, columns->of[role] + 1);
		if (rotation != PK_ROTATE_UNSET && (!part->rotate || rotation < part->rotate))
			part->rotate = (uint8_t)rotation;
		if (grain == PK_ON_PAGE)
			explain_once(list, row, GRAIN_ON_PAGE);
		if (role == PK_ROLE_GRAIN &&
		    (grain == PK_ACROSS ||
		     (grain == PK_ON_WIDTH && columns->x != columns->of[PK_ROLE_WIDTH]))) {
			explain_once(list, row, GRAIN_ACROSS);
			swap_sides(part);
		}
	}
	return PK_OK;
}

static bool is_stock(pk_cut_list *list, const pk_row *row, const char *name)
{
	const char *type = cell_for(list, row, PK_ROLE_TYPE),
		   *flag = cell_for(list, row, PK_ROLE_STOCK);
	pk_sort sort = *type ? pk_sort_of(type) : PK_SOMETHING_ELSE;

	if (sort == PK_IN_STOCK || (sort == PK_A_SHEET && list->types_tell) ||
	    (*flag && pk_answer_of(flag) == PK_SAYS_YES) || (list->in_stock && sort != PK_A_PART)) {
		list->stock_is_sure = true;
		return true;
	}
	if (sort == PK_A_SHEET)
		explain_once(list, row, SHEET_AS_PART);
	if (*type || *flag)
		return false;
	return list->columns.of_stock ||
	       (name && (*name | ' ') == 's' && pk_sort_of(name) >= PK_A_SHEET);
}

static pk_status read_quantity(pk_cut_list *list, const pk_row *row, pk_part *part)
{
	const char *cell = cell_for(list, row, PK_ROLE_COUNT);

	if (part->stock && (!unless_blank(cell) || pk_is_among(cell, "unlimited|inf|∞|*|-1|any")))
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

static pk_status check_enabled(pk_cut_list *list, const pk_row *row)
{
	for (pk_role role = PK_ROLE_ENABLED; role <= PK_ROLE_DISABLED; role++) {
		if (list->columns.of[role] == PK_NONE)
			continue;

		const char *cell = cell_for(list, row, role);
		pk_answer answer = pk_answer_of(cell);
		if (answer == PK_UNCLEAR)
			return pk_refuse(
				list->document, row->line,
				"%s does not say whether the row counts; write yes or no, or "
				"give --columns skip=%u",
				pk_quote(cell).text, list->columns.of[role] + 1);
		if (answer == PK_UNANSWERED && role == PK_ROLE_ENABLED)
			explain_once(list, row, NOT_ENABLED);
	}
	return PK_OK;
}

pk_status pk_read_part_row(pk_cut_list *list, const pk_row *row)
{
	const char *reason = reason_to_leave_out(list, row, true);
	pk_part part = {.line = row->line};

	if (check_length(list, row) != PK_OK)
		return PK_ERROR;
	if (reason)
		return leave_out(list, row, reason);
	if (is_zero(cell_in(list, row, list->columns.x)) &&
	    is_zero(cell_in(list, row, list->columns.y)))
		return leave_out(list, row, "both sides are 0");

	part.name = read_name(list, row);
	part.material = unless_blank(cell_for(list, row, PK_ROLE_MATERIAL));
	part.stock = is_stock(list, row, part.name);
	if (part.stock) /* past any sign of a currency */
		part.cost = strpbrk(cell_for(list, row, PK_ROLE_COST), PK_DIGITS ".");
	if (check_enabled(list, row) || read_sizes(list, row, &part) ||
	    read_quantity(list, row, &part) || (!part.stock && read_rotation(list, row, &part)))
		return PK_ERROR;
	if (list->document->pool.failed || !PK_PUSH(list->parts.rows, part))
		return pk_out_of_memory(list->document->context);
	return PK_OK;
}
