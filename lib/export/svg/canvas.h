/* The state of one record while it is drawn. */
#ifndef PK_EXPORT_SVG_CANVAS_H
#define PK_EXPORT_SVG_CANVAS_H

#include "check/check.h"
#include "export/scene.h"
#include "export/svg/occupancy.h"
#include "text/output.h"

/* A browser slows down past so many elements, so more than these are batched into paths. */
enum { PK_MOST_ELEMENTS = 20000 };

/* The area below which to batch copies, if so many with this area in all are to be shown. */
static inline pk_wide pk_batching_area(size_t shown, pk_wide area)
{
	return shown > PK_MOST_ELEMENTS ? area / (PK_MOST_ELEMENTS / 10) + 1 : 0;
}

/* With more items than these, a list of keys would outgrow the drawing. */
enum { PK_MOST_KEYS = 500 };

#define PK_KEY_LETTERS "ABCDEFGHJKLMNPQRSTUVWXYZ" /* none that reads as a digit */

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
	pk_occupancy lettered;          /* of the container that is being drawn */
	double least_font;

	/* See keys.h. Keys are numbers if a name could be taken for one made of letters. */
	bool uses_keys, keys_are_numbers;
	bool *keyed; /* by item: its key has been drawn */
} pk_canvas;

/* To be closed even if this is false, which means out of memory. The caller sets the scale. */
bool pk_canvas_open(pk_canvas *canvas, pk_output *out, const pk_record *record);
void pk_canvas_close(pk_canvas *canvas);

#endif
