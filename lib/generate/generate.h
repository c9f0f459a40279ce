/* Making instances. */
#ifndef PK_GENERATE_GENERATE_H
#define PK_GENERATE_GENERATE_H

#include "base/option.h"
#include "base/random.h"
#include "model/record.h"

extern const pk_option pk_generate_options[];

/*
 * The record already has the user's settings, so that its items can be made to suit them. A strip
 * or box of width 0 is for the maker to size.
 */
typedef struct {
	pk_context *context;
	pk_record *record;
	pk_random random;
	uint32_t count, shapes; /* copies, and at most as many items to share them */
} pk_generator;

pk_status pk_make_blocks(pk_generator *generator);
pk_status pk_make_random(pk_generator *generator);
pk_status pk_make_squares(pk_generator *generator);
pk_status pk_make_pentominoes(pk_generator *generator);
pk_status pk_make_scatter(pk_generator *generator);
pk_status pk_make_perfect(pk_generator *generator);
pk_status pk_make_schedule(pk_generator *generator);

/* Random ones, with sides from a percentage of the longest. */
pk_status pk_add_rectangles(pk_generator *generator, pk_len least_percent);

/* The sides of the container within the margin, and 0 for one that is still open. */
pk_point pk_usable_sides(const pk_generator *generator);

/* The side of a square of `percent` of the area of all copies' boxes, with gap and margin. */
pk_len pk_square_side(const pk_generator *generator, unsigned percent);

/* A name such as r12, for the index 11. */
pk_shown pk_serial_name(const char *prefix, size_t index);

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
