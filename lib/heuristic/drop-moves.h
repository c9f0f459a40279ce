/* Random changes to a drop order, for a local search. */
#ifndef PK_HEURISTIC_DROP_MOVES_H
#define PK_HEURISTIC_DROP_MOVES_H

#include "heuristic/drop-order.h"

/*
 * Takes out a few copies, or mirrors a part of the strip, and puts the copies back one by one.
 * False if the height passes the limit; then copies may be missing. The order must not be empty.
 */
bool pk_drop_order_move(pk_drop_order *order, pk_len limit, pk_random *random);

/*
 * Takes another order for the same layout, which opens other positions; with `push` it also moves
 * the copies towards the walls, which joins the gaps between them. The height never grows.
 */
void pk_drop_order_vary(pk_drop_order *order, bool push, pk_random *random);

#endif
