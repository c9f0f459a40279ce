/*
 * Ruin and recreate, after Gardeyn and Wauters (2022). A step removes a few random subtrees, and
 * puts their copies and the unplaced ones back by best fit, roughly the heaviest first. It is
 * judged by the weight that stays unplaced and by the merit of the bins, and a loss is accepted as
 * in annealing.
 *
 * It departs from the paper in two ways. Its trees hold no waste, so a copy can use all that could
 * be pushed together. And the weight of a copy rises while it stays unplaced, so those that are
 * hard to place come to displace the others.
 */
#include "guillotine/ruin-recreate.h"

#include "guillotine/insertion.h"

enum {
	MOST_OFFERED = 24,   /* unplaced copies in one step */
	RAISE_PERIOD = 20,   /* steps */
	DRAW_PERIOD = 20000, /* steps, after which the scale of their rise is drawn anew */
	MOST_DECAYED = 16,   /* kinds, each time that weights are raised */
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

/* False if a tree no longer fits. */
static bool ruin(pk_tree_bins *bins, pk_random *random)
{
	uint32_t wanted = 1 + pk_random_below(random, (uint32_t)bins->tuning.most_removed),
		 index = 0;
	bool fits = true;

	bins->removed.count = bins->changed_count = 0;
	for (uint32_t tries = 0; tries < wanted && bins->removed.count < wanted; tries++) {
		if (tries == 0 || pk_random_fraction(random) < bins->tuning.new_bin_odds)
			index = pk_random_below(random, bins->count);

		pk_slicing_tree *tree = &bins->all.at[index].tree;
		if (tree->copies == 0 || !pk_tree_bins_save(bins, index))
			continue;

		uint32_t node = pk_tree_random_copy(tree, random);
		while (tree->nodes.at[node].parent != PK_NONE &&
		       pk_random_fraction(random) < bins->tuning.parent_odds)
			node = tree->nodes.at[node].parent;
		bins->out_of_memory |= !pk_tree_remove(tree, node, &bins->removed);
		bins->work += PK_CHANGE_WORK;
	}
	for (uint32_t i = 0; i < bins->changed_count; i++) {
		fits &= pk_tree_bin_fits(bins, &bins->all.at[bins->changed[i]]);
		pk_tree_bin_list_openings(bins, &bins->all.at[bins->changed[i]]);
	}
	return fits;
}

static void add_waiting(pk_tree_bins *bins, uint32_t kind, bool removed, double noise)
{
	struct pk_waiting_copy copy = {bins->weights[kind] * (1 + noise) *
	                                       (removed ? 1 : bins->tuning.unplaced_lead),
	                               kind, removed, false};
	size_t at = bins->waiting.count++;

	for (; at > 0 && bins->waiting.at[at - 1].priority < copy.priority; at--)
		bins->waiting.at[at] = bins->waiting.at[at - 1];
	bins->waiting.at[at] = copy;
	bins->work += WAITING_WORK + (int64_t)(bins->waiting.count - at);
}

/* Orders the removed copies and a sample of the unplaced, which it moves to the end of their list.
 */
static double list_waiting(pk_tree_bins *bins, size_t offered, pk_random *random)
{
	pk_kind_list *unplaced = &bins->unplaced;
	double noise = bins->tuning.most_noise * pk_random_fraction(random), offered_weight = 0;

	bins->waiting.count = 0;
	for (size_t end = unplaced->count; end > unplaced->count - offered; end--) {
		uint32_t *chosen = &unplaced->at[pk_random_below(random, (uint32_t)end)],
			 kind = *chosen;
		*chosen = unplaced->at[end - 1];
		unplaced->at[end - 1] = kind;
		offered_weight += bins->weights[kind];
		add_waiting(bins, kind, false, noise * pk_random_fraction(random));
	}
	for (size_t i = 0; i < bins->removed.count; i++)
		add_waiting(bins, bins->removed.at[i], true, noise * pk_random_fraction(random));
	return offered_weight;
}

/* Says whether the step is to be kept. */
static bool recreate(pk_tree_bins *bins, size_t offered, pk_random *random)
{
	bins->out_of_memory |= !PK_RESERVE(bins->waiting, offered + bins->removed.count);
	if (bins->out_of_memory)
		return false;

	double allowed = list_waiting(bins, offered, random), left_out = 0;
	allowed += bins->tuning.temperature * bins->mean_area * pk_random_exponential(random);
	for (size_t i = 0; i < bins->waiting.count; i++) {
		struct pk_waiting_copy *copy = &bins->waiting.at[i];
		copy->placed = pk_insert_copy(bins, copy->kind,
		                              copy->removed || bins->changed_count == 0, random);
		if (copy->placed)
			continue;
		left_out += bins->weights[copy->kind];
		if (bins->tidiness ||
		    left_out > allowed + bins->tuning.likely_merit * bins->mean_area)
			return false;
	}
	for (uint32_t i = 0; i < bins->changed_count; i++) {
		pk_tree_bin *bin = &bins->all.at[bins->changed[i]];
		bin->merit = pk_tree_bin_merit(bins, bin);
		allowed += bin->merit - bins->saved[i].merit;
	}
	return left_out <= allowed || (left_out == 0 && offered > 0);
}

static double rise_of(const pk_tree_bins *bins, uint32_t kind)
{
	const pk_problem *problem = bins->problem;
	bool optional =
		pk_has_profits(problem) && !problem->by_area && problem->kinds[kind].optional;

	return bins->rise_scale * bins->tuning.rise * (optional ? OPTIONAL_RISE : 1);
}

static void raise_weights(pk_tree_bins *bins, pk_random *random)
{
	uint32_t kinds = bins->problem->kind_count;

	for (size_t i = 0; i < bins->unplaced.count && i < MOST_OFFERED; i++) {
		uint32_t kind = bins->unplaced.at[bins->unplaced.count - 1 - i];
		bins->weights[kind] +=
			rise_of(bins, kind) *
			(bins->values[kind] + bins->tuning.rise_floor * bins->mean_area);
	}
	for (uint32_t i = 0; i < kinds && i < MOST_DECAYED; i++) {
		uint32_t kind = pk_random_below(random, kinds);
		bins->weights[kind] +=
			bins->tuning.decay * (bins->values[kind] - bins->weights[kind]);
	}
	bins->work += PK_CHANGE_WORK;
}

void pk_ruin_and_recreate(pk_tree_bins *bins, pk_random *random, pk_meter *meter)
{
	pk_kind_list *unplaced = &bins->unplaced;
	size_t offered = (size_t)pk_min((pk_len)unplaced->count, MOST_OFFERED);

	if (ruin(bins, random) && recreate(bins, offered, random)) {
		for (; offered > 0; offered--)
			bins->unplaced_value -= bins->values[unplaced->at[--unplaced->count]];
		for (size_t i = 0; i < bins->waiting.count; i++)
			if (!bins->waiting.at[i].placed)
				pk_tree_bins_add_unplaced(bins, bins->waiting.at[i].kind);
	} else {
		pk_tree_bins_undo(bins);
	}
	if (bins->steps % DRAW_PERIOD == 0)
		bins->rise_scale = pk_random_log_uniform(random, 1 / RISE_RANGE, RISE_RANGE);
	if (bins->steps++ % RAISE_PERIOD == 0)
		raise_weights(bins, random);
	pk_spend(meter, (bins->work + PK_CHANGE_WORK) / PK_WORK_PER_TICK);
	bins->work = 0;
}
