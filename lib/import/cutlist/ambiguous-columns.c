#include "import/cutlist/ambiguous-columns.h"

#include "import/cutlist/keywords.h"
#include "import/options.h"

static void set_role(const pk_table_section *section, uint32_t column, pk_column_role role,
                     pk_heading_priority priority)
{
	section->columns->headings[column].role = role;
	section->columns->headings[column].priority = priority;
	pk_columns_choose(section->columns);
}

/* A column headed "No." numbers the rows or counts the copies; "Nombre" may even name them. */
static pk_status resolve_number(const pk_table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	pk_column_summary seen = pk_summarize_column(section, column);
	bool is_first = true;

	for (uint32_t i = 0; i < column; i++)
		is_first &= !*pk_column_title(columns, section->table, i);
	if (columns->of[PK_ROLE_COUNT] != PK_NONE || !seen.whole ||
	    (seen.numbering && (is_first || seen.filled == 1))) {
		set_role(section, column, PK_ROLE_NAME, PK_WEAK);
		return PK_OK;
	}
	if (is_first || seen.numbering)
		return pk_refuse(section->document, columns->header->line,
		                 "if %s counts copies, %s; if it numbers the rows, %s",
		                 pk_column_label(section, column).text,
		                 pk_advise_role(section, "count", column).text,
		                 pk_advise_role(section, "skip", column).text);
	set_role(section, column, PK_ROLE_COUNT, PK_GUESSED);
	return PK_OK;
}

static bool marks_stock(const pk_column_summary *seen)
{
	return seen->types >= 1U << PK_TYPE_BOARD;
}

/* The role that the cells of a column leave to it, or suggest. */
static pk_column_role role_by_cells(const pk_table_section *section, uint32_t column)
{
	const pk_table_columns *columns = section->columns;
	const pk_heading *heading = &columns->headings[column];
	bool lacks_count = columns->of[PK_ROLE_COUNT] == PK_NONE;
	bool counts_stock = lacks_count && section->document->is_stock;
	pk_column_summary seen = pk_summarize_column(section, column);

	switch (heading->role) {
	case PK_ROLE_COUNT: /* "Parts" */
		return seen.numbers ? heading->role : PK_ROLE_NAME;
	case PK_ROLE_UNIT: /* "Units" */
		return lacks_count && seen.whole ? PK_ROLE_COUNT : heading->role;
	case PK_ROLE_IN_STORE:
		return counts_stock && seen.whole ? PK_ROLE_COUNT : heading->role;
	case PK_ROLE_STOCK: /* marks the stock, names the material or says how much is in store */
		if (counts_stock && seen.whole)
			return PK_ROLE_COUNT;
		return seen.yes_or_no || !seen.filled ? heading->role
		       : seen.words                   ? PK_ROLE_MATERIAL
		                                      : PK_ROLE_UNKNOWN;
	case PK_ROLE_GRAIN:
		return seen.grains || !seen.filled ? heading->role : PK_ROLE_UNKNOWN;
	default:
		return columns->of[PK_ROLE_TYPE] == PK_NONE && seen.few && marks_stock(&seen) &&
		                       seen.types & 1U << PK_TYPE_PART &&
		                       !(seen.types & 1U << PK_TYPE_OTHER)
		               ? PK_ROLE_TYPE
		               : heading->role;
	}
}

static bool depends_on_cells(const pk_heading *heading)
{
	switch (heading->role) {
	case PK_ROLE_COUNT:
		return heading->priority < PK_PLAIN;
	case PK_ROLE_GRAIN:
		return heading->priority == PK_GUESSED;
	case PK_ROLE_UNKNOWN:
	case PK_ROLE_UNIT:
	case PK_ROLE_IN_STORE:
	case PK_ROLE_STOCK:
		return heading->priority < PK_GIVEN;
	default:
		return false;
	}
}

static pk_status resolve_by_cells(const pk_table_section *section)
{
	const pk_table_columns *columns = section->columns;

	for (uint32_t i = 0; i < columns->count; i++) {
		const pk_heading *heading = &columns->headings[i];
		pk_column_role role =
			depends_on_cells(heading) ? role_by_cells(section, i) : heading->role;

		if (role != heading->role)
			set_role(section, i, role,
			         role == PK_ROLE_NAME ? heading->priority : PK_GUESSED);
	}
	while (columns->of[PK_ROLE_NUMBER] != PK_NONE)
		if (resolve_number(section, columns->of[PK_ROLE_NUMBER]) != PK_OK)
			return PK_ERROR;
	for (uint32_t i = 0; i < columns->count && columns->of[PK_ROLE_NAME] == PK_NONE; i++)
		if (columns->headings[i].role == PK_ROLE_UNKNOWN &&
		    pk_summarize_column(section, i).words)
			set_role(section, i, PK_ROLE_NAME, PK_GUESSED);
	return PK_OK;
}

/* Another column of the same role and priority as the chosen one, or else that itself. */
static uint32_t rival_of(const pk_table_columns *columns, uint32_t chosen)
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
	return chosen;
}

