/*
 * How the annealer shares a target value among the levels of the two axes and the mode cost.
 * Nothing is assumed of the goal but that its value never falls as one of the three grows, so each
 * level is found by bisection.
 */
#include "seqpair/anneal/target.h"

#include <math.h>
#include <string.h>

/* Set by trial. */
enum {
	SHARES = 64,         /* a level falls by a random number of such parts of its range */
	FITTING_TICKS = 300, /* charged for the bisections of fit_levels() */
	MODES_FIRST_ODDS = 3 /* one time in so many, modes give way before the levels do */
};

static bool is_within_target(const pk_annealer *annealer, const pk_wide level[2], pk_wide mode_cost)
{
	return pk_cost_table_value(&annealer->workspace.table, level, mode_cost) <=
	       annealer->target;
}

/* The highest level that keeps to the target, or else the lowest. */
static void fit_level(const pk_annealer *annealer, pk_axis axis, pk_wide level[2])
{
	const pk_cost_table *table = &annealer->workspace.table;
	pk_wide low = table->min_level[axis], high = table->max_level[axis];

	while (low < high) {
		level[axis] = high - (high - low) / 2;
		if (is_within_target(annealer, level, annealer->mode_cost))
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
	bool enough = is_within_target(annealer, level, annealer->mode_cost);
	fit_level(annealer, !axis, level);
	if (!enough)
		fit_level(annealer, axis, level);
	pk_spend(&annealer->worker->meter, FITTING_TICKS);
}

/* Says whether either has changed. */
static bool set_levels(pk_annealer *annealer, const pk_wide level[2])
{
	const pk_cost_table *table = &annealer->workspace.table;
	bool changed = false;

	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		if (annealer->violation.limits[axis].level == level[axis])
			continue;
		pk_cost_limit_set(&annealer->violation.limits[axis], level[axis]);
		pk_spend(&annealer->worker->meter,
		         table->orientation_count / 4 + (int64_t)table->ramps / 2);
		changed = true;
	}
	return changed;
}

static pk_axis random_axis(pk_annealer *annealer)
{
	return pk_random_below(&annealer->worker->random, 2);
}

static uint32_t cheapest_orientation(const pk_cost_table *table, const pk_kind *kind,
                                     uint32_t orientation)
{
	for (uint32_t i = kind->first_orientation;
	     i < kind->first_orientation + kind->orientation_count; i++)
		if (pk_mode_cost_of(table, i) < pk_mode_cost_of(table, orientation))
			orientation = i;
	return orientation;
}

/*
 * Gives rectangles other than `exempt` cheaper modes, at random on a first pass and the cheapest on
 * a second, until these levels keep to the target. Says whether they do.
 */
static bool cheapen_modes(pk_annealer *annealer, const pk_wide level[2], uint32_t exempt)
{
	const pk_cost_table *table = &annealer->workspace.table;
	pk_pair *pair = &annealer->violation.pair;
	pk_random *random = &annealer->worker->random;
	bool summed = table->problem->mode_combination == PK_SUM;
	uint32_t count = pair->count, rect = pk_random_below(random, count), step = 0;

	for (; annealer->mode_costs_differ && step < 2 * count; step++) {
		rect = rect + 1 < count ? rect + 1 : 0;
		uint32_t own = pair->orientation[rect];
		pk_len mode_cost = pk_mode_cost_of(table, own);
		bool allowed =
			is_within_target(annealer, level, summed ? annealer->mode_cost : mode_cost);
		if (allowed && summed)
			break;
		if (allowed || rect == exempt || pk_is_obstacle(table, own))
			continue;
		const pk_kind *kind = pk_kind_of(table, own);
		uint32_t orientation = step < count ? pk_random_orientation(kind, random)
		                                    : cheapest_orientation(table, kind, own);
		if (pk_mode_cost_of(table, orientation) < mode_cost) {
			pair->orientation[rect] = orientation;
			annealer->mode_cost -=
				summed ? mode_cost - pk_mode_cost_of(table, orientation) : 0;
		}
	}
	annealer->mode_cost = pk_pair_mode_cost(pair, table);
	pk_spend(&annealer->worker->meter, 2 * (int64_t)step + count / 4);
	return is_within_target(annealer, level, annealer->mode_cost);
}

