/* Columns whose heading can mean several things: the cells beneath decide, or else the user. */
#ifndef PK_IMPORT_CUTLIST_AMBIGUOUS_COLUMNS_H
#define PK_IMPORT_CUTLIST_AMBIGUOUS_COLUMNS_H

#include "import/cutlist/section.h"

/* Corrects the roles of the columns by their cells, or refuses. */
pk_status pk_resolve_columns(const pk_table_section *section);

#endif
