/* Which rectangles of a layout face each other, and the sequence pair that follows from that. */
#ifndef PK_SEQPAIR_SIGHT_H
#define PK_SEQPAIR_SIGHT_H

#include "base/sort.h"
#include "seqpair/pair.h"

typedef enum { PK_AHEAD, PK_BEHIND } pk_direction;

/* By direction: the piece that the line leads to, and the next line from the same piece. */
typedef struct {
	uint32_t to[2], next[2];
} pk_sight_line;

/* The lines along one axis. */
typedef struct {
	pk_sight_line *lines;
	uint32_t *first[2]; /* by direction and piece; lists end with PK_NONE */
} pk_sight;

typedef struct {
	pk_box *boxes; /* by piece, for the caller to fill */
	pk_sight sights[2];
	pk_keyed *sorted[2];
	uint32_t *rank[2], *waiting;
	pk_len *tree;
	size_t leaves;
} pk_survey;

pk_survey pk_survey_new(pk_pool *pool, uint32_t room);

/*
 * Finds the lines across, from the heights of the boxes alone: pieces that share a height are
 * taken to lie in the order of the pair's minus sequence. False means out of memory.
 */
bool pk_survey_across(pk_survey *survey, const pk_pair *pair);

/*
 * Sets the sequences of pair->count pieces to ones that the boxes satisfy. These must not overlap.
 * False means out of memory.
 */
bool pk_encode(pk_survey *survey, pk_pair *pair);

#endif
