/* The sizes of box that are yet to be decided: by range of widths, the heights that could win. */
#ifndef PK_EXACT_BOX_SIZES_H
#define PK_EXACT_BOX_SIZES_H

#include "bound/normal-patterns.h"

/* Which box to decide next. */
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
} pk_width_range;

typedef struct {
	const pk_problem *problem;
	PK_ARRAY(pk_width_range) ranges;
	pk_normal_patterns widths, heights;
	pk_len tallest; /* no layout need be higher */
	pk_wide best;   /* the value to beat, or PK_INFINITE */
	bool symmetric; /* boxes wider than high can be left out */
	int64_t ticks;  /* work that the caller has yet to charge */
	bool bare;      /* heights rise by 1 from the simplest bound, as in Kenmochi et al. 2009 */
	bool out_of_memory;
} pk_box_sizes;

void pk_box_sizes_open(pk_box_sizes *sizes, const pk_problem *problem, pk_wide best, bool bare);
void pk_box_sizes_close(pk_box_sizes *sizes);

/* Takes note of a better value, or of a lower container. */
void pk_box_sizes_lower(pk_box_sizes *sizes, pk_wide best);

/* The least value that a complete layout could have; `best` once nothing is left. */
pk_wide pk_box_sizes_bound(const pk_box_sizes *sizes);

/* The next box to decide. False if nothing is left. */
bool pk_box_sizes_pick(pk_box_sizes *sizes, pk_aim aim, pk_point *size);

/* Whether a box that was picked is still worth deciding. */
bool pk_box_sizes_include(const pk_box_sizes *sizes, pk_point size);

/* Takes note that the copies do not fit this box, nor any within it. */
void pk_box_sizes_refute(pk_box_sizes *sizes, pk_point size);

/* A layout of this width was found: splits its range there, so as not to find it again. */
void pk_box_sizes_divide(pk_box_sizes *sizes, pk_len width);

#endif
