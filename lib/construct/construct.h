/* The constructive packers, for the searches that start from them. */
#ifndef PK_CONSTRUCT_CONSTRUCT_H
#define PK_CONSTRUCT_CONSTRUCT_H

#include "base/meter.h"
#include "base/option.h"
#include "model/layout.h"

typedef enum { PK_BOTTOM_LEFT, PK_BEST_FIT, PK_PARTITION } pk_rule;
typedef enum { PK_BY_AREA, PK_BY_BBOX, PK_BY_WIDTH, PK_BY_HEIGHT, PK_BY_INPUT } pk_order;

extern const pk_option pk_construct_options[];

/*
 * Replaces the layout by one of as many copies as the rule can place, under any goal but `costs`.
 * It knows PK_ALIGN and PK_GUILLOTINE; the caller must test pk_asks_only().
 * It charges the meter and goes on through a pause; once the meter has expired it returns early,
 * with a layout that is valid but may lack copies. False means out of memory.
 */
bool pk_construct(const pk_problem *problem, pk_rule rule, pk_order order, pk_meter *meter,
                  pk_layout *layout);

/* The same on sheets, whose stocks it takes in the order of a list that ends with PK_NONE. */
bool pk_construct_sheets(const pk_problem *problem, pk_rule rule, pk_order order,
                         const uint32_t *stocks, pk_meter *meter, pk_layout *layout);

/*
 * The problem in a form that pk_construct() can pack in about `ticks`. Each copy takes longer the
 * more blocks there are; if all would take too long, blocks are replaced by their bounding boxes,
 * whose layouts are valid for the original too. All else, constraints included, is kept.
 * Running out of memory is noted in the pool.
 */
pk_problem pk_constructible(const pk_problem *problem, int64_t ticks, pk_pool *pool);

#endif
