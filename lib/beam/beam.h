/*
 * The beam searches, for a strip or box. They aim at pk_worker_ceiling(), which may have fallen
 * since their last run, and set the worker's shortfall. They skip orientations that are too large
 * for the container, and need no layout to start from.
 */
#ifndef PK_BEAM_BEAM_H
#define PK_BEAM_BEAM_H

#include "solve/search.h"

extern const pk_method pk_rect_beam_method;  /* for rectangles with no obstacles */
extern const pk_method pk_block_beam_method; /* for blocks, or among obstacles */

static inline const pk_method *pk_beam_method_for(const pk_problem *problem)
{
	return pk_rect_beam_method.suits(problem) ? &pk_rect_beam_method : &pk_block_beam_method;
}

#endif
