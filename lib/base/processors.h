/* How many threads can run at once. */
#ifndef PK_BASE_PROCESSORS_H
#define PK_BASE_PROCESSORS_H

#include "base/context.h"

/* From 1 to PK_MOST_JOBS. They are counted once for each context, since that reads files. */
unsigned pk_processors(pk_context *context);

/*
 * The processor time that Linux's control groups allow this process, in processors, rounded up;
 * INT64_MAX if there is no limit. /proc and /sys are sought under `root`.
 */
int64_t pk_processor_quota(const char *root);

#endif
