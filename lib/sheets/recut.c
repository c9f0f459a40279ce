/*
 * The bins of a plan are read into slicing trees, searched for a while, and written back. A large
 * plan gives a sample of its bins, mostly the emptier. Those are written back only if no more is
 * then unplaced.
 */
#include "sheets/recut.h"

#include "guillotine/tree-layout.h"

/* Set by trial. */
enum {
	MOST_BINS = 128,
	MOST_COPIES = 1000, /* in the bins, or a bin more */
	MOST_OFFERED = 64,  /* unplaced copies */
	TOURNAMENT = 4,     /* a bin is the emptiest of up to so many */
	TICKS_PER_COPY = 1000
};

/* Moves the chosen bins to the front of the plan, and returns how many. */
static size_t choose_bins(pk_plan *plan, pk_random *random, size_t *copies)
{
	size_t count = 0;

	for (;
	     count < plan->bins.count && count < MOST_BINS && (*copies < MOST_COPIES || count < 2);
	     count++) {
		uint32_t rest = (uint32_t)(plan->bins.count - count);
		size_t chosen = count + pk_random_below(random, rest);
		for (uint32_t others = pk_random_below(random, TOURNAMENT); others > 0; others--) {
			size_t other = count + pk_random_below(random, rest);
			chosen = pk_bin_spare(plan, other) > pk_bin_spare(plan, chosen) ? other
			                                                                : chosen;
		}
		pk_plan_bin bin = plan->bins.at[chosen];
		plan->bins.at[chosen] = plan->bins.at[count];
		plan->bins.at[count] = bin;
		*copies += bin.spots.count;
	}
	return count;
}

bool pk_recut_bins(pk_exchange *exchange, pk_worker *worker)
{
	pk_plan *plan = &exchange->plan;
	pk_tree_bins *trees = &exchange->trees;
	size_t offered = (size_t)pk_min((pk_len)plan->unplaced.count, MOST_OFFERED),
	       copies = offered;
	size_t count = choose_bins(plan, &worker->random, &copies);
	const uint32_t *kinds = pk_sample_copies(&plan->unplaced, offered, &worker->random);

	pk_tree_bins_clear(trees);
	for (size_t i = 0; i < offered; i++)
		pk_tree_bins_add_unplaced(trees, kinds[i]);
	for (size_t i = 0; i < count; i++) {
		const pk_plan_bin *bin = &plan->bins.at[i];
		pk_tree_bins_add(trees, plan->classes->all.at[bin->stock_class].container,
		                 exchange->problem->constraints, bin->spots.at, bin->spots.count);
	}

	int64_t end = worker->meter.used + TICKS_PER_COPY * (int64_t)copies;
	double before = trees->unplaced_value;
	while (trees->unplaced.count > 0 && !trees->out_of_memory && !worker->meter.expired &&
	       worker->meter.used < end)
		pk_ruin_and_recreate(trees, &worker->random, &worker->meter);
	worker->out_of_memory |= trees->out_of_memory;
	if (count < plan->bins.count && trees->unplaced_value > before)
		return false;

	for (size_t i = 0; i < count; i++)
		pk_exchange_set_bin(exchange, worker, i, NULL, 0);
	for (size_t i = 0; i < count && !worker->out_of_memory; i++) {
		exchange->kept.count = 0;
		worker->out_of_memory |=
			!pk_tree_write(&trees->all.at[i].tree, (pk_point){0, 0}, &exchange->kept);
		pk_exchange_set_bin(exchange, worker, i, exchange->kept.at, exchange->kept.count);
	}
	return trees->unplaced_value < before;
}
