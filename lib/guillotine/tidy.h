/* Among layouts of the same copies, the search for one that is easy to cut. */
#ifndef PK_GUILLOTINE_TIDY_H
#define PK_GUILLOTINE_TIDY_H

#include "guillotine/moves.h"

/*
 * Lays the spots of one container again, against its corner, and then spends up to `ticks` on
 * fewer cuts and a larger offcut. `bins` must have been started. False means out of memory.
 */
bool pk_tidy_container(pk_tree_bins *bins, pk_container container, pk_layout *spots, int64_t ticks,
                       pk_random *random, pk_meter *meter);

#endif
