/* The search of pk_block_beam_method in the part of a strip or box that lies above some height. */
#ifndef PK_BEAM_BLOCK_FITTING_H
#define PK_BEAM_BLOCK_FITTING_H

#include "beam/block/draft.h"
#include "solve/search.h"

/* Starts as {0}, and ends with pk_drafter_free(&fitting.drafter). */
typedef struct {
	pk_drafter drafter;
	pk_layout *base; /* the copies below the container */
	pk_len least_lid, roomy_lid;
	double boldness; /* how far below the best layout the lid is set, as a share of the gap */

	/* These two have the area below the lid added, so that they hold when it moves. */
	double unrepaired_need; /* the shortfall of the current draft when it was fresh */
	double least_need;      /* that of the best draft */

	pk_score known; /* the best that the drafts have sprung from or led to */
	size_t most_placed;
	bool running;
} pk_fitting;

/* Starts again, to fit the stock above `floor`. It keeps the pointers. */
void pk_fitting_start(pk_fitting *fitting, pk_pass *pass, pk_layout *base, pk_len floor,
                      const uint32_t *stock);

/*
 * Works until a pass ends or the meter pauses; offers what it finds, together with the base, and
 * sets the worker's shortfall. False if nothing better can be built on this base.
 */
bool pk_fitting_step(pk_fitting *fitting, pk_worker *worker);

double pk_fitting_ticks(const pk_fitting *fitting);

/* Whether the lid has come to where passes mostly fail, so that further gains will be slow. */
bool pk_fitting_is_tight(const pk_fitting *fitting, const pk_worker *worker);

#endif
