/*
 * The numbers of each set were tuned together. Each run scaled all of them up or down at random,
 * and they were moved along the regression of the outcome on those choices. The outcome was the
 * steps taken to reach the best known number of sheets, or else the least area left unplaced, on
 * about 70 of the harder jobs of Berkey and Wang and of Martello and Vigo, with and without turns
 * and limits on stages; and for large bins also the height reached on 21 of their strips.
 */
#include "guillotine/tuning.h"

enum { MOST_IN_SMALL_BIN = 16 };

static const pk_tree_tuning small_bins = {
	.most_removed = 20,
	.new_bin_odds = 0.52,
	.parent_odds = 0.55,
	.sliver_cost = 0.95,
	.trim_cost = 0.72,
	.growth_cost = 0.45,
	.pass_odds = 0.13,
	.one_way_odds = 0.07,
	.spare_merit = 0.7,
	.opening_merit = 0.07,
	.recreation.most_noise = 1.3,
	.recreation.unplaced_lead = 1.3,
	.recreation.likely_merit = 0.2,
	.recreation.temperature = 0.016,
	.recreation.rise = 0.009,
	.recreation.rise_floor = 0.28,
	.recreation.decay = 0.018,
};

static const pk_tree_tuning large_bins = {
	.most_removed = 12,
	.new_bin_odds = 0.3,
	.parent_odds = 0.065,
	.sliver_cost = 1.4,
	.trim_cost = 1.1,
	.growth_cost = 0.85,
	.pass_odds = 0.05,
	.one_way_odds = 0.1,
	.spare_merit = 0.3,
	.opening_merit = 0.2,
	.recreation.most_noise = 0.85,
	.recreation.unplaced_lead = 1,
	.recreation.likely_merit = 0.38,
	.recreation.temperature = 0.022,
	.recreation.rise = 0.01,
	.recreation.rise_floor = 0.12,
	.recreation.decay = 0.04,
};

const pk_tree_tuning *pk_tree_tuning_for(double copies)
{
	return copies <= (double)MOST_IN_SMALL_BIN ? &small_bins : &large_bins;
}
