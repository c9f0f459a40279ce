/* The bound of the cutting stock programme on the height of a strip of rectangles. */
#ifndef PK_EXACT_STRIP_SCALE_H
#define PK_EXACT_STRIP_SCALE_H

#include "bound/conservative-scale.h"
#include "feasibility/preprocess.h"

/* Starts as {0}, and must not move once it has been improved. */
typedef struct {
	pk_preprocessed strip;
	pk_conservative_scale scale;
	int64_t used; /* ticks */
	bool finished, out_of_memory;
} pk_strip_scale;

/* Works until the meter pauses or `finished` is set. Returns a height that no layout is below. */
pk_len pk_strip_scale_improve(pk_strip_scale *scale, const pk_problem *problem, pk_meter *meter);
void pk_strip_scale_close(pk_strip_scale *scale);

#endif
