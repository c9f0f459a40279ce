/* Which column of a table holds what: by its header, by --columns, or by its cells. */
#ifndef PK_IMPORT_CUTLIST_COLUMNS_H
#define PK_IMPORT_CUTLIST_COLUMNS_H

#include "import/cutlist/heading.h"
#include "import/cutlist/table.h"

enum { PK_MOST_COLUMNS = 256 }; /* any further ones are not read */

/* A column that is not there is PK_NONE. */
typedef struct {
	pk_heading headings[PK_MOST_COLUMNS];
	uint32_t count;
	const pk_table_row *header; /* NULL where --columns lists them in order */

	uint32_t of[PK_ROLES]; /* the column of each role */
	uint32_t x, y;         /* the same where one cell holds both */
	uint32_t second_name;  /* used where the cell of the name is empty */
	bool of_stock;         /* the sides have headings such as "Sheet length" */
} pk_table_columns;

/* An entry of --columns. Its target is a heading or a column's number, or NULL in a plain list. */
typedef struct {
	pk_heading heading;
	const char *target;
} pk_column_assignment;

/* What columns are recognised by: the known headings, and the option --columns. */
typedef struct {
	pk_known_headings known;
	PK_ARRAY(pk_column_assignment) assignments;
	bool in_order; /* the assignments need no header */
} pk_column_rules;

/* Reads pk_columns_option(). To be closed whatever the status. */
pk_status pk_column_rules_open(pk_column_rules *rules, const pk_document *document);
void pk_column_rules_close(pk_column_rules *rules);

/*
 * Gives each role its best column, and says whether that yields both sides. A NULL header stands
 * for the columns that --columns lists in order.
 */
bool pk_columns_find(pk_table_columns *columns, const pk_column_rules *rules,
                     const pk_cell_table *table, const pk_table_row *header);

/* Chooses again, after the headings have been changed. */
bool pk_columns_choose(pk_table_columns *columns);

/* Whether a column gives something of every part. A price and a second name do not. */
bool pk_column_is_read(const pk_table_columns *columns, uint32_t column);

/* Whether --columns says that it is not to be read. */
bool pk_column_is_skipped(const pk_table_columns *columns, uint32_t column);

/* A blank heading is the one above it, as where cells are merged over two rows. */
const char *pk_column_title(const pk_table_columns *columns, const pk_cell_table *table,
                            uint32_t column);

/* A cell by its column. Where blanks separate cells a name may span several; this is the first. */
const char *pk_column_cell(const pk_table_columns *columns, const pk_cell_table *table,
                           const pk_table_row *row, uint32_t column);

/* Whether a row has numerals where its sides should be. */
bool pk_row_has_sides(const pk_table_columns *columns, const pk_cell_table *table,
                      const pk_table_row *row);

#endif
