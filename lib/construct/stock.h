/* The order in which the constructive packers take sheets. */
#ifndef PK_CONSTRUCT_STOCK_H
#define PK_CONSTRUCT_STOCK_H

#include "construct/pbf.h"

/*
 * The stocks that have any room, cheapest by area first and then largest, for the caller to
 * free; PK_NONE ends the list. NULL means out of memory.
 */
uint32_t *pk_stocks_by_price(const pk_problem *problem);

/* Fills the sheets that are paid for, then each stock's in turn. False means out of memory. */
bool pk_fill_sheets(const pk_ranking *ranking, const uint32_t *stocks, pk_meter *meter,
                    pk_layout *layout);

#endif
