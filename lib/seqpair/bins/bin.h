/*
 * A few rectangles in a box, held as a sequence pair. Their positions are not fixed, so a copy can
 * use all the space that the others could make by sliding. Unlike a slicing tree it can hold any
 * layout.
 */
#ifndef PK_SEQPAIR_BINS_BIN_H
#define PK_SEQPAIR_BINS_BIN_H

#include "model/layout.h"
#include "seqpair/visibility.h"

enum { PK_PAIR_BIN_COPIES = 32, PK_PAIR_BIN_OPENINGS = 24 }; /* the most */

/* Lengths are floats, whose maxima have vector instructions everywhere. They are exact up to this.
 */
enum { PK_PAIR_BIN_SIDE = 1 << 22 };

typedef struct {
	float w, h;
	uint32_t orientation, minus_rank;
} pk_paired_copy;

/* A copy of up to this size can take these ranks. */
typedef struct {
	float w, h;
	uint16_t plus_rank, minus_rank;
} pk_pair_opening;

typedef struct {
	float width, height;
	double load;            /* the area of the copies */
	double largest_opening; /* its area */
	uint32_t count, opening_count;
	pk_paired_copy copies[PK_PAIR_BIN_COPIES]; /* in the plus sequence */
	pk_pair_opening openings[PK_PAIR_BIN_OPENINGS];
} pk_pair_bin;

/* What reading takes. Its parts have room for PK_PAIR_BIN_COPIES. */
typedef struct {
	pk_visibility visibility;
	pk_pair pair;
} pk_pair_encoder;

/* The spots must be a valid layout, of no more than a bin holds. False means out of memory. */
bool pk_pair_bin_read(pk_pair_bin *bin, pk_pair_encoder *encoder, const pk_problem *problem,
                      const pk_layout *spots);

/* Appends the spots, pushed down and left. False means out of memory. */
bool pk_pair_bin_write(const pk_pair_bin *bin, pk_layout *spots);

/* After these, and after reading, the openings must be listed again. */
void pk_pair_bin_insert(pk_pair_bin *bin, const pk_problem *problem, uint32_t orientation,
                        pk_pair_opening opening);
void pk_pair_bin_remove(pk_pair_bin *bin, uint32_t plus_rank);

#endif
