/* EnumerateBL: the bottom-left stable points among open boxes. */
#ifndef PK_POSITIONS_ENUMERATE_BL_H
#define PK_POSITIONS_ENUMERATE_BL_H

#include "model/box.h"

enum { PK_BL_WALLS = 2 }; /* the boxes that a sweep adds to the list */

/* False ends the sweep. */
typedef bool pk_point_handler(void *user, pk_point point);

/*
 * Reports, bottom to top and then left to right, each point of the closed box `window` that lies in
 * no open box and can move neither down nor left without entering one or leaving the window. The
 * list of boxes is changed. False means out of memory.
 */
bool pk_enumerate_bl(pk_boxes *boxes, pk_box window, pk_point_handler *report, void *user);

#endif
