/* What stands behind pk_read(): any parser of a source. */
#ifndef PK_TEXT_READER_H
#define PK_TEXT_READER_H

#include "model/record.h"
#include "text/source.h"

struct pk_reader {
	pk_context *context;
	pk_source *source;
	pk_status (*next)(pk_reader *reader, pk_record **record);
	void *state; /* the parser's own, which release() frees if it is set */
	void (*release)(void *state);
	size_t records; /* yielded so far */
	bool failed;
};

/* Takes over the source, which may be NULL after a failure. */
pk_reader *pk_reader_new(pk_context *context, pk_source *source,
                         pk_status (*next)(pk_reader *reader, pk_record **record));

#endif
