/* Which stock suits which parts. */
#ifndef PK_IMPORT_STOCK_H
#define PK_IMPORT_STOCK_H

#include "import/listing.h"

/*
 * Reads the file that the option `stock` names into an empty listing, whose document it loads, and
 * makes that the stock of the parts. Both are to be freed whatever the status.
 */
pk_status pk_read_stock_file(pk_listing *parts, pk_listing *stock);

/*
 * Gives each material the stock that suits it, and says which stock suits none. With a file of
 * stock, a material that has none is an error.
 */
pk_status pk_match_stock(pk_listing *listing);

#endif
