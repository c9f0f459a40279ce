/* Best-fit for one group of rectangles in an empty container. */
#ifndef PK_CONSTRUCT_VALLEYS_H
#define PK_CONSTRUCT_VALLEYS_H

#include "construct/ranking.h"

/* The layout must be empty and have room, and the width be above 0. False means out of memory. */
bool pk_fill_valleys(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                     pk_layout *layout);

#endif
