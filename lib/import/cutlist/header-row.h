/* Finds the headers of a cut list, and by them its separator. */
#ifndef PK_IMPORT_CUTLIST_HEADER_ROW_H
#define PK_IMPORT_CUTLIST_HEADER_ROW_H

#include "import/cutlist/columns.h"

/* If the row is a header, fills in the columns, and drops the opening of a comment from it. */
bool pk_is_header_row(pk_table_columns *columns, const pk_column_rules *rules,
                      const pk_cell_table *table, pk_table_row *row);

/* 0 if no separator makes a table of the document. */
char pk_find_table_separator(const pk_document *document, const pk_column_rules *rules);

#endif
