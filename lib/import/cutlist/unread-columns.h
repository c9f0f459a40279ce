/* Tells the user which columns are not read, how the others are taken, and what may matter. */
#ifndef PK_IMPORT_CUTLIST_UNREAD_COLUMNS_H
#define PK_IMPORT_CUTLIST_UNREAD_COLUMNS_H

#include "import/cutlist/section.h"

/*
 * Is silent if every column is read and none is guessed. Prices are read only if `has_stock`;
 * without that, it refuses a table that has no more to say of a part than its price.
 */
pk_status pk_report_columns(const pk_table_section *section, bool has_stock);

#endif
