/*
 * The bins of a plan are read into slicing trees or sequence pairs, searched for a while, and
 * written back. A large plan gives a sample of its bins, mostly the emptier. Those are written back
 * only if no more is then unplaced.
 */
#include "sheets/recreate.h"

#include "guillotine/tree-layout.h"

/* Set by trial. */
enum {
	MOST_BINS = 128,
	MOST_COPIES = 1000, /* in the bins, or a bin more */
	MOST_OFFERED = 64,  /* unplaced copies */
	TOURNAMENT = 4,     /* a bin is the emptiest of up to so many */
	TICKS_PER_COPY = 1000,
	PATIENT_FACTOR = 5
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
		pk_plan_swap_bins(plan, count, chosen);
		*copies += plan->bins.at[count].spots.count;
	}
	return count;
}

/* Returns how many of the first bins it has read, which it leaves at the front. */
static size_t read_bins(pk_exchange *exchange, size_t count)
{
	pk_plan *plan = &exchange->plan;

	if (exchange->moves == PK_BY_TREES)
		pk_tree_bins_clear(&exchange->trees);
	else
		pk_pair_bins_clear(&exchange->pairs);
	for (size_t i = 0; i < count;) {
		const pk_plan_bin *bin = &plan->bins.at[i++];
		pk_container container = plan->classes->all.at[bin->stock_class].container;

		if (exchange->moves == PK_BY_TREES)
			pk_tree_bins_add(&exchange->trees, container,
			                 exchange->problem->constraints, bin->spots.at,
			                 bin->spots.count);
		else if (bin->spots.count <= PK_PAIR_BIN_COPIES)
			pk_pair_bins_add(&exchange->pairs, container, &bin->spots);
		else
			pk_plan_swap_bins(plan, --i, --count);
	}
	return count;
}

static void write_bins(pk_exchange *exchange, pk_worker *worker, size_t count)
{
	pk_layout *spots = &exchange->kept;

	for (size_t i = 0; i < count; i++)
		pk_exchange_set_bin(exchange, worker, i, NULL, 0);
	for (size_t i = 0; i < count && !worker->out_of_memory; i++) {
		spots->count = 0;
		worker->out_of_memory |=
			exchange->moves == PK_BY_TREES
				? !pk_tree_write(&exchange->trees.all.at[i].tree, (pk_point){0, 0},
		                                 spots)
				: !pk_pair_bin_write(&exchange->pairs.all.at[i], spots);
		pk_exchange_set_bin(exchange, worker, i, spots->at, spots->count);
	}
}

bool pk_recreate_bins(pk_exchange *exchange, pk_worker *worker, bool patient)
{
	pk_plan *plan = &exchange->plan;
	pk_recreation *recreation = pk_exchange_recreation(exchange);
	size_t offered = (size_t)pk_min((pk_len)plan->unplaced.count, MOST_OFFERED),
	       copies = offered;
	size_t count = read_bins(exchange, choose_bins(plan, &worker->random, &copies));
	const uint32_t *kinds = pk_sample_copies(&plan->unplaced, offered, &worker->random);

	for (size_t i = 0; i < offered; i++)
		pk_leave_unplaced(recreation, kinds[i]);
	pk_spend(&worker->meter, (int64_t)copies);

	int64_t end = worker->meter.used +
	              TICKS_PER_COPY * (int64_t)copies *
	                      (patient && count == plan->bins.count ? PATIENT_FACTOR : 1);
	double before = recreation->unplaced_value;
	while (count > 0 && recreation->unplaced.count > 0 && !recreation->out_of_memory &&
	       !worker->meter.expired && worker->meter.used < end)
		if (exchange->moves == PK_BY_TREES)
			pk_tree_bins_step(&exchange->trees, &worker->random, &worker->meter);
		else
			pk_pair_bins_step(&exchange->pairs, &worker->random, &worker->meter);
	worker->out_of_memory |= recreation->out_of_memory;
	if (count < plan->bins.count && recreation->unplaced_value > before)
		return false;
	write_bins(exchange, worker, count);
	return recreation->unplaced_value < before;
}
