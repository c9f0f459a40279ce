/*
 * The fullest bins are taken in turn as patterns. To repeat one, its copies are taken from the bins
 * that are not yet patterns, one of those is given over to it, and ruin and recreate must work what
 * that one held into the holes. If that fails, the plan stays as it was.
 */
#include "sheets/repeats.h"

#include "guillotine/tidy.h"
#include "guillotine/tree-layout.h"

/* Set by trial. */
enum {
	MOST_COPIES = 3000,  /* of a job in which repeats are sought; each try reads them all */
	REPEAT_TICKS = 1500, /* for each copy that a try may move */
	TIDY_TICKS = 30000   /* for each copy of a distinct bin */
};

typedef struct {
	pk_plan *plan;
	pk_worker *worker;
	pk_tree_bins trees;
	size_t settled;    /* the first bins, which no longer change */
	uint32_t *movable; /* by kind: the copies in the others */
	uint32_t *wanted;  /* by kind: those of the pattern that are yet to be found; else 0 */
	pk_layout spots;
} repeat_search;

static uint32_t kind_at(const repeat_search *search, const pk_plan_bin *bin, size_t spot)
{
	return pk_kind_in(search->plan->classes->problem, &bin->spots.at[spot]);
}

static pk_container container_of(const pk_plan *plan, const pk_plan_bin *bin)
{
	return plan->classes->all.at[bin->stock_class].container;
}

static const pk_plan_bin *settle(repeat_search *search, size_t index)
{
	const pk_plan_bin *bin = &search->plan->bins.at[search->settled];

	pk_plan_swap_bins(search->plan, search->settled++, index);
	for (size_t i = 0; i < bin->spots.count; i++)
		search->movable[kind_at(search, bin, i)]--;
	return bin;
}

static void set_wanted(repeat_search *search, const pk_plan_bin *pattern, bool wanted)
{
	for (size_t i = 0; i < pattern->spots.count; i++)
		search->wanted[kind_at(search, pattern, i)] = 0;
	for (size_t i = 0; wanted && i < pattern->spots.count; i++)
		search->wanted[kind_at(search, pattern, i)]++;
}

/* How often the movable copies would fill a pattern. */
static uint32_t times_available(repeat_search *search, const pk_plan_bin *pattern)
{
	pk_len times = pattern->spots.count > 0 ? UINT32_MAX : 0;

	set_wanted(search, pattern, true);
	for (size_t i = 0; i < pattern->spots.count; i++) {
		uint32_t kind = kind_at(search, pattern, i);
		times = pk_min(times, search->movable[kind] / search->wanted[kind]);
	}
	set_wanted(search, pattern, false);
	return (uint32_t)times;
}

/* Of the bins that could be repeated, the one that wastes least for each use; or PK_NONE. */
static uint32_t next_pattern(repeat_search *search)
{
	const pk_plan *plan = search->plan;
	uint32_t best = PK_NONE;
	double least = 0;

	for (size_t i = search->settled; i < plan->bins.count; i++) {
		uint32_t times = times_available(search, &plan->bins.at[i]);
		double waste = (double)(pk_bin_spare(plan, i) + 1) / (times + 1.0);
		if (times > 1 && (best == PK_NONE || waste < least)) {
			best = (uint32_t)i;
			least = waste;
		}
	}
	return best;
}

/* Leaves in `spots` those of a bin that are not wanted, and counts the others off. */
static void take_wanted(repeat_search *search, const pk_plan_bin *bin)
{
	search->spots.count = 0;
	for (size_t i = 0; i < bin->spots.count; i++) {
		uint32_t *wanted = &search->wanted[kind_at(search, bin, i)];
		if (*wanted > 0)
			--*wanted;
		else
			search->trees.recreation.out_of_memory |=
				!PK_PUSH(search->spots, bin->spots.at[i]);
	}
}

/* The unsettled bin of the pattern's class that it would displace least from; or PK_NONE. */
static uint32_t nearest_bin(repeat_search *search, const pk_plan_bin *pattern)
{
	const pk_plan *plan = search->plan;
	const pk_problem *problem = plan->classes->problem;
	uint32_t best = PK_NONE;
	pk_wide least = PK_WIDE_MAX;

	for (size_t i = search->settled; i < plan->bins.count; i++) {
		pk_wide displaced = 0;
		if (plan->bins.at[i].stock_class != pattern->stock_class)
			continue;
		set_wanted(search, pattern, true);
		take_wanted(search, &plan->bins.at[i]);
		for (size_t spot = 0; spot < search->spots.count; spot++)
			displaced +=
				problem->kinds[pk_kind_in(problem, &search->spots.at[spot])].area;
		if (displaced < least) {
			best = (uint32_t)i;
			least = displaced;
		}
	}
	set_wanted(search, pattern, false);
	return best;
}

