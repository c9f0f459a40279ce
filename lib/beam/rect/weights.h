/* The weights in the cost by which the rectangle beam ranks its nodes. */
#ifndef PK_BEAM_RECT_WEIGHTS_H
#define PK_BEAM_RECT_WEIGHTS_H

#include "base/random.h"

/* None has a unit, so the same weights suit a job at any scale. */
typedef struct {
	double area, perimeter, length; /* of the terms of pk_rect_price() */
	double outline, step; /* of the length of the free space's outline, and of each step */
	int valleys_tried;    /* 1 or 2; see pk_rect_beam_plan */
} pk_rect_weights;

pk_rect_weights pk_rect_weights_default(void);
pk_rect_weights pk_rect_weights_random(pk_random *random);
/* Multiplies each weight by a random factor near 1. */
pk_rect_weights pk_rect_weights_varied(pk_rect_weights weights, pk_random *random);

/*
 * The waste that is worth incurring to place a w x h copy. Large and long copies have high prices,
 * so they go early. `side` is that of a square of the copies' mean area.
 */
double pk_rect_price(const pk_rect_weights *weights, double w, double h, double side);

#endif
