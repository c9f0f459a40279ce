/* The memory that decoding needs, and which rectangles each decoder keeps apart. */
#ifndef PK_SEQPAIR_DECODER_H
#define PK_SEQPAIR_DECODER_H

#include "seqpair/paths.h"
#include "seqpair/visibility.h"

#define PK_DECODINGS "naive|cmpf|cbp"
typedef enum { PK_NAIVE, PK_CMPF, PK_CBP } pk_decoding;

typedef struct {
	const pk_cost_table *table;
	pk_decoding decoding;
	uint32_t capacity;
	pk_cost_limit limits[2]; /* at max_level: any finite cost will do */
	pk_pushed *early[2];
	pk_visibility visibility;
	uint32_t *successors;
	pk_ramps *penalties; /* by rectangle: its minimum penalty function; NULL without curves */
	pk_ramps *nodes;     /* of CMPF's tree */
	pk_ramps scratch[2];
} pk_decoder;

/* To be closed before the pool is freed, even if that has failed. */
pk_decoder pk_decoder_open(pk_pool *pool, const pk_cost_table *table, pk_decoding decoding,
                           uint32_t capacity);
void pk_decoder_close(pk_decoder *decoder);

/*
 * Lists in decoder->successors the rectangles that must lie past this one along the axis, and
 * returns how many. It is for where pk_uses_cmpf() is false.
 */
uint32_t pk_successors(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, uint32_t rect);

/* CBP finds y by CMPF, and only x in its own way. */
static inline bool pk_uses_cmpf(const pk_decoder *decoder, pk_axis axis)
{
	return decoder->decoding == PK_CMPF || (decoder->decoding == PK_CBP && axis == PK_Y);
}

#endif
