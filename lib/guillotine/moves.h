/* Ruin and recreate on slicing trees. */
#ifndef PK_GUILLOTINE_MOVES_H
#define PK_GUILLOTINE_MOVES_H

#include "guillotine/bins.h"

/* One step, which is kept or undone. There must be a bin. */
void pk_tree_bins_step(pk_tree_bins *bins, pk_random *random, pk_meter *meter);

#endif
