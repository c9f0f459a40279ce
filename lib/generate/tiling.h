/* Random tilings of a box by rectangles. */
#ifndef PK_GENERATE_TILING_H
#define PK_GENERATE_TILING_H

#include "base/random.h"
#include "model/box.h"

typedef struct {
	pk_len least; /* side of a piece */
	bool guillotine;
} pk_tiling_rules;

/* How many pieces a box can give. */
pk_wide pk_tiling_capacity(pk_box box, pk_len least);

/* Adds `count` pieces, no more than its capacity, that tile the box. False if out of memory. */
bool pk_tile_box(pk_random *random, pk_tiling_rules rules, pk_box box, uint32_t count,
                 pk_boxes *tiles);

#endif
