/* The sides that a free box may have. All lengths are the user's, in millionths. */
#ifndef PK_MODEL_SIDES_H
#define PK_MODEL_SIDES_H

#include "model/box.h"

/* Starts as {0}, which admits every box. */
typedef struct {
	pk_len aspect; /* neither side is more than so many times the other; 0 for no limit */
	pk_len step;   /* each side is a multiple of this, unless it is 0 or `pow2` is set */
	bool pow2;     /* each side is 1, 2, 4, 8, ... */
} pk_side_rule;

static inline bool pk_admits_every_box(pk_side_rule rule)
{
	return !rule.aspect && !rule.step && !rule.pow2;
}

/* The nearest lengths that one side may have, whatever the other is. There may be none below: 0. */
pk_len pk_side_at_least(pk_side_rule rule, pk_len length);
pk_len pk_side_at_most(pk_side_rule rule, pk_len length);

/* The least box that the rule admits round this extent. No side falls as the extent grows. */
pk_point pk_least_box(pk_side_rule rule, pk_point extent);

/*
 * The greatest extent whose least box keeps within the caps; so does that of every smaller one. A
 * side of 0 has no limit, as a cap and in the answer. A side of -1 means that no box does.
 */
pk_point pk_greatest_extent(pk_side_rule rule, pk_point caps);

#endif
