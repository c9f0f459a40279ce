/* The construction of layouts that are cut from edge to edge. */
#ifndef PK_CONSTRUCT_GUILLOTINE_H
#define PK_CONSTRUCT_GUILLOTINE_H

#include "construct/construct.h"

/*
 * pk_construct() under PK_GUILLOTINE, for a strip, a box, or sheets taken in the order of `stocks`.
 * The rule and the order only choose among its variants.
 */
bool pk_construct_guillotine(const pk_problem *problem, pk_rule rule, pk_order order,
                             const uint32_t *stocks, pk_meter *meter, pk_layout *layout);

/* For a box with profits, into an empty layout. */
bool pk_construct_guillotine_for_profit(const pk_problem *problem, pk_rule rule, pk_order order,
                                        pk_meter *meter, pk_layout *layout);

#endif
