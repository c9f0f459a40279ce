/* All pairs of overlapping boxes, for the checker. */
#ifndef PK_CHECK_OVERLAP_H
#define PK_CHECK_OVERLAP_H

#include "model/box.h"

/* Returns false to end the search. */
typedef bool pk_overlap_handler(void *user, uint32_t a, uint32_t b);

/* Which pairs are wanted. Two keepouts never are. */
typedef struct {
	size_t keepouts;   /* so many boxes come first, and the rest are parts of copies */
	bool among_copies; /* or else only a copy with a keepout */
} pk_overlap_query;

bool pk_each_overlap(const pk_box *boxes, size_t count, pk_overlap_query query,
                     pk_overlap_handler *handler, void *user);

#endif
