/* The state of one record while it is drawn. */
#ifndef PK_EXPORT_SVG_CANVAS_H
#define PK_EXPORT_SVG_CANVAS_H

#include "check/check.h"
#include "export/scene.h"
#include "export/svg/viewport.h"
#include "text/output.h"

/* A browser slows down past so many elements, so more than these are batched into paths. */
enum { PK_MOST_ELEMENTS = 20000 };

/* A copy as it is drawn. One that is not placed lies at (0, 0). */
typedef struct {
	pk_placement copy;
	pk_pixel_rect rect;
	bool placed;
} pk_drawn_copy;

typedef struct {
	pk_output *out;
	pk_scene scene;
	pk_flaws flaws;
	bool schedule;       /* see schedule.h */
	pk_pixels scale;     /* pixels in a millionth; they differ for a schedule or a thin job */
	double stroke_width; /* of outlines */
	pk_wide batch_below_area;       /* smaller copies are batched, with no title or label */
	PK_ARRAY(pk_drawn_copy) copies; /* those that are being drawn */
} pk_canvas;

#endif
