/* Drafts of a layout of one stock in one container, and the two sorts of pass that make them. */
#ifndef PK_BEAM_BLOCK_DRAFT_H
#define PK_BEAM_BLOCK_DRAFT_H

#include "beam/block/pass.h"

/* A valid layout of some of the stock, and what it leaves out. */
typedef struct {
	pk_layout layout;
	size_t missing;
	double shortfall;
} pk_draft;

/* Starts as {0}. Running out of memory is noted in the pass. */
typedef struct {
	pk_pass *pass;
	const uint32_t *stock;    /* by kind */
	PK_ARRAY(uint32_t) kinds; /* those in stock, by falling area */
	uint32_t *left;           /* by kind: what the draft last looked at leaves out */
	size_t copies;
	double area;

	pk_box container;
	pk_draft current, next;
	bool by_count; /* more copies are better than more area */
	bool repairing;
	double fresh_ticks, repair_ticks;
	double pass_ticks;
	double state_ticks[2]; /* what a state of the beam takes, in a fresh pass and in a repair */
} pk_drafter;

/* Starts again, with an empty draft. It keeps the pointers. */
void pk_drafter_start(pk_drafter *drafter, pk_pass *pass, const uint32_t *stock, pk_box container);
void pk_drafter_free(pk_drafter *drafter);

/* Moves the top of the container. The current draft loses the copies that stick out. */
void pk_drafter_move_lid(pk_drafter *drafter, pk_len lid);

/* Launches a pass over the smallest `copies` of the stock, in the empty container. */
void pk_drafter_fresh(pk_drafter *drafter, size_t copies, pk_side side, double ticks,
                      pk_random *random);

/*
 * Launches a pass that packs again a few neighbours in the current draft, which is not empty, with
 * some of the copies left out, among the copies that stay.
 */
void pk_drafter_repair(pk_drafter *drafter, double ticks, pk_random *random);

/* True once the pass is done, and `next` holds its result. */
bool pk_drafter_run(pk_drafter *drafter, pk_meter *meter);

bool pk_drafter_next_is_as_good(const pk_drafter *drafter);
void pk_drafter_accept(pk_drafter *drafter);

#endif
