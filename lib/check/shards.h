/* What the shards of an exact search prove together. */
#ifndef PK_CHECK_SHARDS_H
#define PK_CHECK_SHARDS_H

#include "model/record.h"

/*
 * Takes records of one job, and sets `bound` to the best that any whole split among them proves, or
 * to -1. Unless a split has finished, it says which shards are missing and which unfinished.
 */
pk_status pk_join_shards(pk_context *context, pk_record *const *records, size_t count,
                         pk_wide *bound);

#endif
