/* Finds a y for rectangles whose x is given, or proves that there is none. */
#ifndef PK_FEASIBILITY_Y_CHECK_H
#define PK_FEASIBILITY_Y_CHECK_H

#include "feasibility/engine.h"

typedef struct {
	const pk_problem *box;
	struct pk_y_rect *rects; /* the copies and the obstacles, by their left edges */
	pk_len *edges;           /* of the columns */
	pk_len *levels;          /* by column: how high it is filled */
	pk_len *spare;           /* by column: how much of it may yet stay empty */
	PK_ARRAY(struct pk_y_branch) branches; /* the path from the root */
	uint32_t rect_count, column_count, copies_left;
} pk_y_check;

/* The caller tests the pool. */
void pk_y_check_open(pk_y_check *y_check, const pk_problem *box, pk_pool *pool);
void pk_y_check_close(pk_y_check *y_check);

/* Starts afresh on the spots of a layout, which need not be complete. */
void pk_y_check_load(pk_y_check *y_check, const pk_layout *layout, pk_meter *meter);

/* After PK_FITS the y of each spot is set. */
pk_fit_answer pk_y_check_run(pk_y_check *y_check, pk_layout *layout, pk_meter *meter);

#endif
