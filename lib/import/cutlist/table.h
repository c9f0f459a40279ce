/* A document cut into rows and cells. */
#ifndef PK_IMPORT_CUTLIST_TABLE_H
#define PK_IMPORT_CUTLIST_TABLE_H

#include "import/document.h"

/* Separators that are not one character, for tables that are aligned with blanks. */
enum {
	PK_UNDIVIDED = '\0', /* each line is one cell */
	PK_BY_GAPS = '\n',   /* two or more blanks, or a tab */
	PK_BY_BLANKS = ' ',  /* but not those within 29 1/2 in or 600 x 400 */
	PK_BY_SIGNS = 'x'    /* blanks, and multiplication signs too */
};

typedef struct {
	size_t first; /* its first cell */
	uint32_t count, line;
} pk_table_row;

/* Blank rows are not kept, and cells have no blanks at their ends. */
typedef struct {
	PK_ARRAY(const char *) cells;
	PK_ARRAY(pk_table_row) rows;
	char separator;
	uint32_t open_quote; /* the line at which a quote that is never closed ended the table */
} pk_cell_table;

/* What a first line such as "sep=;" declares, or 0. */
char pk_declared_separator(const pk_document *document);

/* The cells' texts go in the pool. False means out of memory; free the table in either case. */
bool pk_table_split(pk_cell_table *table, const pk_document *document, pk_pool *pool,
                    char separator, size_t most_rows);

/* The same for all rows, with any failure reported. */
pk_status pk_table_read(pk_cell_table *table, pk_document *document, char separator);
void pk_table_free(pk_cell_table *table);

static inline const char *pk_cell(const pk_cell_table *table, const pk_table_row *row,
                                  uint32_t column)
{
	return column < row->count ? table->cells.at[row->first + column] : "";
}

/* Whether blanks separate the cells. Such a table cannot show an empty cell. */
static inline bool pk_table_uses_blanks(const pk_cell_table *table)
{
	return table->separator == PK_BY_GAPS || table->separator == PK_BY_BLANKS ||
	       table->separator == PK_BY_SIGNS;
}

#endif
