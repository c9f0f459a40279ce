/* Random jobs with random sequence pairs. Their numbers are a few millionths, so ties abound. */
#ifndef TESTS_PAIRS_H
#define TESTS_PAIRS_H

#include "seqpair/decode.h"
#include "support.h"

enum { MOST_RECTS = 12 };

/* It must not move while it is open. */
typedef struct {
	pk_record *record;
	pk_fold fold;
	pk_cost_table table;
	pk_pool pool;
	pk_decoder decoders[3]; /* by pk_decoding */
	pk_pair pair;
} pair_case;

/* Non-convex, with jumps and forbidden stretches. Its points lie from 0 to 20 millionths. */
void append_random_curve(test_text *text, pk_random *random, int index);

/* Under any goal but `sheet`, with up to so many rectangles, a keepout perhaps among them. */
void open_pair_case(pair_case *c, pk_context *context, pk_random *random, int most_rects);
void close_pair_case(pair_case *c);

pk_packing decoded(pair_case *c, pk_decoding decoding, const pk_pair *pair);

static inline const pk_projection *projection_of(const pair_case *c, pk_axis axis, uint32_t rect)
{
	return &c->table.projections[axis][c->pair.orientation[rect]];
}

/* By the definition of the relations, (7) and (8) in the paper. */
bool lies_before(const pk_pair *pair, pk_axis axis, uint32_t a, uint32_t b);

#endif
