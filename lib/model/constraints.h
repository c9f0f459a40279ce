/* Rules on a layout beyond "inside the container, and no overlap". */
#ifndef PK_MODEL_CONSTRAINTS_H
#define PK_MODEL_CONSTRAINTS_H

#include "model/box.h"
#include "model/goal.h"

/* The axis along which the cuts of stage 1 run. */
typedef enum { PK_EITHER_FIRST, PK_X_FIRST, PK_Y_FIRST } pk_first_cut;

enum { PK_MOST_STAGES = 1000000000 };

/* Starts as {0}, which is none. */
typedef struct {
	pk_features features;

	/* With PK_GUILLOTINE. */
	uint32_t stages; /* 0 for any number */
	pk_first_cut first_cut;

	/* With PK_ALIGN, copies lie at multiples of this: millionths in a record, else units. */
	pk_len align;
} pk_constraints;

static inline bool pk_is_guillotine(const pk_constraints *constraints)
{
	return constraints->features & PK_GUILLOTINE;
}

/* Whether stage 1 may part copies that follow one another along the axis, by cuts across it. */
static inline bool pk_may_part_first(const pk_constraints *constraints, pk_axis axis)
{
	return constraints->first_cut != (axis == PK_X ? PK_X_FIRST : PK_Y_FIRST);
}

/* The keyword of the first line that sets one of these features, or NULL if none is a constraint.
 */
const char *pk_constraint_word(pk_features features);

#endif
