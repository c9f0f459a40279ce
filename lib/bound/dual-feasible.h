/*
 * Dual feasible functions: ways to resize lengths so that any which fit side by side in a capacity
 * still do. Resizing widths by one and heights by another keeps a layout possible, so the resized
 * areas give bounds (Fekete and Schepers 2004; Carlier, Clautiaux and Moukrim 2007).
 */
#ifndef PK_BOUND_DUAL_FEASIBLE_H
#define PK_BOUND_DUAL_FEASIBLE_H

#include "model/problem.h"

typedef enum {
	PK_DUAL_SAME,
	PK_DUAL_STEPS,     /* rounds down to (parameter + 1)ths of the capacity */
	PK_DUAL_THRESHOLD, /* drops lengths below the parameter, and gives their room to long ones
	                    */
	PK_DUAL_COUNTING   /* counts how many times the parameter fits */
} pk_dual_family;

typedef struct {
	pk_dual_family family;
	pk_len parameter, capacity;
} pk_dual;

/* For a length from 0 to the capacity. The new capacity is pk_dual_size(dual, dual.capacity). */
pk_len pk_dual_size(pk_dual dual, pk_len length);

/*
 * Lists up to `most` (at least 1) that suit the orientations' widths or heights, PK_DUAL_SAME
 * first. Returns how many.
 */
size_t pk_list_duals(const pk_problem *problem, bool heights, pk_len capacity, pk_dual *duals,
                     size_t most);

/* The least resized area of a copy of the kind, among its orientations that fit; or PK_INFINITE. */
pk_wide pk_dual_area(const pk_problem *problem, const pk_kind *kind, pk_dual across, pk_dual up);

#endif