static pk_status refuse_rivals(const pk_table_section *section)
{
	const pk_table_columns *columns = section->columns;
	const uint32_t chosen[] = {columns->x, columns->y, columns->of[PK_ROLE_COUNT]};

	for (size_t i = 0; i < PK_COUNT(chosen); i++) {
		uint32_t rival = rival_of(columns, chosen[i]);
		pk_advice first, second;

		if (rival == chosen[i])
			continue;
		if (!columns->header || columns->headings[rival].priority == PK_GIVEN)
			return pk_refuse(section->document, 0,
			                 "--columns: entries %u and %u say the same", chosen[i] + 1,
			                 rival + 1);
		if (i < 2 && columns->x != columns->y) {
			first = pk_advise_sides(section, columns->x, columns->y);
			second = pk_advise_sides(section, rival_of(columns, columns->x),
			                         rival_of(columns, columns->y));
		} else {
			first = pk_advise_role(section, "skip", rival);
			second = pk_advise_role(section, "skip", chosen[i]);
		}
		return pk_refuse(
			section->document, columns->header->line,
			"%s and %s may both give the %s; for the first, %s; for the second, %s",
			pk_column_label(section, chosen[i]).text,
			pk_column_label(section, rival).text, i < 2 ? "same side" : "quantity",
			first.text, second.text);
	}
	return PK_OK;
}

/* A raw side may not go with a finished one while a column that may be its partner is unread. */
static pk_status refuse_mixed_sides(const pk_table_section *section)
{
	const pk_table_columns *columns = section->columns;
	const uint32_t sides[] = {columns->x, columns->y};
	bool y_is_raw = columns->headings[columns->y].priority == PK_STRONG;
	uint32_t raw = sides[y_is_raw], other = sides[!y_is_raw];

	if (columns->headings[raw].priority != PK_STRONG ||
	    columns->headings[other].priority >= PK_STRONG)
		return PK_OK;

	uint32_t partner = pk_other_measure(section, !y_is_raw);
	if (partner == PK_NONE || partner == pk_other_measure(section, y_is_raw))
		return PK_OK;
	return pk_refuse(
		section->document, columns->header->line, "if %s goes with %s, %s; if with %s, %s",
		pk_column_label(section, raw).text, pk_column_label(section, partner).text,
		pk_advise_sides(section, y_is_raw ? partner : raw, y_is_raw ? raw : partner).text,
		pk_column_label(section, other).text,
		pk_advise_sides(section, columns->x, columns->y).text);
}

/* X and Y each mean yes, but in one column they are axes. */
static pk_status refuse_axes(const pk_table_section *section)
{
	uint32_t column = section->columns->of[PK_ROLE_GRAIN];
	bool x = false, y = false;

	for (size_t i = 0; i < section->count && column != PK_NONE; i++) {
		const pk_table_row *row = &section->rows[i];
		const char *cell = pk_column_cell(section->columns, section->table, row, column);

		x |= pk_is_among(cell, "x");
		y |= pk_is_among(cell, "y");
		if (x && y)
			return pk_refuse(
				section->document, row->line,
				"the grain is given as both X and Y; write length or width");
	}
	return PK_OK;
}

/*
 * A height or a depth beside two other sides stands in for the thickness. But where X and Y give a
 * position, so may Z.
 */
static void find_third_side(pk_table_columns *columns)
{
	const pk_heading *x = &columns->headings[columns->x], *y = &columns->headings[columns->y];
	uint32_t *third = &columns->of[PK_ROLE_THICKNESS];
	bool has_positions = columns->of[PK_ROLE_X] != PK_NONE && x->role != PK_ROLE_X;

	if (*third != PK_NONE)
		return;
	for (uint32_t i = 0; i < columns->count; i++) {
		const pk_heading *heading = &columns->headings[i];
		bool is_depth = heading->role == PK_ROLE_DEPTH &&
		                (!has_positions || heading->priority == PK_GIVEN);

		if ((heading->role == PK_ROLE_HEIGHT || is_depth) && heading->role != x->role &&
		    heading->role != y->role && heading->of_stock == x->of_stock &&
		    (heading->priority > PK_GUESSED || x->priority == PK_GUESSED) &&
		    (*third == PK_NONE || heading->priority > columns->headings[*third].priority))
			*third = i;
	}
}

/* Takes the role from a column that would have no effect, so that it is reported as not read. */
static void drop_idle_roles(const pk_table_section *section)
{
	uint32_t *of = section->columns->of;

	of[PK_ROLE_IN_STORE] = PK_NONE;
	if (!pk_reads_profits(section->document->context) || section->document->is_stock)
		of[PK_ROLE_PROFIT] = PK_NONE;
	if (section->document->is_stock)
		of[PK_ROLE_MAY_TURN] = of[PK_ROLE_LOCKED] = of[PK_ROLE_GRAIN] = PK_NONE;
	if (of[PK_ROLE_TYPE] != PK_NONE) {
		pk_column_summary seen = pk_summarize_column(section, of[PK_ROLE_TYPE]);

		if (seen.few && seen.types == 1U << PK_TYPE_OTHER)
			of[PK_ROLE_TYPE] = PK_NONE;
	}
}

pk_status pk_resolve_columns(const pk_table_section *section)
{
	if (section->columns->header && (resolve_by_cells(section) || refuse_mixed_sides(section)))
		return PK_ERROR;
	if (refuse_rivals(section) != PK_OK)
		return PK_ERROR;
	find_third_side(section->columns);
	drop_idle_roles(section);
	return refuse_axes(section);
}
