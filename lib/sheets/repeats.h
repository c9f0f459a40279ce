/* Making a plan of guillotine cuts easy to work by, at the same cost. */
#ifndef PK_SHEETS_REPEATS_H
#define PK_SHEETS_REPEATS_H

#include "sheets/plan.h"
#include "solve/search.h"

/*
 * Makes as many bins alike as it can in about `ticks`, and tidies each. The emptiest keeps its
 * copies. False means out of memory.
 */
bool pk_tidy_plan(pk_plan *plan, pk_worker *worker, int64_t ticks);

#endif
