/*
 * A build is a guillotine layout in its bounding box: one copy, or two builds of which the second
 * follows the first along an axis (Wang 1983).
 */
#ifndef PK_GUILLOTINE_KNAPSACK_BUILDS_H
#define PK_GUILLOTINE_KNAPSACK_BUILDS_H

#include "guillotine/knapsack/weights.h"

typedef struct {
	pk_len size[2];
	int64_t worth;
	int32_t weight;
	uint32_t first, second; /* of one copy: PK_NONE, and its orientation */
	uint16_t stages[2];     /* that cut it, by the axis along which the first parts it */
	uint8_t axis;
} pk_build;

typedef struct {
	uint32_t hash;
	uint32_t number; /* the build's index plus 1, or 0 in an empty slot */
} pk_build_slot;

/* Starts as {0}. A build comes after its parts. */
typedef struct {
	const pk_knapsack_weights *weights;
	const pk_knapsack *knapsack;
	PK_ARRAY(pk_build) all;
	PK_ARRAY(uint64_t) tallies;    /* of each, and then of the draft */
	PK_ARRAY(pk_build_slot) slots; /* a hash table, by tally */
	pk_build draft;                /* the build that may be added next */
	bool out_of_memory;            /* it sticks */
} pk_builds;

/* Leaves a build for each orientation that is of use. False means out of memory. */
bool pk_builds_start(pk_builds *builds, const pk_knapsack_weights *weights);
void pk_builds_free(pk_builds *builds);
size_t pk_builds_bytes(const pk_builds *builds);

/* The index `all.count` stands for the draft, here and in pk_build_is_dominated(). */
static inline uint64_t *pk_build_tally(const pk_builds *builds, size_t index)
{
	return builds->tallies.at + index * builds->knapsack->words;
}

/* Makes the draft. False if it would exceed the box, the counts or the stages. */
bool pk_builds_join(pk_builds *builds, uint32_t first, uint32_t second, pk_axis axis);

/* Whether another has the same copies, and is no larger and takes no more stages. */
bool pk_build_is_dominated(const pk_builds *builds, size_t index);

/* False means out of memory. */
bool pk_builds_add_draft(pk_builds *builds);

/* Appends its spots. False means out of memory. */
bool pk_build_write(const pk_builds *builds, uint32_t index, pk_point corner, pk_layout *layout);

#endif
