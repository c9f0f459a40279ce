/* Packs most of a large job in rows of cells, each packed on its own or copied from another. */
#ifndef PK_BEAM_BLOCK_ROWS_H
#define PK_BEAM_BLOCK_ROWS_H

#include "beam/block/draft.h"
#include "solve/search.h"

/* The layout of a cell. */
typedef struct {
	pk_box cell;
	pk_layout layout;
	size_t repeats; /* how many more times it may be used */
} pk_cell_pattern;

/* Starts as {0}. Running out of memory is noted in the pass. */
typedef struct {
	pk_pass *pass;
	double effort; /* ticks for each copy that a cell's layout is likely to serve */

	pk_layout layout;
	uint32_t *left; /* by kind */
	size_t copies;  /* these two are what is left too */
	double area;

	pk_box cell; /* the latest; when all is done, the layout lies below its top */
	pk_len cell_width;
	size_t row_start;            /* in the layout */
	pk_cell_pattern patterns[2]; /* the last cell of a row may be wider than the others */

	pk_drafter drafter; /* at work on the cell, while `drafting` */
	uint32_t *sample;   /* by kind */
	double uses, budget;
	bool drafting, obstructed;
} pk_rows;

/* Starts again, with an empty layout. */
void pk_rows_start(pk_rows *rows, pk_pass *pass, double effort);
void pk_rows_free(pk_rows *rows);

/* Works until a pass ends or the meter pauses. False once what is left is a small job. */
bool pk_rows_step(pk_rows *rows, pk_worker *worker);

#endif
