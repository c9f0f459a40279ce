/* Reading the rows that stand under one header of a cut list. */
#ifndef PK_IMPORT_ROWS_H
#define PK_IMPORT_ROWS_H

#include "import/columns.h"
#include "import/parts.h"

typedef struct {
	pk_document *document;
	pk_table table;
	pk_columns columns;
	pk_parts parts;

	const pk_scale *title_unit;
	bool in_stock;      /* under a title such as "Stock" */
	bool types_tell;    /* the column of types tells parts from sheets */
	bool stock_is_sure; /* some row is stock beyond doubt */
	unsigned explained; /* a bit for each thing that is said only once */
} pk_cut_list;

/* Adds the part in a row that pk_row_has_sides(), or says why not. */
pk_status pk_read_part_row(pk_cut_list *list, const pk_row *row);

/* Any other row may be left out, with a remark, unless it looks like a part that is mistyped. */
pk_status pk_read_other_row(pk_cut_list *list, const pk_row *row);

/* The one cell of a row that is filled, or NULL. */
const char *pk_only_cell(const pk_table *table, const pk_row *row);

#endif
