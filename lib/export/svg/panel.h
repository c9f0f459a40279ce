/*
 * A panel is the drawing of one record: its caption, containers, unplaced items and part list. It
 * is about a thousand pixels across whatever the size of the job, since viewers compute in 32-bit
 * floats. The size of the whole document then gives the true scale.
 */
#ifndef PK_EXPORT_SVG_PANEL_H
#define PK_EXPORT_SVG_PANEL_H

#include "export/svg/viewport.h"
#include "model/record.h"
#include "text/output.h"

typedef struct {
	pk_pixels size;
	pk_unit unit;
	double pixel;         /* its true length in millimetres, or 0 without a unit */
	double longest_pixel; /* at which the record could still be made out */
} pk_panel;

/*
 * `pixel` is the true length of a pixel in millimetres; 0 leaves it to the panel. False means out
 * of memory.
 */
bool pk_draw_panel(pk_output *out, const pk_record *record, double pixel, pk_panel *panel);

double pk_unit_millimetres(pk_unit unit);

#endif
