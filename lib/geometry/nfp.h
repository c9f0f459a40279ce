/*
 * No-fit polygons: the shifts that make a moving shape overlap a fixed one. They are lists of open
 * boxes, which may overlap. A shift on the edge of a box, and inside no other, makes the shapes
 * touch.
 */
#ifndef PK_GEOMETRY_NFP_H
#define PK_GEOMETRY_NFP_H

#include "model/box.h"

static inline pk_box pk_nfp_box(pk_box fixed, pk_box moving)
{
	return (pk_box){fixed.x0 - moving.x1, fixed.y0 - moving.y1, fixed.x1 - moving.x0,
	                fixed.y1 - moving.y0};
}

static inline bool pk_nfp_holds(pk_box open, pk_len x, pk_len y)
{
	return open.x0 < x && x < open.x1 && open.y0 < y && y < open.y1;
}

/*
 * Appends the no-fit polygon to `nfp`, in no particular order: at most a box for each pair of
 * parts, and mostly far fewer. False means out of memory.
 */
bool pk_nfp_append(pk_boxes *nfp, const pk_box *fixed, size_t fixed_count, const pk_box *moving,
                   size_t moving_count);

#endif
