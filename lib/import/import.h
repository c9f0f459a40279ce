/* Reading other formats. */
#ifndef PK_IMPORT_IMPORT_H
#define PK_IMPORT_IMPORT_H

#include "base/option.h"
#include "text/source.h"

#define PK_IMPORT_FORMATS "auto|pk|bookshelf|block|drawing|benchmark|csv|tsv|corners|list"
#define PK_IMPORT_UNITS "mm|cm|m|in|px"
#define PK_IMPORT_DECIMALS "point|comma"

extern const pk_option pk_import_options[];

/* pk_reader_import() for any source, which it takes over, and which may be NULL after a failure. */
pk_reader *pk_import_source(pk_context *context, pk_source *source);

#endif
