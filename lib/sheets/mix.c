/*
 * A mix is the number of bins of each stock class. The next one to try is found by random sampling:
 * a candidate drops a few bins that are costly for their load, and adds empty ones while it stays
 * cheaper. Of several candidates with enough area, the one with the most is taken, as the likeliest
 * to hold all the copies.
 */
#include "sheets/mix.h"

/* Set by trial. */
enum {
	MOST_DROPPED = 6,      /* bins, by one candidate */
	MOST_ADDED = 64,       /* likewise */
	MOST_COMPARED = 64,    /* bins, to choose one to drop */
	MOST_CANDIDATES = 200, /* to make */
	ENOUGH_VIABLE = 8,     /* candidates to choose from */
	EXTRA_WIDENED =
		6, /* bins of a class that widening adds, beyond one for each unplaced copy */
	MOST_WIDENED = 8192 /* bins that it adds in all, roughly */
};

typedef struct {
	uint32_t dropped[MOST_DROPPED]; /* bins */
	uint32_t added[MOST_ADDED];     /* stock classes */
	size_t drop_count, add_count;
	pk_wide cost;
	pk_wide spare; /* the room of all bins, less the area of the placed copies */
} mix_candidate;

typedef struct {
	pk_plan *plan;
	const pk_stock_class *classes;
	uint32_t *unused; /* sheets, by stock class */
	pk_random *random;
	mix_candidate present;
} mix_sampler;

static bool open_sampler(mix_sampler *sampler, pk_plan *plan, pk_random *random)
{
	const pk_stock_classes *classes = plan->classes;

	*sampler = (mix_sampler){plan,
	                         classes->all.at,
	                         calloc(classes->all.count + 1, sizeof *sampler->unused),
	                         random,
	                         {.cost = classes->paid}};
	if (!sampler->unused)
		return false;
	for (size_t i = 0; i < classes->all.count; i++)
		sampler->unused[i] = sampler->classes[i].count;
	for (size_t i = 0; i < plan->bins.count; i++) {
		sampler->unused[plan->bins.at[i].stock_class]--;
		sampler->present.cost += sampler->classes[plan->bins.at[i].stock_class].cost;
		sampler->present.spare += pk_bin_spare(plan, i);
	}
	return true;
}

static const pk_stock_class *class_of_bin(const mix_sampler *sampler, size_t bin)
{
	return &sampler->classes[sampler->plan->bins.at[bin].stock_class];
}

/* A bin's cost for each unit of its load; below 0 if dropping it saves nothing. */
static double cost_per_load(const mix_sampler *sampler, size_t bin)
{
	pk_wide cost = class_of_bin(sampler, bin)->cost;

	return cost > 0 ? (double)cost / (double)(sampler->plan->bins.at[bin].load + 1) : -1;
}

/*
 * The costliest for its load of `looks` successive bins from a random one, leaving out those that
 * are dropped already; or PK_NONE.
 */
static uint32_t pick_bin(const mix_sampler *sampler, const mix_candidate *candidate, size_t looks)
{
	uint32_t count = (uint32_t)sampler->plan->bins.count, best = PK_NONE;
	uint32_t bin = pk_random_below(sampler->random, count);

	for (; looks > 0; looks--, bin = (bin + 1) % count) {
		bool droppable = cost_per_load(sampler, bin) > 0;
		for (size_t i = 0; i < candidate->drop_count; i++)
			droppable &= candidate->dropped[i] != bin;
		if (droppable &&
		    (best == PK_NONE || cost_per_load(sampler, bin) > cost_per_load(sampler, best)))
			best = bin;
	}
	return best;
}

static void drop_some(mix_sampler *sampler, mix_candidate *candidate, size_t count, size_t looks)
{
	for (; count > 0; count--) {
		uint32_t bin = pick_bin(sampler, candidate, looks);
		if (bin == PK_NONE)
			continue;
		candidate->dropped[candidate->drop_count++] = bin;
		candidate->cost -= class_of_bin(sampler, bin)->cost;
		candidate->spare -= class_of_bin(sampler, bin)->room;
		sampler->unused[sampler->plan->bins.at[bin].stock_class]++;
	}
}

/* Adds bins of random classes for as long as the mix stays cheaper than the present one. */
static void add_some(mix_sampler *sampler, mix_candidate *candidate)
{
	uint32_t count = (uint32_t)sampler->plan->classes->all.count, stock_class = 0;

	for (uint32_t refused = 0; refused < count && candidate->add_count < MOST_ADDED;) {
		if (refused == 0 &&
		    (candidate->add_count == 0 || pk_random_below(sampler->random, 2)))
			stock_class = pk_random_below(sampler->random, count);
		if (sampler->unused[stock_class] == 0 || sampler->classes[stock_class].room == 0 ||
		    candidate->cost + sampler->classes[stock_class].cost >= sampler->present.cost) {
			stock_class = (stock_class + 1) % count;
			refused++;
			continue;
		}
		refused = 0;
		sampler->unused[stock_class]--;
		candidate->added[candidate->add_count++] = stock_class;
		candidate->cost += sampler->classes[stock_class].cost;
		candidate->spare += sampler->classes[stock_class].room;
	}
}

