/* Fills a box from its bottom and its left with shelves that have no waste. */
#ifndef PK_HEURISTIC_SHELVES_H
#define PK_HEURISTIC_SHELVES_H

#include "base/random.h"
#include "base/sort.h"
#include "heuristic/stacks.h"

/* How things stood before a shelf was added. */
typedef struct {
	pk_box corner;
	size_t taken;
} pk_shelf_mark;

/* A stack that a shelf may get. */
typedef struct {
	size_t first, end; /* its copies, among those taken */
	pk_len length;
} pk_shelf_stack;

typedef struct {
	pk_layout layout;
	pk_box corner; /* what it leaves empty */
	double merit;  /* 0 if there is no shelf */
} pk_shelf;

typedef struct {
	pk_inventory inventory; /* has taken the copies on the shelves, shelf by shelf */
	pk_box corner;          /* the part of the box that is still empty */
	PK_ARRAY(pk_shelf_mark) marks;
	bool out_of_memory;

	pk_pool pool;
	pk_keyed *order; /* the orientations by priority; some may have no copy left */
	uint32_t order_count;
	size_t listed_copies; /* how many copies were left when it last lost those that had none */

	/* Scratch. */
	PK_ARRAY(pk_shelf_stack) stacks;
	uint64_t *sums;       /* of their lengths */
	uint32_t *last_stack; /* by sum: the stack that first made it */
	pk_shelf tried, best;
} pk_shelves;

/* For rectangles. To be closed even if this is false, which means out of memory. */
bool pk_shelves_open(pk_shelves *shelves, const pk_problem *problem);
void pk_shelves_close(pk_shelves *shelves);

/* Starts on an empty box as wide as the problem's, with newly drawn priorities. */
void pk_shelves_restart(pk_shelves *shelves, pk_len height, pk_random *random, pk_meter *meter);

/*
 * Adds the best of the shelves that begin with the first `breadth` orientations. It goes on through
 * a pause. False if it finds none, or the meter expires first.
 */
bool pk_shelves_add(pk_shelves *shelves, unsigned breadth, pk_meter *meter);

/* Removes the last shelf. None can then be added before a restart. */
void pk_shelves_remove(pk_shelves *shelves);

#endif
