/* Recognises a bare list, and what separates its cells. */
#ifndef PK_IMPORT_CUTLIST_BARE_SEPARATOR_H
#define PK_IMPORT_CUTLIST_BARE_SEPARATOR_H

#include "import/document.h"

/* That of the first row with sizes; 0 for blanks. */
char pk_find_bare_separator(const pk_document *document);

#endif
