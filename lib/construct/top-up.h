/* Adding copies to a layout, round those that it has. */
#ifndef PK_CONSTRUCT_TOP_UP_H
#define PK_CONSTRUCT_TOP_UP_H

#include "construct/construct.h"

/*
 * Appends as many of the other copies as bottom-left packing can place in a strip or box. It does
 * not know PK_GUILLOTINE. False means out of memory.
 */
bool pk_top_up(const pk_problem *problem, pk_order order, pk_meter *meter, pk_layout *layout);

#endif
