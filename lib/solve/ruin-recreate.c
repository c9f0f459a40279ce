/*
 * Ruin and recreate, after Gardeyn and Wauters (2022). A step removes a few copies, and puts them
 * and the unplaced ones back by best fit, roughly the heaviest first. It is judged by the weight
 * that stays unplaced and by the merit of the bins, and a loss is accepted as in annealing.
 *
 * Unlike in the paper, the weight of a copy rises while it stays unplaced, so those that are hard
 * to place come to displace the others.
 */
#include "solve/ruin-recreate.h"

#include <math.h>

enum {
	MOST_OFFERED = 24,   /* unplaced copies in one step */
	RAISE_PERIOD = 20,   /* steps */
	DRAW_PERIOD = 20000, /* steps, after which the scale of their rise is drawn anew */
	MOST_DECAYED = 16,   /* kinds, each time that weights are raised */
	COUNT_WEIGHT = 8,    /* mean areas, added to each value when the number of copies counts */
	WAITING_WORK = 10
};

/*
 * A job that lacks area wants weights near the areas, and one of awkward copies wants them far
 * apart. Which holds is not known, so their rise is scaled at random, within this factor, from time
 * to time.
 */
static const double RISE_RANGE = 2.5;

/* Most optional copies are rightly left out, so their weights rise far less. Set by trial. */
static const double OPTIONAL_RISE = 0.03;

struct pk_waiting_copy {
	double priority;
	uint32_t kind;
	bool removed, placed;
};

void pk_recreation_start(pk_recreation *recreation, const pk_problem *problem,
                         const pk_recreation_tuning *tuning, bool by_count)
{
	recreation->problem = problem;
	recreation->tuning = tuning;
	recreation->mean_area = pk_mean_copy_area(problem);
	pk_recreation_clear(recreation);
	free(recreation->values);
	recreation->values =
		calloc(2 * (size_t)problem->kind_count + 1, sizeof *recreation->values);
	recreation->out_of_memory |= !recreation->values;
	if (!recreation->values)
		return;
	recreation->weights = recreation->values + problem->kind_count;
	for (uint32_t kind = 0; kind < problem->kind_count; kind++)
		recreation->weights[kind] = recreation->values[kind] =
			(double)problem->kinds[kind].area +
			(by_count ? (double)COUNT_WEIGHT * recreation->mean_area : 0);
}

void pk_recreation_free(pk_recreation *recreation)
{
	free(recreation->values);
	free(recreation->unplaced.at);
	free(recreation->removed.at);
	free(recreation->waiting.at);
}

/* Profits are scaled to add up to the area of their copies, as the tuning expects of values. */
void pk_value_by_profit(pk_recreation *recreation)
{
	const pk_problem *problem = recreation->problem;
	const pk_kind *kinds = problem->kinds;
	double area = 0, profit = 0, least_required = INFINITY;

	for (uint32_t k = 0; k < problem->kind_count; k++) {
		if (!kinds[k].optional)
			least_required = fmin(least_required, (double)kinds[k].area);
		area += kinds[k].optional ? (double)kinds[k].area * kinds[k].count : 0;
		profit += (double)kinds[k].profit * kinds[k].count;
	}
	for (uint32_t k = 0; k < problem->kind_count; k++)
		recreation->weights[k] = recreation->values[k] =
			kinds[k].optional ? (double)kinds[k].profit * area / fmax(profit, 1)
					  : (double)kinds[k].area * (1 + area / least_required);
}

void pk_recreation_clear(pk_recreation *recreation)
{
	recreation->unplaced.count = 0;
	recreation->unplaced_value = 0;
}

void pk_leave_unplaced(pk_recreation *recreation, uint32_t kind)
{
	recreation->out_of_memory |= !PK_PUSH(recreation->unplaced, kind);
	recreation->unplaced_value += recreation->values[kind];
}

static void add_waiting(pk_recreation *recreation, uint32_t kind, bool removed, double noise)
{
	struct pk_waiting_copy copy = {recreation->weights[kind] * (1 + noise) *
	                                       (removed ? 1 : recreation->tuning->unplaced_lead),
	                               kind, removed, false};
	size_t at = recreation->waiting.count++;

	for (; at > 0 && recreation->waiting.at[at - 1].priority < copy.priority; at--)
		recreation->waiting.at[at] = recreation->waiting.at[at - 1];
	recreation->waiting.at[at] = copy;
	recreation->work += WAITING_WORK + (int64_t)(recreation->waiting.count - at);
}

