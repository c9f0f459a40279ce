/* A function for each kind of instance that pk-gen makes. Each fills in the generator's record. */
#ifndef PK_GENERATE_KINDS_H
#define PK_GENERATE_KINDS_H

#include "generate/generator.h"

pk_status pk_make_blocks(pk_generator *generator);
pk_status pk_make_random(pk_generator *generator);
pk_status pk_make_squares(pk_generator *generator);
pk_status pk_make_pentominoes(pk_generator *generator);
pk_status pk_make_scatter(pk_generator *generator);
pk_status pk_make_perfect(pk_generator *generator);
pk_status pk_make_schedule(pk_generator *generator);

/* Adds random rectangles, whose sides are at least `least_percent` of the longest allowed. */
pk_status pk_add_rectangles(pk_generator *generator, pk_len least_percent);

#endif
