/* From a sequence pair to the cheapest positions that it allows, and back. */
#ifndef PK_SEQPAIR_DECODE_H
#define PK_SEQPAIR_DECODE_H

#include "base/meter.h"
#include "seqpair/decoder.h"

/*
 * The positions of the rectangles of a pair. Along an axis that has an excess, they lie as early as
 * they can and the maximum cost is infinite.
 */
typedef struct {
	pk_len *at[2];       /* by axis and rectangle */
	pk_wide max_cost[2]; /* by axis: the paper's p_max and q_max */
	double excess[2];    /* see pk_push_early() */
} pk_packing;

pk_packing pk_packing_new(pk_pool *pool, uint32_t capacity);

static inline bool pk_packing_fits(const pk_packing *packing)
{
	return packing->max_cost[PK_X] != PK_INFINITE && packing->max_cost[PK_Y] != PK_INFINITE;
}

/* False if the meter has expired or, failing that, memory has run out. */
bool pk_decode(pk_decoder *decoder, const pk_pair *pair, pk_meter *meter, pk_packing *packing);

/* These three are false if out of memory. A packing must fit, and a layout be valid. */
bool pk_packing_layout(const pk_cost_table *table, const pk_pair *pair, const pk_packing *packing,
                       pk_layout *layout);
bool pk_encode_packing(pk_decoder *decoder, const pk_packing *packing, pk_pair *pair);
bool pk_encode_layout(pk_decoder *decoder, const pk_layout *layout, pk_pair *pair);

#endif
