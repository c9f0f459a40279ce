/* Leaving the rest of the emptiest sheet in one piece. */
#ifndef PK_SHEETS_REMNANT_H
#define PK_SHEETS_REMNANT_H

#include "sheets/fitter.h"

/* Packs its copies anew, spending about `ticks`. False means out of memory. */
bool pk_gather_remnant(pk_plan *plan, pk_worker *worker, int64_t ticks);

#endif
