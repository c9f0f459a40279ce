/* Rows that pass for parts or stock on their own, but not beside the rest. */
#ifndef PK_IMPORT_CUTLIST_RECLASSIFY_H
#define PK_IMPORT_CUTLIST_RECLASSIFY_H

#include "import/cutlist/parts.h"

/* Decides on likely stock, and drops a last row of totals that has no label. */
void pk_reclassify_parts(pk_listed_parts *parts, pk_document *document);

#endif
