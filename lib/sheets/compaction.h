/* The last step of the sheet search: no copy floats, and equal sheets look alike. */
#ifndef PK_SHEETS_COMPACTION_H
#define PK_SHEETS_COMPACTION_H

#include "base/meter.h"
#include "sheets/plan.h"

/* Whether a layout of the problem stays valid when its copies are pushed. */
bool pk_compaction_suits(const pk_problem *problem);

/* About how long pk_compact_plan() takes. */
double pk_compaction_seconds(const pk_problem *problem);

/*
 * Pushes the copies of each bin down and left, and gives bins of one class with the same copies the
 * same layout. Bins that are left when the meter expires stay as they are. False means out of
 * memory.
 */
bool pk_compact_plan(pk_plan *plan, pk_meter *meter);

#endif