/* Tries to give the first unsettled bin the pattern's copies. */
static bool make_room(repeat_search *search, const pk_plan_bin *pattern)
{
	pk_plan *plan = search->plan;
	pk_tree_bins *trees = &search->trees;
	pk_meter *meter = &search->worker->meter;
	int64_t end = meter->used;

	pk_tree_bins_clear(trees);
	set_wanted(search, pattern, true);
	take_wanted(search, &plan->bins.at[search->settled]);
	for (size_t i = 0; i < search->spots.count; i++)
		pk_leave_unplaced(&trees->recreation,
		                  pk_kind_in(trees->recreation.problem, &search->spots.at[i]));
	for (size_t i = search->settled + 1; i < plan->bins.count; i++) {
		take_wanted(search, &plan->bins.at[i]);
		pk_tree_bins_add(trees, container_of(plan, &plan->bins.at[i]),
		                 trees->recreation.problem->constraints, search->spots.at,
		                 search->spots.count);
		end += REPEAT_TICKS * (int64_t)search->spots.count;
	}
	while (trees->recreation.unplaced.count > 0 && trees->count > 0 &&
	       !trees->recreation.out_of_memory && meter->used < end && pk_spend(meter, 0))
		pk_tree_bins_step(trees, &search->worker->random, meter);
	pk_spend(meter, (int64_t)trees->recreation.problem->copies);
	return trees->recreation.unplaced.count == 0 && !trees->recreation.out_of_memory;
}

static bool repeat_once(repeat_search *search, const pk_plan_bin *pattern)
{
	pk_plan *plan = search->plan;
	uint32_t nearest =
		times_available(search, pattern) > 0 ? nearest_bin(search, pattern) : PK_NONE;
	size_t first = search->settled;
	bool done = true;

	if (nearest == PK_NONE)
		return false;
	pk_plan_swap_bins(plan, first, nearest);
	if (!make_room(search, pattern))
		return false;
	for (size_t i = first; done && i < plan->bins.count; i++)
		done = pk_plan_refill(plan, i, NULL, 0);
	done = done && pk_plan_refill(plan, first, pattern->spots.at, pattern->spots.count);
	for (size_t i = first + 1; done && i < plan->bins.count; i++) {
		search->spots.count = 0;
		done = pk_tree_write(&search->trees.all.at[i - first - 1].tree, (pk_point){0, 0},
		                     &search->spots) &&
		       pk_plan_refill(plan, i, search->spots.at, search->spots.count);
	}
	search->trees.recreation.out_of_memory |= !done;
	settle(search, first);
	return done;
}

static bool seek_repeats(repeat_search *search)
{
	pk_plan *plan = search->plan;
	uint32_t kinds = plan->classes->problem->kind_count;

	search->movable = calloc(2 * (size_t)kinds, sizeof *search->movable);
	if (!search->movable)
		return false;
	search->wanted = search->movable + kinds;
	for (const pk_plan_bin *bin = plan->bins.at; bin < plan->bins.at + plan->bins.count; bin++)
		for (size_t i = 0; i < bin->spots.count; i++)
			search->movable[kind_at(search, bin, i)]++;
	settle(search, pk_plan_emptiest(plan));
	for (uint32_t next;
	     pk_spend(&search->worker->meter, 0) && (next = next_pattern(search)) != PK_NONE;)
		for (const pk_plan_bin *pattern = settle(search, next);
		     pk_spend(&search->worker->meter, 0) && repeat_once(search, pattern);)
			continue;
	free(search->movable);
	return !search->trees.recreation.out_of_memory;
}

/* Tidies one bin of each content, and gives the others its layout. */
static bool tidy_bins(repeat_search *search, int64_t ticks)
{
	pk_plan *plan = search->plan;
	pk_worker *worker = search->worker;
	bool done = pk_plan_sort_by_contents(plan);
	int64_t copies = 1;

	for (uint32_t i = 0; i < plan->bins.count; i++)
		if (i == 0 || pk_compare_bin_contents(plan, i - 1, i) != 0)
			copies += (int64_t)plan->bins.at[i].spots.count;
	ticks = pk_min(ticks / copies, TIDY_TICKS);
	for (uint32_t first = 0, end = 1; done && first < plan->bins.count; first = end++) {
		pk_plan_bin *bin = &plan->bins.at[first];
		while (end < plan->bins.count && pk_compare_bin_contents(plan, first, end) == 0)
			end++;
		done = worker->meter.expired ||
		       pk_tidy_container(&search->trees, container_of(plan, bin), &bin->spots,
		                         ticks * (int64_t)bin->spots.count, &worker->random,
		                         &worker->meter);
		for (uint32_t i = first + 1; done && i < end; i++)
			done = pk_layout_copy(&plan->bins.at[i].spots, &bin->spots);
	}
	return done;
}

bool pk_tidy_plan(pk_plan *plan, pk_worker *worker, int64_t ticks)
{
	const pk_problem *problem = plan->classes->problem;
	repeat_search search = {.plan = plan, .worker = worker};
	pk_meter whole = worker->meter;

	if (plan->bins.count == 0)
		return true;
	pk_tree_bins_start(&search.trees, problem, false);
	worker->meter = pk_meter_share(&whole, ticks / 2);
	bool done = !search.trees.recreation.out_of_memory &&
	            (problem->copies > MOST_COPIES || seek_repeats(&search));
	worker->meter = whole;
	done = done && tidy_bins(&search, ticks / 2);
	pk_tree_bins_free(&search.trees);
	free(search.spots.at);
	return done;
}
