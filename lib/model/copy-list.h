/* A list of copies, each given by its kind. */
#ifndef PK_MODEL_COPY_LIST_H
#define PK_MODEL_COPY_LIST_H

#include "base/memory.h"
#include "base/random.h"

typedef PK_ARRAY(uint32_t) pk_copy_list;

/* Moves a random choice of the copies to the end of their list, and returns the first of them. */
const uint32_t *pk_sample_copies(pk_copy_list *copies, size_t count, pk_random *random);

#endif
