/*
 * A box as the knapsack searches see it: each copy has a worth, and the most worth is sought. A
 * required copy is worth more than all the optional ones together, so that it comes first.
 */
#ifndef PK_GUILLOTINE_KNAPSACK_INSTANCE_H
#define PK_GUILLOTINE_KNAPSACK_INSTANCE_H

#include "model/layout.h"

typedef struct {
	int64_t worth;
	pk_wide area;               /* of its least bounding box */
	uint32_t count;             /* no more than could fit, and 0 if it is worth nothing */
	uint32_t word, shift, mask; /* its field in a tally */
} pk_knapsack_kind;

/*
 * A tally counts copies by kind, in `words` words of bit fields. Each field has a spare top bit,
 * which a count that is too high reaches once `headroom` is added.
 */
typedef struct {
	const pk_problem *problem;
	pk_knapsack_kind *kinds;
	uint32_t kind_count, words;
	uint64_t *headroom, *top_bits;
	int64_t required_worth; /* of all required copies */

	/* Where any number will do there is one stage, and a change of axis uses none of it up. */
	uint16_t stages, stages_per_turn;
} pk_knapsack;

/* Whether no copy is fixed, and those that could fit are not too many or worth too much. */
bool pk_knapsack_within_limits(const pk_problem *problem);

/* False means out of memory. */
bool pk_knapsack_open(pk_knapsack *knapsack, const pk_problem *problem, pk_pool *pool);

int64_t pk_layout_worth(const pk_knapsack *knapsack, const pk_layout *layout);

static inline uint32_t pk_tally_count(const pk_knapsack_kind *kind, const uint64_t *tally)
{
	return (uint32_t)(tally[kind->word] >> kind->shift) & kind->mask;
}

static inline void pk_tally_add_copy(const pk_knapsack_kind *kind, uint64_t *tally)
{
	tally[kind->word] += UINT64_C(1) << kind->shift;
}

/* False if there are not so many copies, and then the sum is unfinished. */
static inline bool pk_tally_sum(const pk_knapsack *knapsack, const uint64_t *a, const uint64_t *b,
                                uint64_t *sum)
{
	for (uint32_t word = 0; word < knapsack->words; word++) {
		sum[word] = a[word] + b[word];
		if ((sum[word] + knapsack->headroom[word]) & knapsack->top_bits[word])
			return false;
	}
	return true;
}

uint64_t pk_tally_hash(const pk_knapsack *knapsack, const uint64_t *tally);

#endif
