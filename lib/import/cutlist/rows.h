/*
 * Reads a row of a cut list as a part: its name, sizes, quantity, rotation, and whether it is
 * stock.
 */
#ifndef PK_IMPORT_CUTLIST_ROWS_H
#define PK_IMPORT_CUTLIST_ROWS_H

#include "import/cutlist/reader.h"

/* Adds the part in a row that pk_row_has_sides(), or says why not. */
pk_status pk_read_part_row(pk_cut_list_reader *list, const pk_table_row *row);

#endif
