/*
 * The nodes of one level of the block beam. Their skylines differ in length, and lie end to end in
 * one array; the rectangle beam's are short enough for nodes of one size.
 */
#ifndef PK_BEAM_BLOCK_LEVEL_H
#define PK_BEAM_BLOCK_LEVEL_H

#include "geometry/overhang-skyline.h"

/* A placed copy, and the index of the link to the one before it, or PK_NONE. */
typedef struct {
	pk_len x, y;
	uint32_t orientation, before;
} pk_block_link;

typedef struct {
	double credit, worth;   /* the sums of the prices, and worths, of the copies placed */
	uint64_t placed_hash;   /* of the copies placed */
	pk_clearance clearance; /* of the copies left */
	pk_block_link last;

	/* The copies left are its parent's row of counts, less one copy of this demand. */
	uint32_t row, demand;
} pk_block_node;

typedef struct {
	pk_block_node node;
	pk_space_totals totals;
	size_t first_box; /* its steps begin there, and its overhangs follow */
	uint32_t step_count, overhang_count;
} pk_saved_block_node;

/* Starts as {0}. Setting both counts to 0 empties it. */
typedef struct {
	PK_ARRAY(pk_saved_block_node) nodes;
	pk_boxes boxes;
} pk_block_level;

/* Appends a node. False means out of memory, now or earlier in the skyline. */
bool pk_block_level_save(pk_block_level *level, const pk_block_node *node,
                         const pk_overhang_skyline *skyline);

/* The skyline must be the one that the node was saved from, so that it has the capacity. */
pk_block_node pk_block_level_load(const pk_block_level *level, size_t index,
                                  pk_overhang_skyline *skyline);

void pk_block_level_free(pk_block_level *level);

#endif
