/* The places in a sequence pair where one more copy can go. */
#ifndef PK_SEQPAIR_BINS_OPENINGS_H
#define PK_SEQPAIR_BINS_OPENINGS_H

#include "seqpair/bins/bin.h"

/*
 * Lists them, but for those with a side below the least. Unless the list is full, whatever can be
 * inserted at some ranks fits one that is listed.
 */
void pk_list_pair_openings(pk_pair_bin *bin, float least_w, float least_h);

#endif