/* Brings the levels and the mode cost within the target, at the expense of either. */
static bool fit_to_target(pk_annealer *annealer, pk_wide level[2], uint32_t exempt)
{
	bool modes_first = pk_random_below(&annealer->worker->random, MODES_FIRST_ODDS) == 0;

	annealer->mode_cost =
		pk_pair_mode_cost(&annealer->violation.pair, &annealer->workspace.table);
	if (!cheapen_modes(annealer, modes_first ? level : annealer->workspace.table.min_level,
	                   exempt) &&
	    !is_within_target(annealer, annealer->workspace.table.min_level, annealer->mode_cost))
		return false;
	fit_levels(annealer, random_axis(annealer), level);
	return true;
}

void pk_aim_at_any(pk_annealer *annealer)
{
	annealer->target = PK_INFINITE;
	set_levels(annealer, annealer->workspace.table.max_level);
	pk_violation_update(&annealer->violation, INFINITY, &annealer->worker->meter);
}

bool pk_aim_below(pk_annealer *annealer, const pk_wide max_cost[2])
{
	const pk_cost_table *table = &annealer->workspace.table;
	pk_wide level[2] = {max_cost[PK_X], max_cost[PK_Y]};
	pk_wide mode_cost = pk_pair_mode_cost(&annealer->violation.pair, table);

	annealer->target = pk_cost_table_value(table, max_cost, mode_cost) - 1;
	if (!fit_to_target(annealer, level, PK_NONE))
		return false;
	set_levels(annealer, level);
	return pk_violation_update(&annealer->violation, INFINITY, &annealer->worker->meter);
}

/*
 * Along an axis where the cost is just the far edge, the layout's own extent stands in for the
 * level. So a layout of other proportions than the levels can meet the target too.
 */
bool pk_target_is_met(const pk_annealer *annealer)
{
	const pk_cost_table *table = &annealer->workspace.table;
	const pk_problem *problem = table->problem;
	const pk_violation *violation = &annealer->violation;
	pk_wide max_cost[2];

	if (violation->energy == 0)
		return true;
	for (pk_axis axis = PK_X; axis <= PK_Y; axis++) {
		pk_len edge = violation->extent[axis] - (problem->costs ? problem->gap : 0);
		bool plain = !table->curved[axis] && table->obstacle_count == 0 &&
		             edge <= pk_wide_min(table->max_level[axis], PK_MOST_COORDINATE);
		if (!plain && violation->excess[axis] > 0)
			return false;
		max_cost[axis] = plain ? edge : violation->limits[axis].level;
	}
	return is_within_target(annealer, max_cost, annealer->mode_cost);
}

void pk_try_levels(pk_annealer *annealer, unsigned halvings, double allowance)
{
	const pk_cost_limit *limits = annealer->violation.limits;
	const pk_wide former[2] = {limits[PK_X].level, limits[PK_Y].level};
	pk_wide level[2] = {former[PK_X], former[PK_Y]};
	pk_random *random = &annealer->worker->random;
	pk_axis axis = random_axis(annealer);
	pk_wide span = level[axis] - annealer->workspace.table.min_level[axis];

	if (span == 0 || level[!axis] == annealer->workspace.table.max_level[!axis])
		return;
	level[axis] -=
		pk_wide_max(span * (1 + pk_random_below(random, SHARES)) / SHARES >> halvings, 1);
	fit_levels(annealer, !axis, level);
	if (set_levels(annealer, level) &&
	    !pk_violation_update(&annealer->violation, allowance, &annealer->worker->meter))
		set_levels(annealer, former);
}

void pk_try_mode_cost(pk_annealer *annealer, uint32_t rect, uint32_t orientation, double allowance)
{
	pk_violation *violation = &annealer->violation;
	const pk_wide former[2] = {violation->limits[PK_X].level, violation->limits[PK_Y].level};
	pk_wide level[2] = {former[PK_X], former[PK_Y]}, mode_cost = annealer->mode_cost;
	size_t size = violation->pair.count * sizeof *violation->pair.orientation;

	memcpy(annealer->saved_orientations, violation->pair.orientation, size);
	violation->pair.orientation[rect] = orientation;
	if (annealer->target == PK_INFINITE || fit_to_target(annealer, level, rect)) {
		set_levels(annealer, level);
		if (pk_violation_update(violation, allowance, &annealer->worker->meter))
			return;
	}
	memcpy(violation->pair.orientation, annealer->saved_orientations, size);
	annealer->mode_cost = mode_cost;
	set_levels(annealer, former);
}
