/* Output that is kept in memory, for a document whose head depends on its body. */
#ifndef PK_EXPORT_SPOOL_H
#define PK_EXPORT_SPOOL_H

#include "text/output.h"

/* It must not move while it is open. `text` and `size` are right after each flush of `out`. */
typedef struct {
	pk_output out;
	char *text;
	size_t size;
} pk_spool;

/* False means out of memory. The spool starts zeroed, and is to be closed either way. */
bool pk_spool_open(pk_spool *spool);
void pk_spool_close(pk_spool *spool);

/* Writes all that the spool holds. */
pk_status pk_put_spool(pk_context *context, pk_output *out, pk_spool *spool);

#endif
