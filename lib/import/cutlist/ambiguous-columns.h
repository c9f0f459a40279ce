/* Columns whose heading can mean several things: the cells beneath decide, or else the user. */
#ifndef PK_IMPORT_CUTLIST_AMBIGUOUS_COLUMNS_H
#define PK_IMPORT_CUTLIST_AMBIGUOUS_COLUMNS_H

#include "import/cutlist/columns.h"

/* Corrects the columns' roles by the rows under the header, and reports guesses, or refuses. */
pk_status pk_resolve_columns(pk_table_columns *columns, const pk_document *document,
                             const pk_cell_table *table, const pk_table_row *rows, size_t count);

#endif
