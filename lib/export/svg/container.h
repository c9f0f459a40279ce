/* One container and all that is on it. */
#ifndef PK_EXPORT_SVG_CONTAINER_H
#define PK_EXPORT_SVG_CONTAINER_H

#include "export/svg/canvas.h"

/* The part of the plane to show: the container, and what lies near it. */
pk_box pk_container_world(const pk_canvas *canvas, const pk_scene_container *container);

/* Leaves its copies in canvas->copies. False means out of memory. */
bool pk_draw_container(pk_canvas *canvas, const pk_scene_container *container,
                       const pk_viewport *view);

#endif
