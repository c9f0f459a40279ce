/*
 * The search for the lowest packing of some blocks, or in a box the fullest, in the part of the
 * container above a given floor.
 */
#ifndef PK_BEAM_BLOCK_HEIGHT_SEARCH_H
#define PK_BEAM_BLOCK_HEIGHT_SEARCH_H

#include "beam/block/lns.h"
#include "solve/search.h"

/* Starts as {0}, and ends with pk_block_lns_free(&search.lns). */
typedef struct {
	pk_block_lns lns;
	pk_layout *base;  /* the copies below the container */
	pk_len least_top; /* a lower bound on the top of the container */
	pk_len easy_top;  /* a top that should be easy; it rises with each failure */
	double undercut;  /* the share of the way from the ceiling to `least_top` to aim at */

	/*
	 * The area that a packing needs is what it leaves out plus all that is below the
	 * container's top. Unlike a shortfall, it can be compared between different tops.
	 */
	double unrepaired_need; /* of the current packing, before its repairs */
	double least_need;      /* of the best packing */

	pk_score known;     /* the best score that this search has adopted or found */
	size_t most_placed; /* the copies in the last layout adopted or offered */
	bool running;       /* a pass is under way */
} pk_height_search;

/* Starts again, to pack the wanted copies (by kind) above `floor`. It keeps the pointers. */
void pk_height_search_start(pk_height_search *search, pk_block_pass *pass, pk_layout *base,
                            pk_len floor, const uint32_t *wanted);

/*
 * Works until a pass ends or the meter pauses; offers what it finds, together with the base, and
 * sets the worker's shortfall. False if nothing better can be built on this base.
 */
bool pk_height_search_step(pk_height_search *search, pk_worker *worker);

/* The ticks spent since the start. */
double pk_height_search_ticks(const pk_height_search *search);

/* Whether the top has come down to where most passes fail, so that further gains will be slow. */
bool pk_height_search_is_tight(const pk_height_search *search, const pk_worker *worker);

#endif
