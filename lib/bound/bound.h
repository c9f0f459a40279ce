/* Lower bounds that cost little more than reading the problem. */
#ifndef PK_BOUND_BOUND_H
#define PK_BOUND_BOUND_H

#include "model/problem.h"

/* The least width and the least height among the kind's orientations up to this width. */
pk_point pk_least_sides(const pk_problem *problem, const pk_kind *kind, pk_len width);

/* About how many copies lie side by side in a full strip. */
double pk_copies_across(const pk_problem *problem);

/* Whether so many copies are wider than half the strip that it is nearly one-dimensional. */
bool pk_has_wide_copies(const pk_problem *problem);

/* The least width and height that each copy needs alone, in orientations up to this width. */
pk_point pk_largest_sides(const pk_problem *problem, pk_len width);

/* No complete layout in a strip of this width is lower. Above problem->height means none fits. */
pk_len pk_height_bound(const pk_problem *problem, pk_len width);

/*
 * A bound on the value of a complete layout, or PK_INFINITE if there is none. A complete one has
 * every required copy. For a box without profits it bounds the value of every layout.
 */
pk_wide pk_value_bound(const pk_problem *problem);

/*
 * On sheets, no complete layout costs less; PK_INFINITE if there is none. It looks at an
 * orientation about `work` times, or at each once if that is more.
 */
pk_wide pk_sheet_bound(const pk_problem *problem, int64_t work);

#endif
