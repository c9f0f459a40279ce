/*
 * The heuristics for one container. Like the beam searches that most of them drive (beam/beam.h),
 * they need no layout to start from, and try to beat the worker's best.
 */
#ifndef PK_HEURISTIC_HEURISTIC_H
#define PK_HEURISTIC_HEURISTIC_H

#include "solve/search.h"

/* For any one container: whichever of the next three suits it. */
extern const pk_method pk_heuristic_method;

/* For a free box: runs pk_fixed_width_method on strips of many widths. */
extern const pk_method pk_widths_method;

/* For a box with profits: a portfolio of the searches that choose among the copies. */
extern const pk_method pk_profit_method;

/* For a strip or box: a portfolio of a beam, the constructions and the methods below. */
extern const pk_method pk_fixed_width_method;

extern const pk_method pk_coarse_method;     /* for a few large copies among many small */
extern const pk_method pk_bands_method;      /* for many copies alike */
extern const pk_method pk_shelves_method;    /* for many rectangles that share their sides */
extern const pk_method pk_priorities_method; /* among many obstacles, or under PK_ALIGN */
extern const pk_method pk_choices_method;    /* hands pk_fixed_width_method choices of copies */

/* For a strip of rectangles with few side by side. */
extern const pk_method pk_reinsertion_method;

#endif
