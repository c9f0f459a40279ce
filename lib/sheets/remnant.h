/* Leaving the free area of the emptiest bin in one large piece. */
#ifndef PK_SHEETS_REMNANT_H
#define PK_SHEETS_REMNANT_H

#include "sheets/fit.h"

/* Packs that bin's copies anew, spending about `ticks`. False means out of memory. */
bool pk_enlarge_remnant(pk_plan *plan, pk_worker *worker, int64_t ticks);

#endif
