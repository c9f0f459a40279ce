/* All pairs of overlapping boxes, for the checker. */
#ifndef PK_CHECK_OVERLAP_H
#define PK_CHECK_OVERLAP_H

#include "model/box.h"

/* Returns false to end the search. */
typedef bool pk_overlap_handler(void *user, uint32_t a, uint32_t b);

bool pk_each_overlap(const pk_box *boxes, size_t count, pk_overlap_handler *handler, void *user);

#endif
