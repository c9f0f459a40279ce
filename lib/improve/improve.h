/*
 * Heuristic searches. Those for a strip or box aim at pk_worker_ceiling(), which may have fallen
 * since their last run, and set the worker's shortfall. They skip shapes that are too large for
 * the container, and need no layout to start from.
 */
#ifndef PK_IMPROVE_IMPROVE_H
#define PK_IMPROVE_IMPROVE_H

#include "model/search.h"

/* Up to here the constructions take no time, and a search's own first attempt is better. */
enum { PK_FEW_COPIES = 2000 };

/* Strip, box or free, and any shapes: the mix of the methods below that suits the problem. */
extern const pk_method pk_improve_method;

/* Strip or box. The direct method is whichever of the first two suits the problem. */
extern const pk_method pk_rectangles_method; /* with no obstacles */
extern const pk_method pk_blocks_method;
extern const pk_method pk_constructions_method;
extern const pk_method pk_coarse_method;     /* where the problem has a coarse part */
extern const pk_method pk_bands_method;      /* where it has many copies alike */
extern const pk_method pk_priorities_method; /* where it has many obstacles */

const pk_method *pk_direct_method(const pk_problem *problem);
bool pk_has_coarse_part(const pk_problem *problem);
bool pk_has_many_alike(const pk_problem *problem);
bool pk_has_many_obstacles(const pk_problem *problem);

/* Free: trials of strips of many widths. */
extern const pk_method pk_widths_method;

/* Gives a search its first layout at once, whatever its limits. Not for the goal `costs`. */
void pk_first_layout(pk_search *search);

#endif
