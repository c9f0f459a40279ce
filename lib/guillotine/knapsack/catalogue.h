/* The small builds that the beam places: every single copy, and the joins that lose least. */
#ifndef PK_GUILLOTINE_KNAPSACK_CATALOGUE_H
#define PK_GUILLOTINE_KNAPSACK_CATALOGUE_H

#include "guillotine/knapsack/builds.h"
#include "guillotine/knapsack/table.h"

/*
 * Starts the builds again, and adds up to about `wanted` joins, in time quadratic in that number.
 * It does not pause. False means out of memory.
 */
bool pk_make_catalogue(pk_builds *builds, const pk_capacity_table *table, uint32_t wanted,
                       pk_meter *meter);

#endif
