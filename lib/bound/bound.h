/* Lower bounds that cost little more than reading the problem. */
#ifndef PK_BOUND_BOUND_H
#define PK_BOUND_BOUND_H

#include "model/problem.h"

/* The least width and height that each copy needs alone, among its shapes up to this width. */
pk_point pk_largest_sides(const pk_problem *problem, pk_len width);

/* No complete layout in a strip of this width is lower. Above problem->height means none fits. */
pk_len pk_height_bound(const pk_problem *problem, pk_len width);

/*
 * A bound on the value of a complete layout, or PK_INFINITE if there is none. For a box it bounds
 * the value of every layout.
 */
pk_wide pk_value_bound(const pk_problem *problem);

#endif
