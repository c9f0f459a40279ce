/*
 * Keeps the cheapest few of a stream of candidates, in amortised constant time for each: the list
 * grows to twice the number wanted, and a selection then halves it.
 */
#ifndef PK_BEAM_CANDIDATES_H
#define PK_BEAM_CANDIDATES_H

#include "base/number.h"

typedef struct {
	double cost;
	uint32_t parent, choice, detail; /* what these mean is up to the search */
} pk_candidate;

typedef struct {
	pk_candidate *at; /* has space for twice `wanted` */
	uint32_t count, wanted;
	double threshold; /* a candidate that costs this much or more would not be kept */
} pk_candidates;

void pk_candidates_clear(pk_candidates *list);
void pk_candidates_add(pk_candidates *list, pk_candidate candidate);

/* If there are that many, keeps the cheapest `wanted` and lowers the threshold to their worst. */
void pk_candidates_trim(pk_candidates *list);

/* Moves the cheapest `wanted` to the front, in no particular order. */
void pk_select_cheapest(pk_candidate *candidates, uint32_t count, uint32_t wanted);

#endif
