/* The options of pk-import, and the words that they take. */
#ifndef PK_IMPORT_OPTIONS_H
#define PK_IMPORT_OPTIONS_H

#include "base/option.h"

#define PK_IMPORT_FORMATS "auto|pk|bookshelf|block|drawing|identify|benchmark|csv|tsv|corners|list"
#define PK_IMPORT_UNITS "mm|cm|m|in|px"
#define PK_IMPORT_DECIMALS "point|comma"
#define PK_IMPORT_GOALS "strip|box|sheet"

extern const pk_option pk_import_options[];

/* The value of the option that sets the goal: "" for `free`, and NULL if there is none. */
const char *pk_container_option(const pk_context *context);

/* Whether the option `goal` asks for a box. */
bool pk_reads_profits(const pk_context *context);

#endif
