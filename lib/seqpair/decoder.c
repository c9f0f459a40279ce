#include "seqpair/decoder.h"

pk_decoder pk_decoder_open(pk_pool *pool, const pk_cost_table *table, pk_decoding decoding,
                           uint32_t capacity)
{
	pk_decoder decoder = {table, decoding, capacity,
	                      .visibility = pk_visibility_new(pool, capacity),
	                      .successors = PK_NEW(pool, uint32_t, capacity)};

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		decoder.limits[axis] = pk_cost_limit_new(pool, table, axis, capacity);
		decoder.early[axis] = PK_NEW(pool, pk_pushed, capacity);
	}
	if (pk_has_curves(table)) {
		decoder.penalties = PK_NEW(pool, pk_ramps, 2 * (size_t)capacity);
		decoder.nodes = decoder.penalties ? decoder.penalties + capacity : NULL;
	}
	return decoder;
}

void pk_decoder_close(pk_decoder *decoder)
{
	for (size_t i = 0; decoder->penalties && i < 2 * (size_t)decoder->capacity; i++)
		free(decoder->penalties[i].at);
	free(decoder->scratch[0].at);
	free(decoder->scratch[1].at);
}

uint32_t pk_successors(pk_decoder *decoder, const pk_pair *pair, pk_axis axis, uint32_t rect)
{
	const pk_visibility_graph *graph = &decoder->visibility.graphs[axis];
	uint32_t count = 0, key = pk_axis_key(pair, axis, rect);

	if (decoder->decoding == PK_CBP) {
		for (uint32_t arc = graph->first[PK_AHEAD][rect]; arc != PK_NONE;
		     arc = graph->arcs[arc].next[PK_AHEAD])
			decoder->successors[count++] = graph->arcs[arc].to[PK_AHEAD];
		return count;
	}
	for (uint32_t rank = pair->rank[PK_MINUS][rect] + 1; rank < pair->count; rank++) {
		decoder->successors[count] = pair->order[PK_MINUS][rank];
		count += pk_axis_key(pair, axis, decoder->successors[count]) > key;
	}
	return count;
}
