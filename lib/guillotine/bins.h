/*
 * What ruin and recreate works on: some containers with their trees, and the copies that are
 * unplaced. A step changes a few bins, and can be undone.
 */
#ifndef PK_GUILLOTINE_BINS_H
#define PK_GUILLOTINE_BINS_H

#include "guillotine/openings.h"
#include "guillotine/tuning.h"

enum { PK_MOST_CHANGED_BINS = 32 };

enum { PK_NODE_WORK = 6 }; /* the estimated cost of visiting a node */

typedef struct {
	pk_slicing_tree tree;
	pk_openings openings;
	double merit; /* what its arrangement is worth, in units of area */
} pk_tree_bin;

/* Starts as {0}. */
typedef struct {
	pk_recreation recreation;
	pk_tree_tuning tuning;
	pk_side_range sides;

	PK_ARRAY(pk_tree_bin) all; /* those past `count` only keep their memory */
	uint32_t count;

	/* If set, it gives the merit in mean areas, and a step must place all that it removes. */
	double (*tidiness)(const pk_slicing_tree *tree);

	/* Within a step. */
	pk_tree_bin saved[PK_MOST_CHANGED_BINS];
	uint32_t changed[PK_MOST_CHANGED_BINS], changed_count;
	pk_slicing_tree before_try;
} pk_tree_bins;

/* Starts again with no bins, and with each copy worth its area or, `by_count`, about the same. */
void pk_tree_bins_start(pk_tree_bins *bins, const pk_problem *problem, bool by_count);
void pk_tree_bins_free(pk_tree_bins *bins);

/* Drops the bins and the unplaced copies, but keeps the weights. */
void pk_tree_bins_clear(pk_tree_bins *bins);

/* Adds a bin with these spots. If they make no tree that fits, they all become unplaced. */
void pk_tree_bins_add(pk_tree_bins *bins, pk_container container, pk_constraints constraints,
                      const pk_spot *spots, size_t count);

/* Lowers the top of a bin, and removes random copies until its tree fits. */
void pk_tree_bins_lower(pk_tree_bins *bins, uint32_t index, pk_len height, pk_random *random);

/* The parts of a step. A bin is to be saved before it is changed; false if it cannot be. */
bool pk_tree_bins_save(pk_tree_bins *bins, uint32_t index);
bool pk_tree_bin_fits(pk_tree_bins *bins, const pk_tree_bin *bin);
void pk_tree_bin_list_openings(pk_tree_bins *bins, pk_tree_bin *bin);
double pk_tree_bin_merit(const pk_tree_bins *bins, const pk_tree_bin *bin);

#endif
