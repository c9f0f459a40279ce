/* What is left to decide: for each range of widths, the heights that could still beat the best. */
#ifndef PK_EXACT_FRONT_H
#define PK_EXACT_FRONT_H

#include "bound/normal-patterns.h"

/* Which box to ask about. */
typedef enum {
	PK_AIM_LOW,  /* near the bound: easy to refute, and where perfect packings are */
	PK_AIM_HIGH, /* just below the best: to refute it closes the range */
	PK_AIM_FIXED /* upwards in steps that depend on nothing that a search finds */
} pk_aim;

/* No layout that matters has a width from `narrowest` to `widest` and a height below `low`. */
typedef struct {
	pk_len narrowest, widest, low;
	pk_len ceiling; /* the greatest height that could beat the best */
	pk_len stride;  /* of the low aim, above `low` */
	pk_wide bound;  /* the value at (narrowest, low) */
} pk_span;

typedef struct {
	const pk_problem *problem;
	PK_ARRAY(pk_span) spans;
	pk_normals widths, heights;
	pk_len tallest; /* no layout need be higher */
	pk_wide best;   /* the value to beat, or PK_INFINITE */
	bool symmetric; /* boxes wider than high can be left out */
	int64_t ticks;  /* work that the caller has yet to charge */
	bool out_of_memory;
} pk_front;

void pk_front_open(pk_front *front, const pk_problem *problem, pk_wide best);
void pk_front_close(pk_front *front);

/* Takes note of a better value, or of a lower container. */
void pk_front_lower(pk_front *front, pk_wide best);

/* The least value that a complete layout could have; `best` once nothing is left. */
pk_wide pk_front_bound(const pk_front *front);

/* The next box to decide. False if nothing is left. */
bool pk_front_pick(pk_front *front, pk_aim aim, pk_point *size);
bool pk_front_cares(const pk_front *front, pk_point size);
void pk_front_refute(pk_front *front, pk_point size);

/* A layout of this width was found: parts it from the narrower ones, so as not to find it again. */
void pk_front_divide(pk_front *front, pk_len width);

#endif
