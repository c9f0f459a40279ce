/*
 * How the annealer shares a target value among the two axes and the prices of the poses. Nothing
 * is assumed of the goal but that its value never falls as one of the three grows.
 */
#include <math.h>
#include <string.h>

#include "seqpair/annealer.h"

enum { SHARES = 64, FITTING_TICKS = 300 };

static bool is_within_target(const pk_annealer *annealer, const pk_wide level[2], pk_wide price)
{
	return pk_catalogue_value(&annealer->shop.catalogue, level, price) <= annealer->target;
}

/* The highest level that keeps to the target, or else the lowest. */
static void fit_level(const pk_annealer *annealer, pk_axis axis, pk_wide level[2])
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	pk_wide low = catalogue->floor[axis], high = catalogue->top[axis];

	while (low < high) {
		level[axis] = high - (high - low) / 2;
		if (is_within_target(annealer, level, annealer->price))
			low = level[axis];
		else
			high = level[axis] - 1;
	}
	level[axis] = low;
}

/* The given axis is the first to take up any change; afterwards neither level can rise. */
static void fit_levels(pk_annealer *annealer, pk_axis axis, pk_wide level[2])
{
	fit_level(annealer, axis, level);
	bool enough = is_within_target(annealer, level, annealer->price);
	fit_level(annealer, !axis, level);
	if (!enough)
		fit_level(annealer, axis, level);
	pk_spend(&annealer->worker->meter, FITTING_TICKS);
}

/* Says whether either has changed. */
static bool set_levels(pk_annealer *annealer, const pk_wide level[2])
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	bool changed = false;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		if (annealer->strain.frames[axis].level == level[axis])
			continue;
		pk_frame_set(&annealer->strain.frames[axis], level[axis]);
		pk_spend(&annealer->worker->meter,
		         catalogue->poses / 4 + (int64_t)catalogue->ramps / 2);
		changed = true;
	}
	return changed;
}

static pk_axis random_axis(pk_annealer *annealer)
{
	return pk_random_below(&annealer->worker->random, 2);
}

static uint32_t cheapest_pose(const pk_catalogue *catalogue, const pk_kind *kind, uint32_t pose)
{
	for (uint32_t i = kind->first_orientation;
	     i < kind->first_orientation + kind->orientation_count; i++)
		if (pk_pose_price(catalogue, i) < pk_pose_price(catalogue, pose))
			pose = i;
	return pose;
}

/* Gives pieces cheaper poses, at random and then the cheapest, until these levels are allowed. */
static bool economise(pk_annealer *annealer, const pk_wide level[2], uint32_t exempt)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	pk_pair *pair = &annealer->strain.pair;
	pk_random *random = &annealer->worker->random;
	bool summed = catalogue->problem->mode_combination == PK_SUM;
	uint32_t count = pair->count, piece = pk_random_below(random, count), step = 0;

	for (; annealer->priced && step < 2 * count; step++) {
		piece = piece + 1 < count ? piece + 1 : 0;
		uint32_t own = pair->pose[piece];
		pk_len price = pk_pose_price(catalogue, own);
		bool allowed = is_within_target(annealer, level, summed ? annealer->price : price);
		if (allowed && summed)
			break;
		if (allowed || piece == exempt || pk_is_pin(catalogue, own))
			continue;
		const pk_kind *kind = pk_pose_kind(catalogue, own);
		uint32_t pose = step < count ? pk_random_pose(kind, random)
		                             : cheapest_pose(catalogue, kind, own);
		if (pk_pose_price(catalogue, pose) < price) {
			pair->pose[piece] = pose;
			annealer->price -= summed ? price - pk_pose_price(catalogue, pose) : 0;
		}
	}
	annealer->price = pk_pair_price(pair, catalogue);
	pk_spend(&annealer->worker->meter, 2 * (int64_t)step + count / 4);
	return is_within_target(annealer, level, annealer->price);
}

