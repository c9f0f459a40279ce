/* Putting one copy back, within a step of ruin and recreate. */
#ifndef PK_GUILLOTINE_INSERTION_H
#define PK_GUILLOTINE_INSERTION_H

#include "guillotine/bins.h"

/* Tries all bins if `anywhere`, and else those that the step has changed. False if none takes it.
 */
bool pk_insert_copy(pk_tree_bins *bins, uint32_t kind, bool anywhere, pk_random *random);

#endif
