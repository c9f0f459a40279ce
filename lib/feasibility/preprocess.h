/* One box of a problem, restated so that it is easier to decide but has the same answer. */
#ifndef PK_FEASIBILITY_PREPROCESS_H
#define PK_FEASIBILITY_PREPROCESS_H

#include "model/layout.h"

typedef struct {
	const pk_problem *problem;
	pk_problem box;      /* its kinds' areas are the least of their shapes' */
	pk_problem flipped;  /* the same with x and y exchanged */
	uint32_t *originals; /* by shape: the problem's shape */
	pk_layout settled;   /* copies that were set aside along the top and the right */
	bool tightened, refuted;
	int64_t ticks; /* that it took to make */
	pk_pool pool;
} pk_puzzle;

/*
 * Drops the shapes that do not fit and clips the obstacles; with `tighten` it also shrinks the box
 * and enlarges items. To be closed even if this is false, which means out of memory.
 */
bool pk_puzzle_open(pk_puzzle *puzzle, const pk_problem *problem, pk_point size, bool tighten);
void pk_puzzle_close(pk_puzzle *puzzle);

/* Turns a layout of the box, or of the flipped box, into one of the problem. False: no memory. */
bool pk_puzzle_restore(const pk_puzzle *puzzle, bool flipped, pk_layout *layout);

/* Whether exchanging x and y gives the same problem. */
bool pk_is_symmetric(const pk_problem *problem);

/* The area that a complete layout leaves empty, at most. */
pk_wide pk_slack(const pk_problem *box);

static inline pk_box pk_rectangle_at(const pk_problem *problem, pk_spot spot)
{
	return pk_box_moved(pk_orientation_part(&problem->orientations[spot.orientation], 0),
	                    spot.x, spot.y);
}

#endif
