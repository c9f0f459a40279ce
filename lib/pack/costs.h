/* pk-pack under the goal `costs`. */
#ifndef PK_PACK_COSTS_H
#define PK_PACK_COSTS_H

#include "solve/search.h"

bool pk_costs_suit(const pk_problem *problem);

/*
 * The search of pk-ils, for which a block stands in as its bounding box. Where the costs are an
 * area, the blocks then nest round the modes that it chose.
 */
pk_status pk_costs_search(pk_search *search);

#endif
