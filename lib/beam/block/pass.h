/*
 * Sets up and runs passes of the block beam, one after another. It chooses their weights and
 * prices, and adapts those to what earlier passes left out.
 *
 * A pass is pk_block_pass_begin(), any calls of pk_block_pass_avoid() and pk_block_pass_add(),
 * pk_block_pass_launch(), and pk_block_pass_run() until that is done.
 */
#ifndef PK_BEAM_BLOCK_PASS_H
#define PK_BEAM_BLOCK_PASS_H

#include "base/random.h"
#include "beam/block/beam.h"

typedef struct {
	const pk_problem *problem;
	pk_pool pool;
	pk_oriented_block *blocks[PK_FLOOR_SIDES]; /* by orientation; made when first needed */
	double *surcharge; /* by kind: raises its price after it is left out */
	double waste;      /* the running mean of the share of a window left empty */

	pk_block_beam *beam;
	pk_block_beam_plan plan;
	pk_boxes obstacles;
	PK_ARRAY(pk_block_demand) demands;
	size_t copies; /* these two are totals over the demands */
	double area;
	pk_random random;
	size_t prepared;      /* the demands whose oriented blocks are made */
	int64_t unpaid_ticks; /* not yet charged to a meter */
	bool started;
	bool failed; /* out of memory; never cleared */
} pk_block_pass;

void pk_block_pass_open(pk_block_pass *pass, const pk_problem *problem);
void pk_block_pass_close(pk_block_pass *pass);

/* Drops any pass in hand. The next has the problem's obstacles in this window, and no copies. */
void pk_block_pass_begin(pk_block_pass *pass, pk_box window);

/* Makes an obstacle of a placed copy. */
void pk_block_pass_avoid(pk_block_pass *pass, pk_spot spot);

/* Adds copies to place; at most once for each kind. */
void pk_block_pass_add(pk_block_pass *pass, uint32_t kind, uint32_t count);

/* The area of the window that obstacles leave free. */
double pk_block_pass_free_area(const pk_block_pass *pass);

/* A factor that is as likely to be r as 1 / r, and at most 1 + spread. */
double pk_random_factor(pk_random *random, double spread);

/* A random side, more likely a short one: a short skyline is cheap, and shows mistakes sooner. */
pk_floor_side pk_random_floor_side(pk_box window, pk_random *random);

/* Starts a pass of about that many nodes in all. It seeks the most area, or the most copies. */
void pk_block_pass_launch(pk_block_pass *pass, pk_floor_side side, double nodes, bool by_count,
                          pk_random *random);

/* True when it is done, and has appended its spots; false at a pause, or if it has failed. */
bool pk_block_pass_run(pk_block_pass *pass, pk_meter *meter, pk_layout *layout);

/*
 * Updates the surcharges and the mean waste after a pass for the most area. `left` has the copies
 * left out, by kind.
 */
void pk_block_pass_learn(pk_block_pass *pass, const uint32_t *left);

#endif
