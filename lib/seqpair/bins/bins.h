/* Ruin and recreate on bins that are sequence pairs. */
#ifndef PK_SEQPAIR_BINS_BINS_H
#define PK_SEQPAIR_BINS_BINS_H

#include "model/sheet.h"
#include "seqpair/bins/bin.h"
#include "solve/ruin-recreate.h"

/* Starts as {0}. */
typedef struct {
	pk_recreation recreation;
	float least_w, least_h; /* of all orientations */
	PK_ARRAY(pk_pair_bin) all;

	/* Within a step: the bins that it has changed, and what they were. */
	PK_ARRAY(uint32_t) changed;
	PK_ARRAY(pk_pair_bin) saved;

	pk_pair_encoder encoder;
	pk_pool pool;
} pk_pair_bins;

/* Whether it can work on the problem's sheets. */
bool pk_pair_bins_suit(const pk_problem *problem);

/* As pk_recreation_start(), and with no bins. */
void pk_pair_bins_start(pk_pair_bins *bins, const pk_problem *problem, bool by_count);
void pk_pair_bins_free(pk_pair_bins *bins);

/* Drops the bins and the unplaced copies, but keeps the weights. */
void pk_pair_bins_clear(pk_pair_bins *bins);

/* Adds a bin with these spots, of which there are at most PK_PAIR_BIN_COPIES. */
void pk_pair_bins_add(pk_pair_bins *bins, pk_container container, const pk_layout *spots);

/* One step, which is kept or undone. There must be a bin. */
void pk_pair_bins_step(pk_pair_bins *bins, pk_random *random, pk_meter *meter);

#endif
