/* The export of OpenCutList, whose columns have one order in all of its languages. */
#ifndef PK_IMPORT_CUTLIST_OPENCUTLIST_H
#define PK_IMPORT_CUTLIST_OPENCUTLIST_H

#include "import/cutlist/heading.h"
#include "import/cutlist/table.h"

/* If a header and the rows beneath it have that shape, gives the headings their roles. */
void pk_recognise_opencutlist(pk_heading *headings, const pk_cell_table *table,
                              const pk_table_row *header);

#endif
