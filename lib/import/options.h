/* The options of pk-import, and the words that they take. */
#ifndef PK_IMPORT_OPTIONS_H
#define PK_IMPORT_OPTIONS_H

#include "base/option.h"

#define PK_IMPORT_FORMATS "auto|pk|bookshelf|block|drawing|benchmark|csv|tsv|corners|list"
#define PK_IMPORT_UNITS "mm|cm|m|in|px"
#define PK_IMPORT_DECIMALS "point|comma"

extern const pk_option pk_import_options[];

#endif
