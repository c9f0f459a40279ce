/* Packs most of a large job in rows of cells, each filled by one pass or copied from another. */
#ifndef PK_IMPROVE_BLOCKS_ROWS_H
#define PK_IMPROVE_BLOCKS_ROWS_H

#include "improve/blocks-pass.h"

/* The layout of a cell without obstacles, from the origin. */
typedef struct {
	pk_point size;
	pk_layout layout;
	size_t repeats; /* how many more times it may be used */
} pk_pattern;

/* Starts as {0}. */
typedef struct {
	pk_pass *pass;
	double effort; /* ticks for each copy of a pass */

	pk_layout layout;
	uint32_t *left; /* by kind */
	uint32_t *tally;
	size_t copies; /* that are left */
	double area;
	pk_box cell; /* the latest; when all is done, the layout lies below its top */

	pk_len cell_width;
	size_t row_start;       /* in the layout */
	pk_pattern patterns[2]; /* the last cell of a row is wider than the others */
	bool running;
} pk_rows;

/* Starts again with an empty layout. False means out of memory. */
bool pk_rows_start(pk_rows *rows, pk_pass *pass, double effort);
void pk_rows_free(pk_rows *rows);

/* Works until a cell is done or the meter pauses. False once what is left is a small job. */
bool pk_rows_step(pk_rows *rows, pk_meter *meter, pk_random *random);

#endif