/* Brings the levels and the price within the target, at the expense of either. */
static bool balance(pk_annealer *annealer, pk_wide level[2], uint32_t exempt)
{
	bool by_price = pk_random_below(&annealer->worker->random, 3) == 0;

	annealer->price = pk_pair_price(&annealer->strain.pair, &annealer->shop.catalogue);
	if (!economise(annealer, by_price ? level : annealer->shop.catalogue.floor, exempt) &&
	    !is_within_target(annealer, annealer->shop.catalogue.floor, annealer->price))
		return false;
	fit_levels(annealer, random_axis(annealer), level);
	return true;
}

void pk_aim_at_any(pk_annealer *annealer)
{
	annealer->target = PK_INFINITE;
	set_levels(annealer, annealer->shop.catalogue.top);
	pk_strain_update(&annealer->strain, INFINITY, &annealer->worker->meter);
}

bool pk_aim_below(pk_annealer *annealer, const pk_wide peak[2])
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	pk_wide level[2] = {peak[PK_X], peak[PK_Y]};
	pk_wide price = pk_pair_price(&annealer->strain.pair, catalogue);

	annealer->target = pk_catalogue_value(catalogue, peak, price) - 1;
	if (!balance(annealer, level, PK_NONE))
		return false;
	set_levels(annealer, level);
	return pk_strain_update(&annealer->strain, INFINITY, &annealer->worker->meter);
}

/* Where the cost is just the far edge, a layout of other proportions than the levels will do. */
bool pk_target_is_met(const pk_annealer *annealer)
{
	const pk_catalogue *catalogue = &annealer->shop.catalogue;
	const pk_problem *problem = catalogue->problem;
	const pk_strain *strain = &annealer->strain;
	pk_wide peak[2];

	if (strain->energy == 0)
		return true;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_len edge = strain->extent[axis] - (problem->costs ? problem->gap : 0);
		bool plain = !catalogue->curved[axis] && catalogue->pins == 0 &&
		             edge <= pk_wide_min(catalogue->top[axis], PK_MOST_COORDINATE);
		if (!plain && strain->excess[axis] > 0)
			return false;
		peak[axis] = plain ? edge : strain->frames[axis].level;
	}
	return is_within_target(annealer, peak, annealer->price);
}

void pk_try_levels(pk_annealer *annealer, unsigned halvings, double allowance)
{
	const pk_frame *frames = annealer->strain.frames;
	const pk_wide former[2] = {frames[PK_X].level, frames[PK_Y].level};
	pk_wide level[2] = {former[PK_X], former[PK_Y]};
	pk_random *random = &annealer->worker->random;
	pk_axis axis = random_axis(annealer);
	pk_wide span = level[axis] - annealer->shop.catalogue.floor[axis];

	if (span == 0 || level[!axis] == annealer->shop.catalogue.top[!axis])
		return;
	level[axis] -=
		pk_wide_max(span * (1 + pk_random_below(random, SHARES)) / SHARES >> halvings, 1);
	fit_levels(annealer, !axis, level);
	if (set_levels(annealer, level) &&
	    !pk_strain_update(&annealer->strain, allowance, &annealer->worker->meter))
		set_levels(annealer, former);
}

void pk_try_price(pk_annealer *annealer, uint32_t piece, uint32_t pose, double allowance)
{
	pk_strain *strain = &annealer->strain;
	const pk_wide former[2] = {strain->frames[PK_X].level, strain->frames[PK_Y].level};
	pk_wide level[2] = {former[PK_X], former[PK_Y]}, price = annealer->price;
	size_t size = strain->pair.count * sizeof *strain->pair.pose;

	memcpy(annealer->saved_poses, strain->pair.pose, size);
	strain->pair.pose[piece] = pose;
	if (annealer->target == PK_INFINITE || balance(annealer, level, piece)) {
		set_levels(annealer, level);
		if (pk_strain_update(strain, allowance, &annealer->worker->meter))
			return;
	}
	memcpy(strain->pair.pose, annealer->saved_poses, size);
	annealer->price = price;
	set_levels(annealer, former);
}
