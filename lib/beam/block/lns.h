/*
 * Large neighbourhood search on blocks in one container. A step is one pass of the beam: a fresh
 * pass over the empty container, or a repair of a part of the current packing. The caller chooses
 * the steps, and which results to accept.
 */
#ifndef PK_BEAM_BLOCK_LNS_H
#define PK_BEAM_BLOCK_LNS_H

#include "beam/block/pass.h"

/* A valid layout of some of the wanted copies, and the number and area of the rest. */
typedef struct {
	pk_layout layout;
	size_t missing;
	double shortfall;
} pk_block_packing;

/* Starts as {0}. Running out of memory is noted in the pass. */
typedef struct {
	pk_block_pass *pass;
	const uint32_t *wanted;   /* by kind: how many copies to place */
	PK_ARRAY(uint32_t) kinds; /* those wanted, by falling area */
	uint32_t *left;           /* by kind: what the last packing counted leaves out */
	size_t copies;            /* these two are totals over `wanted` */
	double area;

	pk_box container;
	pk_block_packing current, next;
	bool by_count;                    /* more copies are better than more area */
	bool repairing;                   /* the latest pass is a repair */
	double fresh_ticks, repair_ticks; /* spent on all passes of each sort */
	double pass_ticks;                /* spent on the latest */
	double node_ticks[2];             /* the measured cost of a node, indexed by `repairing` */
} pk_block_lns;

/* Starts again, with an empty packing. It keeps the pointers. */
void pk_block_lns_start(pk_block_lns *lns, pk_block_pass *pass, const uint32_t *wanted,
                        pk_box container);
void pk_block_lns_free(pk_block_lns *lns);

/* Moves the top of the container. The current packing loses the copies that stick out. */
void pk_block_lns_set_top(pk_block_lns *lns, pk_len top);

/* Launches a pass over the smallest so many of the wanted copies, in the empty container. */
void pk_block_lns_fresh(pk_block_lns *lns, size_t copies, pk_floor_side side, double ticks,
                        pk_random *random);

/*
 * Launches a pass that removes the copies in a small region of the current packing, which must not
 * be empty, and packs them again with some of those left out.
 */
void pk_block_lns_repair(pk_block_lns *lns, double ticks, pk_random *random);

/* True once the pass is done, and `next` holds its result. */
bool pk_block_lns_run(pk_block_lns *lns, pk_meter *meter);

bool pk_block_lns_next_is_as_good(const pk_block_lns *lns);
/* Makes `next` the current packing. */
void pk_block_lns_accept(pk_block_lns *lns);

#endif
