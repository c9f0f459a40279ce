/*
 * Passes of the beam search, one after another: each fills a window from a stock. This chooses
 * their weights and prices, and learns from what they leave out.
 */
#ifndef PK_BEAM_BLOCK_PASS_H
#define PK_BEAM_BLOCK_PASS_H

#include "base/random.h"
#include "beam/block/beam.h"

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_block *pieces[PK_SIDES]; /* by shape, each made when first needed */
	double *surcharge;          /* by kind: rises when a copy is left out */
	double waste;               /* the share of a window that passes fail to cover */

	pk_block_beam *beam;
	pk_pass_plan plan;
	pk_boxes obstacles;
	PK_ARRAY(pk_block_lot) lots;
	size_t copies;
	double area; /* of the lots */
	pk_random random;
	size_t prepared; /* the lots whose pieces are ready */
	int64_t unpaid_ticks;
	bool started;
	bool failed; /* out of memory; it sticks */
} pk_pass;

void pk_pass_open(pk_pass *pass, const pk_problem *problem);
void pk_pass_close(pk_pass *pass);

/* Drops any pass in hand. The next has the problem's obstacles in this window, and no stock. */
void pk_pass_begin(pk_pass *pass, pk_box window);
void pk_pass_avoid(pk_pass *pass, pk_spot spot);
void pk_pass_supply(pk_pass *pass, uint32_t kind, uint32_t count); /* once for a kind */

/* The area of the window that obstacles leave free. */
double pk_pass_room(const pk_pass *pass);

/* A random side, more likely a short one: a narrow terrain is cheap, and its faults show sooner. */
pk_side pk_short_side(pk_box window, pk_random *random);

/* Starts a pass of about that many states in all, which seeks the most area, or else the most
 * copies. */
void pk_pass_launch(pk_pass *pass, pk_side side, double states, bool by_count, pk_random *random);

/* True when it is done, and has appended its spots; false at a pause, or if it has failed. */
bool pk_pass_run(pk_pass *pass, pk_meter *meter, pk_layout *layout);

/* After a pass for the most area. `left` is by kind. */
void pk_pass_learn(pk_pass *pass, const uint32_t *left);

#endif
