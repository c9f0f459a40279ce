/* An algorithm's answer to a problem, and how good it is. */
#ifndef PK_MODEL_LAYOUT_H
#define PK_MODEL_LAYOUT_H

#include "model/problem.h"

typedef struct {
	pk_len x, y;
	uint32_t orientation;
	pk_sheet on; /* zero unless the goal is sheet */
} pk_spot;

/* A spot for each placed copy, in any order. */
typedef PK_ARRAY(pk_spot) pk_layout;

/* Less is better, in the order of the fields. */
typedef struct {
	size_t missing; /* required copies of the problem's kinds that are left out */
	pk_wide value;  /* what the goal minimises, to 12 places, as in the result line */
	/*
	 * In a box, the area left out. On sheets, minus the most that a sheet has spare. With sides
	 * that are powers of two, the longer side.
	 */
	pk_wide tie;
} pk_score;

#define PK_NO_SCORE ((pk_score){SIZE_MAX, PK_INFINITE, 0})

static inline bool pk_score_better(pk_score a, pk_score b)
{
	if (a.missing != b.missing)
		return a.missing < b.missing;
	return a.value != b.value ? a.value < b.value : a.tie < b.tie;
}

/* The bounding box of a placed copy. */
static inline pk_box pk_spot_box(const pk_problem *problem, pk_spot spot)
{
	const pk_orientation *sides = &problem->orientations[spot.orientation];

	return (pk_box){spot.x, spot.y, spot.x + sides->w, spot.y + sides->h};
}

/* How far the copies reach, those that stay among them. */
pk_point pk_layout_extent(const pk_problem *problem, const pk_layout *layout);

/* PK_NO_SCORE where a cost is infinite or memory runs out. */
pk_score pk_layout_score(const pk_problem *problem, const pk_layout *layout);

bool pk_layout_copy(pk_layout *to, const pk_layout *from);

/* Only sheets take memory to score, and their cost is never infinite. */
#define PK_SCORE_LACKED_MEMORY(problem, score)                                                     \
	((problem)->goal->has_stock && (score).missing == SIZE_MAX)

#endif
