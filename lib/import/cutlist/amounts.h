/* The price and the profit in a row of a cut list, which may have a currency on either side. */
#ifndef PK_IMPORT_CUTLIST_AMOUNTS_H
#define PK_IMPORT_CUTLIST_AMOUNTS_H

#include "import/cutlist/reader.h"

/* The part must already say whether it is stock. */
pk_status pk_read_amounts(const pk_cut_list_reader *list, const pk_table_row *row,
                          pk_listed_part *part);

#endif
