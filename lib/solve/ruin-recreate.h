/*
 * A local search that works unplaced copies into bins. How a bin holds its copies is up to the
 * caller, who supplies the moves.
 */
#ifndef PK_SOLVE_RUIN_RECREATE_H
#define PK_SOLVE_RUIN_RECREATE_H

#include "base/meter.h"
#include "model/copy-list.h"
#include "model/problem.h"

/* Work is counted in eighths of a tick. The second is the estimated cost of a small change. */
enum { PK_WORK_PER_TICK = 8, PK_CHANGE_WORK = 60 };

typedef struct {
	double most_noise;    /* in the order of insertion, as a share of a weight */
	double unplaced_lead; /* a factor in that order */

	double likely_merit; /* in mean areas: a step that would need more is cut short */
	double temperature;  /* in mean areas */

	double rise;       /* of a weight, as a share of its value */
	double rise_floor; /* and of so many mean areas */
	double decay;      /* of what it has risen */
} pk_recreation_tuning;

/* Starts as {0}. */
typedef struct {
	const pk_problem *problem;
	const pk_recreation_tuning *tuning;
	double mean_area;
	double *values;  /* by kind: what a copy is worth */
	double *weights; /* by kind: the penalty for leaving one unplaced, which rises from that */

	pk_copy_list unplaced;
	double unplaced_value;
	bool must_place_all; /* or else the step is undone */

	/* Within a step. */
	pk_copy_list removed;
	PK_ARRAY(struct pk_waiting_copy) waiting;

	uint64_t steps;
	double rise_scale;
	int64_t work;       /* that no meter has been charged yet */
	bool out_of_memory; /* it sticks */
} pk_recreation;

/* The parts of a step, in order. */
typedef struct {
	/* Takes some copies out, and lists them as removed. False if the step cannot go on. */
	bool (*ruin)(void *bins, pk_random *random);

	/* Places a copy if it can: in any bin, or else in one that the step has changed. */
	bool (*insert)(void *bins, uint32_t kind, bool anywhere, pk_random *random);

	/* By how much the step has made the free space more useful, in units of area. */
	double (*merit_gained)(void *bins);
	void (*undo)(void *bins);
} pk_bin_moves;

/* Starts again with no copies, each being worth its area or, `by_count`, about the same. */
void pk_recreation_start(pk_recreation *recreation, const pk_problem *problem,
                         const pk_recreation_tuning *tuning, bool by_count);
void pk_recreation_free(pk_recreation *recreation);

/* Makes optional copies worth their profit, and each required one more than them all. */
void pk_value_by_profit(pk_recreation *recreation);

/* Drops the unplaced copies, but keeps the weights. */
void pk_recreation_clear(pk_recreation *recreation);
void pk_leave_unplaced(pk_recreation *recreation, uint32_t kind);

/* One step, which is kept or undone. There must be a bin. */
void pk_ruin_and_recreate(pk_recreation *recreation, const pk_bin_moves *moves, void *bins,
                          pk_random *random, pk_meter *meter);

#endif
