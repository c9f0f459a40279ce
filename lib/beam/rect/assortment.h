/* The rectangles that a beam may place, and what those not yet placed can still do. */
#ifndef PK_BEAM_RECT_ASSORTMENT_H
#define PK_BEAM_RECT_ASSORTMENT_H

#include "base/bits.h"
#include "beam/rect/profile.h"

/* Copies of one size. Prices, and all other weights of a beam, are in units of area. */
typedef struct {
	pk_len w, h;
	bool turns;
	uint32_t count, kind;
	double price; /* the waste that it is worth to be rid of one */
} pk_lot;

/* One orientation of a lot. */
typedef struct {
	pk_len w, h;
	double price;
	uint32_t lot, twin; /* the lot's other orientation, or this one */
} pk_stance;

/* By how much the sides of some copies must fall short of filling a gap. */
typedef struct {
	pk_len shortest;
	uint64_t sums[2];      /* the lengths below 128 that they can make */
	const uint16_t *table; /* for longer gaps, as it was before any copy was placed */
	pk_len table_size;
} pk_shortages;

typedef struct {
	pk_stance *stances; /* by rising width */
	uint32_t *by_height;
	uint32_t count, words; /* of stances, and of the words that hold a bit for each */
	pk_point largest;
	pk_shortages across, up;
} pk_assortment;

/* The copies that are left: a bit for each stance that has any, and a count for each lot. */
typedef struct {
	uint64_t *alive;
	uint32_t *counts;
} pk_remainder;

typedef struct {
	pk_shortages across, up;
	double stranded; /* the area of the copies that no longer fit anywhere */
} pk_outlook;

/* Tabulates the shortages of gaps up to `reach`. False means out of memory. */
bool pk_assortment_start(pk_assortment *all, const pk_lot *lots, uint32_t lot_count, pk_point reach,
                         pk_pool *pool);

/* `rooms` is scratch, with space for a point for each ledge. */
pk_outlook pk_look_ahead(const pk_assortment *all, pk_remainder left, const pk_profile *profile,
                         pk_point *rooms);

static inline pk_len pk_shortage(const pk_shortages *shortages, pk_len gap)
{
	if (gap < shortages->shortest)
		return gap;
	if (gap >= 128)
		return gap < shortages->table_size ? shortages->table[gap] : 0;

	uint64_t below = shortages->sums[gap / 64] << (63 - gap % 64);
	return below ? 63 - pk_highest_bit(below) : gap - pk_highest_bit(shortages->sums[0]);
}

#endif
