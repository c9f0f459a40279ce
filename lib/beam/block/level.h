/* The states of one level of the beam search, with their terrains packed end to end. */
#ifndef PK_BEAM_BLOCK_LEVEL_H
#define PK_BEAM_BLOCK_LEVEL_H

#include "beam/block/terrain.h"

/* A placed copy, and the index of the link to the one before it, or PK_NONE. */
typedef struct {
	pk_len x, y;
	uint32_t orientation, before;
} pk_block_link;

typedef struct {
	double credit, worth; /* the sums over the copies placed */
	uint64_t stock_hash;
	pk_clearance clearance;
	pk_block_link last;
	uint32_t row, lot; /* its stock is that row of the level before, less a copy of that lot */
} pk_block_state;

typedef struct {
	pk_block_state state;
	pk_ledger ledger;
	size_t first_box;
	uint32_t step_count, ledge_count;
} pk_saved_state;

/* Starts as {0}. Setting both counts to 0 empties it. */
typedef struct {
	PK_ARRAY(pk_saved_state) states;
	pk_boxes boxes;
} pk_block_level;

/* Appends a state. False means out of memory, now or earlier in the terrain. */
bool pk_level_save(pk_block_level *level, const pk_block_state *state, const pk_terrain *terrain);

/* Into the terrain that it was saved from, which therefore has the room. */
pk_block_state pk_level_load(const pk_block_level *level, size_t index, pk_terrain *terrain);

void pk_level_free(pk_block_level *level);

#endif
