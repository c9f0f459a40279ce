/* The local search on slicing trees: it works unplaced copies into the bins. */
#ifndef PK_GUILLOTINE_RUIN_RECREATE_H
#define PK_GUILLOTINE_RUIN_RECREATE_H

#include "base/meter.h"
#include "guillotine/bins.h"

/* One step, which is kept or undone. There must be a bin. */
void pk_ruin_and_recreate(pk_tree_bins *bins, pk_random *random, pk_meter *meter);

#endif
