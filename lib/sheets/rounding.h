/* From the solution of the programme of patterns to a plan. */
#ifndef PK_SHEETS_ROUNDING_H
#define PK_SHEETS_ROUNDING_H

#include "sheets/column-generation.h"

/* Leaves the result in the plan of the programme's exchange. False means out of memory. */
bool pk_pattern_lp_round(const pk_pattern_lp *lp, pk_worker *worker);

#endif