/* Orders the removed copies and a sample of the unplaced, whose weight it returns. */
static double list_waiting(pk_recreation *recreation, size_t offered, pk_random *random)
{
	const uint32_t *sample = pk_sample_copies(&recreation->unplaced, offered, random);
	double noise = recreation->tuning->most_noise * pk_random_fraction(random),
	       offered_weight = 0;

	recreation->waiting.count = 0;
	for (size_t i = 0; i < offered; i++) {
		offered_weight += recreation->weights[sample[i]];
		add_waiting(recreation, sample[i], false, noise * pk_random_fraction(random));
	}
	for (size_t i = 0; i < recreation->removed.count; i++)
		add_waiting(recreation, recreation->removed.at[i], true,
		            noise * pk_random_fraction(random));
	return offered_weight;
}

/* Says whether the step is to be kept. */
static bool recreate(pk_recreation *recreation, const pk_bin_moves *moves, void *bins,
                     size_t offered, pk_random *random)
{
	recreation->out_of_memory |=
		!PK_RESERVE(recreation->waiting, offered + recreation->removed.count);
	if (recreation->out_of_memory)
		return false;

	double allowed = list_waiting(recreation, offered, random), left_out = 0;
	allowed += recreation->tuning->temperature * recreation->mean_area *
	           pk_random_exponential(random);
	for (size_t i = 0; i < recreation->waiting.count; i++) {
		struct pk_waiting_copy *copy = &recreation->waiting.at[i];
		copy->placed = moves->insert(
			bins, copy->kind, copy->removed || recreation->removed.count == 0, random);
		if (copy->placed)
			continue;
		left_out += recreation->weights[copy->kind];
		if (recreation->must_place_all ||
		    left_out > allowed + recreation->tuning->likely_merit * recreation->mean_area)
			return false;
	}
	allowed += moves->merit_gained(bins);
	return left_out <= allowed || (left_out == 0 && offered > 0);
}

static double rise_of(const pk_recreation *recreation, uint32_t kind)
{
	const pk_problem *problem = recreation->problem;
	bool optional =
		pk_has_profits(problem) && !problem->by_area && problem->kinds[kind].optional;

	return recreation->rise_scale * recreation->tuning->rise * (optional ? OPTIONAL_RISE : 1);
}

static void raise_weights(pk_recreation *recreation, pk_random *random)
{
	uint32_t kinds = recreation->problem->kind_count;

	for (size_t i = 0; i < recreation->unplaced.count && i < MOST_OFFERED; i++) {
		uint32_t kind = recreation->unplaced.at[recreation->unplaced.count - 1 - i];
		recreation->weights[kind] +=
			rise_of(recreation, kind) *
			(recreation->values[kind] +
		         recreation->tuning->rise_floor * recreation->mean_area);
	}
	for (uint32_t i = 0; i < kinds && i < MOST_DECAYED; i++) {
		uint32_t kind = pk_random_below(random, kinds);
		recreation->weights[kind] += recreation->tuning->decay *
		                             (recreation->values[kind] - recreation->weights[kind]);
	}
	recreation->work += PK_CHANGE_WORK;
}

void pk_ruin_and_recreate(pk_recreation *recreation, const pk_bin_moves *moves, void *bins,
                          pk_random *random, pk_meter *meter)
{
	pk_copy_list *unplaced = &recreation->unplaced;
	size_t offered = (size_t)pk_min((pk_len)unplaced->count, MOST_OFFERED);

	recreation->removed.count = 0;
	if (moves->ruin(bins, random) && recreate(recreation, moves, bins, offered, random)) {
		for (; offered > 0; offered--)
			recreation->unplaced_value -=
				recreation->values[unplaced->at[--unplaced->count]];
		for (size_t i = 0; i < recreation->waiting.count; i++)
			if (!recreation->waiting.at[i].placed)
				pk_leave_unplaced(recreation, recreation->waiting.at[i].kind);
	} else {
		moves->undo(bins);
	}
	if (recreation->steps % DRAW_PERIOD == 0)
		recreation->rise_scale = pk_random_log_uniform(random, 1 / RISE_RANGE, RISE_RANGE);
	if (recreation->steps++ % RAISE_PERIOD == 0)
		raise_weights(recreation, random);
	pk_spend(meter, (recreation->work + PK_CHANGE_WORK) / PK_WORK_PER_TICK);
	recreation->work = 0;
}
