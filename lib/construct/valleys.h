/* Best-fit for one group of rectangles in an empty container. */
#ifndef PK_CONSTRUCT_VALLEYS_H
#define PK_CONSTRUCT_VALLEYS_H

#include "construct/ranking.h"

/* Appends to the layout, which must have room. False means out of memory. */
bool pk_fill_valleys(const pk_ranking *ranking, pk_len width, pk_len height, pk_meter *meter,
                     pk_layout *layout);

#endif
