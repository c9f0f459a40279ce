/* The order in which the constructive packers take sheets. */
#ifndef PK_CONSTRUCT_STOCK_H
#define PK_CONSTRUCT_STOCK_H

#include "base/meter.h"
#include "model/layout.h"
#include "model/sheet.h"

/*
 * The stocks that have any room, cheapest by area first and then largest, for the caller to
 * free; PK_NONE ends the list. NULL means out of memory.
 */
uint32_t *pk_stocks_by_price(const pk_problem *problem);

/* Appends as many of the packer's copies left as it can place. False means out of memory. */
typedef bool pk_sheet_filler(void *packer, pk_container container, pk_layout *layout);

/* Fills the sheets that are paid for, then each stock's in turn. The layout starts empty. */
bool pk_fill_each_sheet(const pk_problem *problem, const uint32_t *stocks, pk_sheet_filler *fill,
                        void *packer, const pk_meter *meter, pk_layout *layout);

#endif
