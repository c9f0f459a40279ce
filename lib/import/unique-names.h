/* Gives every entry of a record a name of its own. */
#ifndef PK_IMPORT_UNIQUE_NAMES_H
#define PK_IMPORT_UNIQUE_NAMES_H

#include "import/listing.h"

/*
 * An entry that equals an earlier one of its name is merged into that, and left with the count 0.
 * One that differs gets a suffix, and one without a name gets the prefix and its number.
 */
pk_status pk_make_names_unique(pk_document *document, pk_pool *pool, pk_listing_entry *entries,
                               size_t count, const char *prefix);

#endif
