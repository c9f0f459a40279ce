/* Random tilings of a box by rectangles. */
#ifndef PK_GENERATE_TILING_H
#define PK_GENERATE_TILING_H

#include "base/random.h"
#include "model/box.h"

typedef struct {
	pk_len least; /* side of a tile */
	bool guillotine;
} pk_tiling_rules;

/* The most tiles with sides of at least `least` that fit in the box. */
pk_wide pk_tiling_capacity(pk_box box, pk_len least);

/* Adds `count` tiles, no more than its capacity, that cover the box. False if out of memory. */
bool pk_tile_box(pk_random *random, pk_tiling_rules rules, pk_box box, uint32_t count,
                 pk_boxes *tiles);

#endif
