/* Positions near a side of the box that need not be tried. */
#ifndef PK_FEASIBILITY_WALL_GAP_H
#define PK_FEASIBILITY_WALL_GAP_H

#include "model/problem.h"

/*
 * If the box has a layout, it has one in which each copy touches the left or the right side, or is
 * further than this from both. The box has rectangles without modes.
 */
pk_len pk_dominated_wall_gap(const pk_problem *box, const pk_orientation *orientation);

#endif
