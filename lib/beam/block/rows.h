/*
 * Packs most of a large job in rows of rectangular cells. A cell is packed on its own, or repeats
 * the layout of an earlier one.
 */
#ifndef PK_BEAM_BLOCK_ROWS_H
#define PK_BEAM_BLOCK_ROWS_H

#include "beam/block/lns.h"
#include "solve/search.h"

/* The layout of a cell, kept to be repeated. */
typedef struct {
	pk_box cell;
	pk_layout layout;
	size_t repeats; /* how many more times it may be used */
} pk_cell_pattern;

/* Starts as {0}. Running out of memory is noted in the pass. */
typedef struct {
	pk_block_pass *pass;
	double effort; /* ticks for each copy that a cell's layout is likely to serve */

	pk_layout layout;
	uint32_t *left; /* by kind: the copies not yet placed */
	size_t copies;  /* these two are totals over `left` */
	double area;

	pk_box cell; /* the latest; when all is done, the layout lies below its top */
	pk_len cell_width;
	size_t row_start;            /* the index in the layout at which this row begins */
	pk_cell_pattern patterns[2]; /* the last cell of a row may be wider than the others */

	pk_block_lns lns; /* at work on the cell, while `searching` */
	uint32_t *sample; /* by kind: the copies offered to the cell */
	double uses;      /* how often its layout is likely to be used */
	double budget;    /* its ticks */
	bool searching;
	bool obstructed; /* it holds an obstacle, so it neither repeats nor is repeated */
} pk_block_rows;

/* Starts again, with an empty layout. */
void pk_block_rows_start(pk_block_rows *rows, pk_block_pass *pass, double effort);
void pk_block_rows_free(pk_block_rows *rows);

/* Works until a pass ends or the meter pauses. False once what is left is a small job. */
bool pk_block_rows_step(pk_block_rows *rows, pk_worker *worker);

#endif
