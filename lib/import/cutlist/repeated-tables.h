/* A second table that lists the same parts again, as a summary or in detail. */
#ifndef PK_IMPORT_CUTLIST_REPEATED_TABLES_H
#define PK_IMPORT_CUTLIST_REPEATED_TABLES_H

#include "import/cutlist/parts.h"

/*
 * Drops a table with a new header that has as many parts of each size as those before it. One that
 * has only sizes that came before is kept, with a notice. False means out of memory.
 */
bool pk_drop_repeated_tables(pk_listed_parts *parts, pk_document *document);

#endif