static mix_candidate make_candidate(mix_sampler *sampler, size_t drops, size_t looks)
{
	mix_candidate candidate = sampler->present;

	drop_some(sampler, &candidate, drops, looks);
	add_some(sampler, &candidate);
	for (size_t i = 0; i < candidate.drop_count; i++)
		sampler->unused[sampler->plan->bins.at[candidate.dropped[i]].stock_class]--;
	for (size_t i = 0; i < candidate.add_count; i++)
		sampler->unused[candidate.added[i]]++;
	return candidate;
}

static bool apply(pk_plan *plan, mix_candidate *candidate)
{
	bool done = true;

	/* From the last, since dropping a bin moves the last one. */
	while (done && candidate->drop_count > 0) {
		uint32_t *last = candidate->dropped;
		for (size_t i = 1; i < candidate->drop_count; i++)
			last = candidate->dropped[i] > *last ? &candidate->dropped[i] : last;
		done = pk_plan_drop_bin(plan, *last);
		*last = candidate->dropped[--candidate->drop_count];
	}
	for (size_t i = 0; done && i < candidate->add_count; i++)
		done = pk_plan_add_bin(plan, candidate->added[i]);
	return done;
}

static bool is_viable(const mix_sampler *sampler, const mix_candidate *candidate,
                      pk_wide least_cost)
{
	return candidate->cost < sampler->present.cost && candidate->cost >= least_cost &&
	       candidate->spare >= 0;
}

static mix_candidate best_candidate(mix_sampler *sampler, pk_mix_request request)
{
	size_t bins = sampler->plan->bins.count, drops = 1;
	int wanted = request.randomised ? 1 + (int)pk_random_below(sampler->random, ENOUGH_VIABLE)
	                                : ENOUGH_VIABLE;
	mix_candidate best = sampler->present;

	for (int i = 0, viable = 0; i < MOST_CANDIDATES && viable < wanted; i++) {
		size_t looks = i == 0 && !request.randomised
		                       ? bins
		                       : 1 + pk_random_below(
						     sampler->random,
						     (uint32_t)pk_min((pk_len)bins, MOST_COMPARED));
		if (i > 0 && sampler->plan->classes->all.count > 1)
			drops = 1 +
			        pk_random_below(sampler->random,
			                        1 + pk_random_below(sampler->random, MOST_DROPPED));

		mix_candidate candidate = make_candidate(sampler, drops, looks);
		if (is_viable(sampler, &candidate, request.least_cost) &&
		    (viable++ == 0 || candidate.spare > best.spare))
			best = candidate;
	}
	return best;
}

/* On a large job, goes on to drop more bins while there is ample room. */
static bool drop_more(mix_sampler *sampler, mix_candidate candidate, pk_mix_request request)
{
	for (size_t i = 1; i < request.drops_wanted && sampler->plan->bins.count > 0; i++) {
		uint32_t bin = pick_bin(sampler, &candidate, MOST_COMPARED);
		if (bin == PK_NONE || sampler->plan->bins.at[bin].load == 0)
			continue;
		candidate.cost -= class_of_bin(sampler, bin)->cost;
		candidate.spare -= class_of_bin(sampler, bin)->room;
		if (!is_viable(sampler, &candidate, request.least_cost))
			break;
		if (!pk_plan_drop_bin(sampler->plan, bin))
			return false;
	}
	return true;
}

bool pk_mix_cheapen(pk_plan *plan, pk_mix_request request, pk_random *random, bool *found)
{
	mix_sampler sampler;

	*found = false;
	if (plan->bins.count == 0)
		return true;
	if (!open_sampler(&sampler, plan, random))
		return false;

	mix_candidate best = best_candidate(&sampler, request);
	*found = is_viable(&sampler, &best, request.least_cost);
	bool done = !*found || (apply(plan, &best) && drop_more(&sampler, best, request));
	free(sampler.unused);
	return done;
}

bool pk_mix_widen(pk_plan *plan)
{
	size_t most = (size_t)pk_min((pk_len)plan->unplaced.count + EXTRA_WIDENED,
	                             MOST_WIDENED / (pk_len)(plan->classes->all.count + 1) + 1);
	mix_sampler sampler;
	bool done = open_sampler(&sampler, plan, NULL);

	for (uint32_t stock_class = 0; done && stock_class < plan->classes->all.count;
	     stock_class++)
		for (size_t i = 0; done && i < sampler.unused[stock_class] && i < most; i++)
			done = pk_plan_add_bin(plan, stock_class);
	free(sampler.unused);
	return done;
}
