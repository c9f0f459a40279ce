/* From a layout to a sequence pair. */
#ifndef PK_SEQPAIR_P2SP_H
#define PK_SEQPAIR_P2SP_H

#include "seqpair/visibility.h"

/*
 * Sets the sequences of pair->count rectangles to ones that visibility->boxes satisfy. The boxes
 * must not overlap. False means out of memory.
 */
bool pk_p2sp2(pk_visibility *visibility, pk_pair *pair);

#endif
