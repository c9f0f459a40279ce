/* The search of pk_blocks_method in the part of a strip or box that lies above some height. */
#ifndef PK_IMPROVE_BLOCKS_FITTING_H
#define PK_IMPROVE_BLOCKS_FITTING_H

#include "improve/blocks-pass.h"
#include "model/search.h"

/* A valid layout of some of the stock, and what it leaves out. */
typedef struct {
	pk_layout layout;
	size_t missing;
	double shortfall;
} pk_draft;

typedef struct {
	pk_pass *pass;
	pk_layout *base; /* the copies below `floor` */
	pk_len floor;
	const uint32_t *stock;    /* by kind: the copies to go above it */
	PK_ARRAY(uint32_t) kinds; /* those with any stock, by falling area */
	uint32_t *tally;          /* by kind, for working */
	size_t copies;
	double area;
	pk_len least_lid, roomy_lid;

	pk_len lid;
	double boldness; /* how far below the best layout the lid is set, as a share of the gap */
	pk_draft current, next;
	double first_shortfall; /* that of the current attempt before any repair */
	double least_shortfall; /* of any attempt, as if the lid had been at the floor */
	pk_score known;         /* the best that the attempts have sprung from or led to */
	size_t most_placed;
	bool by_count, running, repairing;
	int64_t fresh_ticks, repair_ticks;
} pk_fitting;

/* The fitting starts as {0}, and can be restarted. It keeps the pointers. False if out of memory.
 */
bool pk_fitting_start(pk_fitting *fitting, pk_pass *pass, pk_layout *base, pk_len floor,
                      const uint32_t *stock);
void pk_fitting_free(pk_fitting *fitting);

/*
 * Works until a pass ends or the meter pauses; offers what it finds, together with the base, and
 * sets the worker's shortfall. False if nothing better can be built on this base.
 */
bool pk_fitting_step(pk_fitting *fitting, pk_worker *worker);

#endif
