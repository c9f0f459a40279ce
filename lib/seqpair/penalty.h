/* Decoding along an axis that has curves, by minimum penalty functions. */
#ifndef PK_SEQPAIR_PENALTY_H
#define PK_SEQPAIR_PENALTY_H

#include "base/meter.h"
#include "seqpair/decoder.h"

/*
 * Sets `at` to the best positions. The axis must have no excess. False if the meter has expired or
 * memory has run out.
 */
bool pk_place_by_penalties(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                           pk_len *at);

#endif
