/* The state of a cut list while it is read, and its cells by column and by role. */
#ifndef PK_IMPORT_CUTLIST_READER_H
#define PK_IMPORT_CUTLIST_READER_H

#include <string.h>

#include "import/cutlist/columns.h"
#include "import/cutlist/parts.h"

typedef struct {
	pk_document *document;
	pk_cell_table table;
	pk_table_columns columns;
	pk_listed_parts parts;

	const pk_written_unit *title_unit;
	bool in_stock;         /* under a title such as "Stock" */
	bool types_mark_stock; /* the types "board" and "sheet" mean stock */
	bool just_titled;      /* no part has come since that title */
	bool keeps_notes;
	bool has_grain;               /* as in a pk_listing */
	const pk_table_row *reported; /* the header whose columns were last reported */
	unsigned explained;           /* a bit for each notice that is given only once */
} pk_cut_list_reader;

static inline const char *pk_cell_in(const pk_cut_list_reader *list, const pk_table_row *row,
                                     uint32_t column)
{
	return pk_column_cell(&list->columns, &list->table, row, column);
}

static inline const char *pk_cell_for(const pk_cut_list_reader *list, const pk_table_row *row,
                                      pk_column_role role)
{
	return pk_cell_in(list, row, list->columns.of[role]);
}

/* NULL for a cell that is empty, or holds a dash. */
static inline const char *pk_unless_blank(const char *cell)
{
	return cell[strspn(cell, "-")] ? cell : NULL;
}

#endif
