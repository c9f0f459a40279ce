/* What all kinds of instance share while one is made. */
#ifndef PK_GENERATE_GENERATOR_H
#define PK_GENERATE_GENERATOR_H

#include "base/option.h"
#include "base/random.h"
#include "model/record.h"

/*
 * The record already has the user's settings, so that its items can be made to suit them. A strip
 * or box of width 0 is still to be sized.
 */
typedef struct {
	pk_context *context;
	pk_record *record;
	pk_random random;
	uint32_t count, shapes; /* copies, and at most as many items to share them */
} pk_generator;

/* Of the container, or of the first stock; 0 for a side that is still open. */
pk_point pk_container_sides(const pk_record *record);

/* The sides of the container within the margin, and 0 for one that is still open. */
pk_point pk_usable_sides(const pk_generator *generator);

/* The side of a square of `percent` of the area of all copies' boxes, with gap and margin. */
pk_len pk_square_side(const pk_generator *generator, unsigned percent);

/* A name such as r12, for the index 11. */
pk_shown pk_serial_name(const char *prefix, size_t index);

#endif
