/* The boundary of a region, without the seams between its parts. */
#ifndef PK_EXPORT_OUTLINE_H
#define PK_EXPORT_OUTLINE_H

#include "model/box.h"

/* The inside is on its left: it runs counter-clockwise, or clockwise round a hole. */
typedef struct {
	const pk_point *corners;
	size_t count;
	bool hole;
} pk_ring;

/* Rings come in the order of their lowest edges, so a hole follows what holds it. */
typedef struct {
	const pk_ring *rings;
	size_t count;
} pk_block_outline;

/* The boxes must be disjoint. False means out of memory. */
bool pk_trace_outline(pk_pool *pool, const pk_box *boxes, size_t count, pk_block_outline *outline);

#endif
