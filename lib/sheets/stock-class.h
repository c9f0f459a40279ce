/*
 * The stock, divided into classes of identical sheets. The unmarked sheets of a stock make one
 * class, and each marked sheet, having obstacles of its own, makes another.
 */
#ifndef PK_SHEETS_STOCK_CLASS_H
#define PK_SHEETS_STOCK_CLASS_H

#include "model/sheet.h"

typedef struct {
	pk_container container; /* on sheet number 0, unless it is marked */
	pk_wide room;           /* the area that no obstacle covers */
	pk_wide cost;           /* of using one more sheet; 0 if it is paid for */
	uint32_t count;
	bool paid; /* it holds a copy that stays, so every layout uses it */
} pk_stock_class;

typedef struct {
	const pk_problem *problem;
	PK_ARRAY(pk_stock_class) all;
	uint32_t *of_stock,
		*of_marked; /* the class of each of the problem's stocks and marked sheets */
	pk_wide paid;       /* the cost of the sheets that every layout uses */
} pk_stock_classes;

/*
 * Lists the classes in the order of `stocks`, which is as pk_stocks_by_price() gives it. To be
 * freed even if this is false, which means out of memory.
 */
bool pk_stock_classes_list(pk_stock_classes *classes, const pk_problem *problem,
                           const uint32_t *stocks);
void pk_stock_classes_free(pk_stock_classes *classes);

uint32_t pk_stock_class_of(const pk_stock_classes *classes, pk_sheet sheet);

#endif
