/*
 * The numbers of each set were tuned together. Each run scaled all of them up or down at random,
 * and they were moved along the regression of the outcome on those choices. For small bins that was
 * the steps taken to reach the best known number of sheets, on 60 of the harder jobs of Berkey and
 * Wang and of Martello and Vigo, with and without turns and limits on stages. For large bins it was
 * the height reached on 21 of their strips.
 */
#include "guillotine/tuning.h"

enum { MOST_IN_SMALL_BIN = 16 };

static const pk_cut_tuning small_bins = {
	.most_removed = 24,
	.new_bin_odds = 0.6,
	.parent_odds = 0.6,
	.most_noise = 1,
	.unplaced_lead = 1.3,
	.sliver_cost = 0.85,
	.trim_cost = 0.7,
	.growth_cost = 0.33,
	.pass_odds = 0.1,
	.one_way_odds = 0.07,
	.spare_merit = 0.4,
	.opening_merit = 0.075,
	.likely_merit = 0.25,
	.temperature = 0.016,
	.rise = 0.02,
	.rise_floor = 0.35,
	.decay = 0.014,
};

static const pk_cut_tuning large_bins = {
	.most_removed = 10,
	.new_bin_odds = 0.6,
	.parent_odds = 0.08,
	.most_noise = 0.9,
	.unplaced_lead = 1.15,
	.sliver_cost = 1.5,
	.trim_cost = 1.3,
	.growth_cost = 1,
	.pass_odds = 0.06,
	.one_way_odds = 0.1,
	.spare_merit = 0.2,
	.opening_merit = 0.22,
	.likely_merit = 0.3,
	.temperature = 0.025,
	.rise = 0.015,
	.rise_floor = 0.2,
	.decay = 0.027,
};

const pk_cut_tuning *pk_cut_tuning_for(double copies)
{
	return copies <= MOST_IN_SMALL_BIN ? &small_bins : &large_bins;
}
