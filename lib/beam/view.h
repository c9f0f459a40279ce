/*
 * The eight symmetries of a container. A beam always fills from the bottom, so it is shown the
 * container in a view that has the wanted side there.
 */
#ifndef PK_BEAM_VIEW_H
#define PK_BEAM_VIEW_H

#include "model/box.h"

/* The axes are swapped first, and the result is mirrored. */
typedef struct {
	bool mirror_x, mirror_y, swap;
} pk_box_view;

static inline pk_box pk_view_swapped(pk_box box, pk_box_view view)
{
	return view.swap ? (pk_box){box.y0, box.x0, box.y1, box.x1} : box;
}

static inline pk_box pk_view_mirrored(pk_box box, pk_box_view view, pk_point sides)
{
	if (view.mirror_x)
		box = (pk_box){sides.x - box.x1, box.y0, sides.x - box.x0, box.y1};
	if (view.mirror_y)
		box = (pk_box){box.x0, sides.y - box.y1, box.x1, sides.y - box.y0};
	return box;
}

/* A container's sides as the view shows them. The next two functions take these. */
static inline pk_point pk_sides_in_view(pk_point sides, pk_box_view view)
{
	return view.swap ? (pk_point){sides.y, sides.x} : sides;
}

static inline pk_box pk_box_into_view(pk_box box, pk_box_view view, pk_point sides)
{
	return pk_view_mirrored(pk_view_swapped(box, view), view, sides);
}

static inline pk_box pk_box_out_of_view(pk_box box, pk_box_view view, pk_point sides)
{
	return pk_view_swapped(pk_view_mirrored(box, view, sides), view);
}

#endif
