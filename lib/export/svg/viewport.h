/* From the coordinates of a job, with y up, to pixels, with y down. */
#ifndef PK_EXPORT_SVG_VIEWPORT_H
#define PK_EXPORT_SVG_VIEWPORT_H

#include "model/box.h"

/* Pixels are written to 3 decimals. */
enum { PK_PIXEL_PLACES = 3 };
#define PK_STEPS_IN_PIXEL 1000.0

typedef struct {
	double x, y;
} pk_pixels;

typedef struct {
	double x, y, w, h;
} pk_pixel_rect;

static inline pk_pixels pk_rect_centre(pk_pixel_rect rect)
{
	return (pk_pixels){rect.x + rect.w / 2, rect.y + rect.h / 2};
}

static inline pk_pixel_rect pk_rect_round(pk_pixels centre, double w, double h)
{
	return (pk_pixel_rect){centre.x - w / 2, centre.y - h / 2, w, h};
}

static inline pk_pixel_rect pk_rect_widened(pk_pixel_rect rect, double by)
{
	return (pk_pixel_rect){rect.x - by, rect.y - by, rect.w + 2 * by, rect.h + 2 * by};
}

/* Where a part of the job's plane lies on the panel. What is beyond it is drawn at its edge. */
typedef struct {
	pk_box world;
	pk_pixels corner, scale; /* the top left; pixels for a millionth of the unit */
} pk_viewport;

/* These round to the written decimals, so that copies that touch share an edge exactly. */
pk_pixels pk_view_point(const pk_viewport *view, pk_len x, pk_len y);
pk_pixel_rect pk_view_rect(const pk_viewport *view, pk_box box);

#endif
