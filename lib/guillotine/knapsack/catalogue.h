/* The small builds that the beam places: every single copy, and the joins that lose least. */
#ifndef PK_GUILLOTINE_KNAPSACK_CATALOGUE_H
#define PK_GUILLOTINE_KNAPSACK_CATALOGUE_H

#include "guillotine/knapsack/partial.h"

typedef struct {
	pk_build build;
	double bonus;
	uint32_t index; /* in the catalogue */
} pk_offered_build;

typedef PK_ARRAY(pk_offered_build) pk_offered_builds;

/*
 * Starts the builds again, and adds up to about `wanted` joins, in time quadratic in that number.
 * It does not pause. False means out of memory.
 */
bool pk_make_catalogue(pk_builds *builds, const pk_capacity_table *table, uint32_t wanted,
                       pk_meter *meter);

/*
 * Lists, by rising width, those that fit some piece and whose copies are left beside the tally
 * `used`. `bonuses` go by kind. False means out of memory.
 */
bool pk_offer_builds(const pk_builds *catalogue, const pk_partial_layout *start,
                     const uint64_t *used, const double *bonuses, pk_offered_builds *offered);

#endif
