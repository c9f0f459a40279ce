/* How many ranges cover each cell of a line: add or take away a range, and seek a free or covered
 * cell. */
#ifndef PK_POSITIONS_TALLY_H
#define PK_POSITIONS_TALLY_H

#include "base/memory.h"
#include "base/number.h"

enum { PK_TALLY_LEVELS = 6 }; /* enough for 2^32 cells */

/* Starts as {0}, and ends with free(tally.nodes.at). */
typedef struct {
	PK_ARRAY(struct pk_tally_node) nodes;
	struct pk_tally_node *levels[PK_TALLY_LEVELS]; /* from the cells up */
	unsigned top;
} pk_tally;

/* The cells from `from` up to but not including `to`. */
typedef struct {
	uint32_t from, to;
} pk_cells;

/* Makes every cell free. False means out of memory. */
bool pk_tally_reset(pk_tally *tally, uint32_t cells);

/* A range may not be empty, and only one that was added may be taken away. */
void pk_tally_add(pk_tally *tally, pk_cells range);
void pk_tally_remove(pk_tally *tally, pk_cells range);

/* The first cell of the range that is covered, or that is not; else range.to. */
uint32_t pk_tally_seek(const pk_tally *tally, pk_cells range, bool covered);

#endif
