/* Choosing the sheets that a plan is to have. In both, false means out of memory. */
#ifndef PK_SHEETS_MIX_H
#define PK_SHEETS_MIX_H

#include "base/random.h"
#include "sheets/plan.h"

typedef struct {
	pk_wide least_cost; /* no use going below */
	size_t stride;      /* how many bins to drop, if it need add none */
	bool varied;        /* or else it goes for the emptiest bins */
} pk_mix_aim;

/*
 * Drops some bins, and may add empty ones, so that they cost less but have room for the area of
 * the copies. If it finds no such mix it leaves the heap empty and the bins as they were.
 */
bool pk_mix_cheapen(pk_plan *plan, pk_mix_aim aim, pk_random *random, bool *found);

/* Adds empty bins of each blank that has any left: as many as the heap could need, within reason.
 */
bool pk_mix_widen(pk_plan *plan);

#endif
