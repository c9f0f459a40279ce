/*
 * The look-ahead of the rectangle beam: which lengths the copies left can still fill, and which of
 * those copies no longer fit anywhere.
 */
#ifndef PK_BEAM_RECT_LOOKAHEAD_H
#define PK_BEAM_RECT_LOOKAHEAD_H

#include "base/bits.h"
#include "geometry/array-skyline.h"
#include "model/problem.h"

/* The copies of one kind that a beam is to place. */
typedef struct {
	const pk_orientation *orientations;
	uint32_t orientation_count;
	bool swapped; /* the beam sees them with their axes exchanged */
	uint32_t count, kind;
	double area;  /* of the smallest orientation: what another has beyond it counts as waste */
	double value; /* what one is worth, in units of area; `area` is no more */
	double loss;  /* what is charged for one that no longer fits anywhere; at most `value` */
	double price; /* the area of waste that is worth incurring to place one */
} pk_rect_demand;

static inline double pk_excess_area(const pk_rect_demand *demand, pk_len w, pk_len h)
{
	double area = (double)w * (double)h;

	return area > demand->area ? area - demand->area : 0;
}

/* One orientation of a demand. */
typedef struct {
	pk_len w, h;
	double price; /* the demand's, less its excess area */
	uint32_t demand;
	uint32_t sibling; /* the demand's previous orientation; for its first, its last */
} pk_rect_orientation;

/* Subset sums below this fit two words, and are worked out anew for each node. */
enum { PK_SHORT_SUMS = 128 };

/* The lengths along one axis that copies can fill when laid side by side. */
typedef struct {
	pk_len shortest;       /* of the sides of the copies left */
	uint64_t sums[2];      /* a bit for each sum of those sides below PK_SHORT_SUMS */
	const uint16_t *table; /* pk_unfillable() of longer gaps, with no copy yet placed */
	pk_len table_size;
} pk_fillable_lengths;

/* The orientations of all demands. It does not change during a beam search. */
typedef struct {
	const pk_rect_demand *demands;
	pk_rect_orientation *orientations; /* by rising width */
	uint32_t *by_height;               /* their indices, by rising height */
	uint32_t count, words; /* of orientations, and of the words that hold a bit for each */
	pk_point largest;      /* the greatest width and the greatest height */
	pk_fillable_lengths across, up;
} pk_rect_table;

/* The copies left: a bit for each orientation that has any, and a count for each demand. */
typedef struct {
	uint64_t *available;
	uint32_t *counts;
} pk_rects_left;

typedef struct {
	pk_fillable_lengths across, up;
	double unplaceable; /* the losses of the copies that no longer fit anywhere */
} pk_lookahead;

/* Tabulates the fillable lengths up to `reach`, and keeps `demands`. False: out of memory. */
bool pk_rect_table_make(pk_rect_table *table, const pk_rect_demand *demands, uint32_t demand_count,
                        pk_point reach, pk_pool *pool);

/* `sizes` is scratch, with space for a point for each step of the skyline. */
pk_lookahead pk_look_ahead(const pk_rect_table *table, pk_rects_left left,
                           const pk_array_skyline *skyline, pk_point *sizes);

/* A lower bound on the length that stays empty when copies are laid side by side in a gap. */
static inline pk_len pk_unfillable(const pk_fillable_lengths *fillable, pk_len gap)
{
	if (gap < fillable->shortest)
		return gap;
	if (gap >= PK_SHORT_SUMS)
		return gap < fillable->table_size ? fillable->table[gap] : 0;

	uint64_t below = fillable->sums[gap / 64] << (63 - gap % 64);
	return below ? 63 - pk_highest_bit(below) : gap - pk_highest_bit(fillable->sums[0]);
}

#endif
