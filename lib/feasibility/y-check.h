/* Finds a y for rectangles whose x is given, or proves that there is none. */
#ifndef PK_FEASIBILITY_Y_CHECK_H
#define PK_FEASIBILITY_Y_CHECK_H

#include "feasibility/engine.h"

typedef struct {
	const pk_problem *box;
	struct pk_slab *slabs; /* the copies and the obstacles, by their left edges */
	pk_len *edges;         /* of the columns */
	pk_len *levels;        /* by column: how high it is filled */
	pk_len *spare;         /* by column: how much of it may yet stay empty */
	PK_ARRAY(struct pk_niche) niches;
	uint32_t slab_count, column_count, copies_left;
} pk_stacker;

/* The caller tests the pool. */
void pk_stacker_open(pk_stacker *stacker, const pk_problem *box, pk_pool *pool);
void pk_stacker_close(pk_stacker *stacker);

/* Starts afresh on the spots of a layout, which need not be complete. */
void pk_stacker_load(pk_stacker *stacker, const pk_layout *layout, pk_meter *meter);

/* After PK_FITS the y of each spot is set. */
pk_answer pk_stacker_run(pk_stacker *stacker, pk_layout *layout, pk_meter *meter);

#endif
