/*
 * Swaps one or two unplaced copies for a few of a bin's. It samples both, lists small subsets of
 * each sample, and tries the pairs of subsets by falling gain in weight. The first swap that fits
 * is made. Most are settled by area or by the cache of fits, with no search.
 */
#include "sheets/swap.h"

#include <math.h>
#include <string.h>

/* Set by trial. */
enum {
	MOST_OFFERED = 6,     /* unplaced copies in the sample */
	MOST_REMOVABLE = 10,  /* copies of the bin in the sample */
	MOST_FOR_TRIPLES = 7, /* from no more than so many, three may leave at once */
	MOST_UNDECIDED = 2, /* searches that may end with no verdict, before the bin is given up */
	LEAST_KEPT = 8,     /* fewer copies are quicker to pack anew than to pack round */
	SEARCH_TICKS = 100, /* for each copy, in the first search for a fit */
	RETRY_FACTOR = 16,  /* it is repeated when its lookups have grown by this factor */
	RETRY_EFFORT = 4    /* with so many times the effort */
};

/* Estimated costs. */
enum { LISTING_TICKS = 20, PAIRS_PER_TICK = 4 };

/* More than list_subsets() makes: at most 68 from 7 copies, and 64 from 10. */
enum { MOST_SUBSETS = 80 };

/* A gain below this share of the weight is rounding error. */
static const double LEAST_GAIN = 1e-9;

/* A subset of a sample. `members` has a bit for each copy, and `key` is the sum of their keys. */
typedef struct {
	double weight, area;
	uint64_t key;
	unsigned members, count;
} swap_subset;

/* A sample of copies, and `count` of its subsets. */
typedef struct {
	uint32_t kinds[MOST_REMOVABLE];
	unsigned kind_count, count;
	swap_subset all[MOST_SUBSETS];
} swap_sample;

static swap_subset with_member(const pk_exchange *exchange, const swap_sample *sample,
                               swap_subset subset, unsigned member)
{
	uint32_t kind = sample->kinds[member];

	return (swap_subset){subset.weight + exchange->weights[kind],
	                     subset.area + (double)exchange->problem->kinds[kind].area,
	                     subset.key + pk_kind_key(kind), subset.members | 1U << member,
	                     subset.count + 1};
}

/*
 * Lists every subset of up to `most` copies, the empty one first, and every longer prefix of the
 * sample.
 */
static void list_subsets(const pk_exchange *exchange, swap_sample *sample, unsigned most)
{
	sample->all[0] = (swap_subset){0};
	sample->count = 1;
	for (unsigned member = 0; member < sample->kind_count; member++) {
		unsigned equals = 0; /* a copy is taken only after the earlier ones of its kind */
		for (unsigned i = 0; i < member; i++)
			equals |= (unsigned)(sample->kinds[i] == sample->kinds[member]) << i;
		for (unsigned i = 0, before = sample->count; i < before; i++) {
			swap_subset subset = sample->all[i];
			if ((subset.members & equals) == equals &&
			    (subset.count < most || subset.members == (1U << member) - 1))
				sample->all[sample->count++] =
					with_member(exchange, sample, subset, member);
		}
	}
}

/* Samples a bin's spots, and moves the sample to the front, the lightest first. */
static void sample_bin(const pk_exchange *exchange, pk_layout *spots, pk_random *random,
                       swap_sample *sample)
{
	sample->kind_count = (unsigned)pk_min((pk_len)spots->count, MOST_REMOVABLE);
	for (uint32_t i = 0; i < sample->kind_count; i++) {
		uint32_t chosen = i + pk_random_below(random, (uint32_t)spots->count - i), at = i;
		pk_spot spot = spots->at[chosen];
		uint32_t kind = pk_kind_in(exchange->problem, &spot);

		spots->at[chosen] = spots->at[i];
		for (; at > 0 && exchange->weights[sample->kinds[at - 1]] > exchange->weights[kind];
		     at--) {
			spots->at[at] = spots->at[at - 1];
			sample->kinds[at] = sample->kinds[at - 1];
		}
		spots->at[at] = spot;
		sample->kinds[at] = kind;
	}
}

/*
 * A key for the queue, which puts the greatest gain first. The bits of a positive double, read as
 * an integer, rise with its value.
 */
static pk_len queue_key(double gain)
{
	pk_len bits;

	memcpy(&bits, &gain, sizeof bits);
	return -bits;
}

/* Queues the swaps that gain weight and for which the bin has the area, by falling gain. */
static bool list_swaps(pk_exchange *exchange, const swap_sample *ins, const swap_sample *outs,
                       double spare)
{
	exchange->swaps.count = 0;
	if (!PK_RESERVE(exchange->swaps, (size_t)ins->count * outs->count))
		return false;
	for (uint32_t in = 1; in < ins->count; in++)
		for (uint32_t out = 0; out < outs->count; out++) {
			const swap_subset *a = &ins->all[in], *b = &outs->all[out];
			double gain = a->weight - b->weight;
			if ((gain > fabs(a->weight) * LEAST_GAIN) & (a->area <= b->area + spare))
				pk_queue_add(
					&exchange->swaps,
					(pk_queued){queue_key(gain), 0, in * MOST_SUBSETS + out});
		}
	return true;
}

