/* The lists on the page of a sheet: its parts, and its cuts. They flow in columns. */
#ifndef PK_EXPORT_HTML_LISTS_H
#define PK_EXPORT_HTML_LISTS_H

#include "export/svg/canvas.h"
#include "export/tally.h"

/* An estimate for one long column, in millimetres. It errs on the high side. */
double pk_lists_height(const pk_canvas *canvas, const pk_scene_container *container,
                       const pk_tally *parts);

void pk_put_lists(const pk_canvas *canvas, const pk_scene_container *container,
                  const pk_tally *parts);

#endif
