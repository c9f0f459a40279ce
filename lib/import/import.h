/* Reading other formats. */
#ifndef PK_IMPORT_IMPORT_H
#define PK_IMPORT_IMPORT_H

#include "import/options.h"
#include "text/source.h"

/* pk_reader_import() for any source, which it takes over, and which may be NULL after a failure. */
pk_reader *pk_import_source(pk_context *context, pk_source *source);

#endif
