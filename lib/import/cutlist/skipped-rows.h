/* Rows of a cut list that yield no part: those that are left out, and those that are refused. */
#ifndef PK_IMPORT_CUTLIST_SKIPPED_ROWS_H
#define PK_IMPORT_CUTLIST_SKIPPED_ROWS_H

#include "import/cutlist/reader.h"

/*
 * Leaves out a row that lacks sides, with a remark, or refuses it if it looks like a mistyped part.
 */
pk_status pk_read_other_row(pk_cut_list_reader *list, const pk_table_row *row);

/* NULL for a row that is to be read. */
const char *pk_reason_to_leave_out(const pk_cut_list_reader *list, const pk_table_row *row,
                                   bool has_sides);
pk_status pk_leave_out(pk_cut_list_reader *list, const pk_table_row *row, const char *reason);
pk_status pk_check_row_length(const pk_cut_list_reader *list, const pk_table_row *row);

bool pk_holds_words_only(const pk_cut_list_reader *list, const pk_table_row *row);

/* The one cell of a row that is filled, or NULL. */
const char *pk_only_cell(const pk_cell_table *table, const pk_table_row *row);

#endif
