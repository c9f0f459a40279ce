/*
 * The beam searches, for a strip or box. They need no layout to start from, and skip orientations
 * that are too large for the container. Each run tries to fit the copies under pk_worker_ceiling(),
 * which may have fallen since the last run, and sets the worker's shortfall.
 */
#ifndef PK_BEAM_BEAM_H
#define PK_BEAM_BEAM_H

#include "solve/search.h"

extern const pk_method pk_rect_beam_method;  /* for rectangles with no obstacles */
extern const pk_method pk_block_beam_method; /* for blocks, or among obstacles */

/* For a box with profits, of rectangles with no obstacles. */
extern const pk_method pk_rect_profit_method;

static inline const pk_method *pk_beam_method_for(const pk_problem *problem)
{
	return pk_rect_beam_method.suits(problem) ? &pk_rect_beam_method : &pk_block_beam_method;
}

#endif