/*
 * Whether the bin can take the subset `in` once `out` has left. It first tries best-fit round the
 * copies that stay, which is quick, and then a search of the whole bin.
 */
static pk_fit_verdict try_fit(pk_exchange *exchange, pk_worker *worker, const pk_plan_bin *bin,
                              const swap_sample *ins, unsigned in, unsigned out, int64_t effort)
{
	pk_container container = exchange->plan.classes->all.at[bin->stock_class].container;
	pk_fit_solver *solver = &exchange->solver;
	pk_layout *kept = &exchange->kept;

	if (!PK_RESERVE(*kept, bin->spots.count) ||
	    !PK_RESERVE(solver->copies, bin->spots.count + MOST_OFFERED)) {
		worker->out_of_memory = true;
		return PK_FIT_UNKNOWN;
	}
	solver->copies.count = kept->count = 0;
	for (unsigned i = 0; i < ins->kind_count; i++)
		if (in >> i & 1)
			solver->copies.at[solver->copies.count++] = ins->kinds[i];
	for (size_t i = 0; i < bin->spots.count; i++)
		if (i >= MOST_REMOVABLE || !(out >> i & 1))
			kept->at[kept->count++] = bin->spots.at[i];
	if (kept->count >= LEAST_KEPT && !pk_is_guillotine(&exchange->problem->constraints) &&
	    pk_fit_among(solver, worker, container, kept))
		return PK_FIT_FOUND;
	pk_list_kinds(exchange->problem, kept, &solver->copies);
	return pk_fit_all(solver, worker, container,
	                  effort * SEARCH_TICKS * (int64_t)solver->copies.count);
}

/*
 * Counts a lookup, and returns the effort of the search that is due, or 0. A fit with no verdict is
 * searched for at lookup 1 and at each power of RETRY_FACTOR.
 */
static int64_t effort_due(pk_cached_fit *cached)
{
	int64_t effort = 1;
	unsigned lookups = cached->lookups < UINT16_MAX ? ++cached->lookups : UINT16_MAX;

	for (; lookups % RETRY_FACTOR == 0; lookups /= RETRY_FACTOR)
		effort *= RETRY_EFFORT;
	return cached->fit == PK_FIT_UNKNOWN && lookups == 1 ? effort : 0;
}

static bool make_best_swap(pk_exchange *exchange, pk_worker *worker, size_t index,
                           const swap_sample *ins, const swap_sample *outs)
{
	const pk_plan_bin *bin = &exchange->plan.bins.at[index];
	uint64_t key = pk_stock_class_key(bin->stock_class);

	for (size_t i = 0; i < bin->spots.count; i++)
		key += pk_kind_key(pk_kind_in(exchange->problem, &bin->spots.at[i]));
	for (int undecided = 0;
	     exchange->swaps.count > 0 && undecided < MOST_UNDECIDED && !worker->meter.expired;) {
		uint32_t best = exchange->swaps.at[0].id;
		const swap_subset *in = &ins->all[best / MOST_SUBSETS],
				  *out = &outs->all[best % MOST_SUBSETS];
		pk_cached_fit *cached =
			pk_fit_cache_lookup(&exchange->cache, key + in->key - out->key);
		int64_t effort = effort_due(cached);

		pk_queue_remove(&exchange->swaps, 0);
		pk_spend(&worker->meter, PK_LOOKUP_TICKS);
		if (effort > 0) {
			cached->fit = (uint8_t)try_fit(exchange, worker, bin, ins, in->members,
			                               out->members, effort);
			undecided += cached->fit == PK_FIT_UNKNOWN;
			if (cached->fit == PK_FIT_FOUND &&
			    !pk_fit_cache_store(&exchange->cache, cached, &exchange->solver.answer))
				worker->out_of_memory = true;
		}
		if (cached->fit == PK_FIT_FOUND) {
			pk_exchange_set_bin(exchange, worker, index,
			                    exchange->cache.spots.at + cached->first_spot,
			                    bin->spots.count + in->count - out->count);
			return true;
		}
	}
	return false;
}

bool pk_swap_copies(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	pk_plan *plan = &exchange->plan;
	pk_plan_bin *bin = &plan->bins.at[index];
	swap_sample ins, outs;

	ins.kind_count = (unsigned)pk_min((pk_len)plan->unplaced.count, MOST_OFFERED);
	const uint32_t *offered =
		pk_sample_copies(&plan->unplaced, ins.kind_count, &worker->random);
	for (unsigned i = 0; i < ins.kind_count; i++)
		ins.kinds[i] = offered[i];
	sample_bin(exchange, &bin->spots, &worker->random, &outs);
	list_subsets(exchange, &ins, 2);
	list_subsets(exchange, &outs, outs.kind_count <= MOST_FOR_TRIPLES ? 3 : 2);
	worker->out_of_memory |=
		!list_swaps(exchange, &ins, &outs, (double)pk_bin_spare(plan, index));
	pk_spend(&worker->meter, LISTING_TICKS + (int64_t)(ins.count * outs.count / PAIRS_PER_TICK +
	                                                   outs.count + bin->spots.count));

	return make_best_swap(exchange, worker, index, &ins, &outs);
}
