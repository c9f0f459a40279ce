/* The number of each cut of a container, in the order of sawing. */
#ifndef PK_EXPORT_SVG_CUT_NUMBERS_H
#define PK_EXPORT_SVG_CUT_NUMBERS_H

#include "export/svg/canvas.h"

/* How far a number may reach beyond its container, in pixels. */
#define PK_NUMBER_ROOM 9.0

/* To come after all other lettering, which the numbers avoid. False means out of memory. */
bool pk_number_cuts(pk_canvas *canvas, const pk_scene_container *container,
                    const pk_viewport *view);

#endif
