/* Skyline best-fit: the fast case of one group of rectangles in an empty container. */
#ifndef PK_CONSTRUCT_SKYLINE_BEST_FIT_H
#define PK_CONSTRUCT_SKYLINE_BEST_FIT_H

#include "construct/ranking.h"

bool pk_skyline_best_fit_suits(const pk_ranking *ranking);

/* The layout must be empty and have room, and the width be above 0. False means out of memory. */
bool pk_skyline_best_fit(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                         pk_layout *layout);

bool pk_levelled_best_fit_suits(const pk_problem *problem);

/* As pk_construct(), for a problem that has copies. It suits thousands of copies in a wide strip.
 */
bool pk_levelled_best_fit(const pk_problem *problem, pk_meter *meter, pk_layout *layout);

#endif
