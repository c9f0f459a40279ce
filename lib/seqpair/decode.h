/* From a sequence pair to the cheapest positions that it allows, and back. */
#ifndef PK_SEQPAIR_DECODE_H
#define PK_SEQPAIR_DECODE_H

#include "base/meter.h"
#include "seqpair/paths.h"
#include "seqpair/sight.h"

#define PK_DECODINGS "naive|cmpf|cbp"
typedef enum { PK_NAIVE, PK_CMPF, PK_CBP } pk_decoding;

/* Along an axis that has an excess, the pieces lie as early as they can and the peak is infinite.
 */
typedef struct {
	pk_len *at[2];    /* by axis and piece */
	pk_wide peak[2];  /* the largest cost */
	double excess[2]; /* see pk_push_early() */
} pk_packing;

typedef struct {
	const pk_catalogue *catalogue;
	pk_decoding decoding;
	uint32_t room;
	pk_frame frames[2]; /* at the top level */
	pk_pushed *early[2];
	pk_survey survey;
	uint32_t *successors;
	pk_ramps *penalties, *nodes, scratch[2];
} pk_decoder;

pk_packing pk_packing_new(pk_pool *pool, uint32_t room);

static inline bool pk_packing_fits(const pk_packing *packing)
{
	return packing->peak[PK_X] != PK_INFINITE && packing->peak[PK_Y] != PK_INFINITE;
}

/* To be closed before the pool is freed, even if that has failed. */
pk_decoder pk_decoder_open(pk_pool *pool, const pk_catalogue *catalogue, pk_decoding decoding,
                           uint32_t room);
void pk_decoder_close(pk_decoder *decoder);

/* False if the meter has expired or, failing that, memory has run out. */
bool pk_decode(pk_decoder *decoder, const pk_pair *pair, pk_meter *meter, pk_packing *packing);

/* The pieces that must lie past this one along the axis, in decoder->successors. Not for CMPF. */
uint32_t pk_successors(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, uint32_t piece);

/* Moves the pieces along an axis with curves, where they have no excess, to their best places. */
bool pk_settle_by_penalties(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, pk_meter *meter,
                            pk_len *at);

static inline bool pk_uses_tree(const pk_decoder *decoder, pk_axis axis)
{
	return decoder->decoding == PK_CMPF || (decoder->decoding == PK_CBP && axis == PK_Y);
}

/* These three are false if out of memory. A packing must fit, and a layout be valid. */
bool pk_packing_layout(const pk_catalogue *catalogue, const pk_pair *pair,
                       const pk_packing *packing, pk_layout *layout);
bool pk_encode_packing(pk_decoder *decoder, const pk_packing *packing, pk_pair *pair);
bool pk_encode_layout(pk_decoder *decoder, const pk_layout *layout, pk_pair *pair);

#endif
