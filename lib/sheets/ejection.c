/*
 * A local search with rising weights, after the guided ejection search of Nagata and Braysy (2009).
 *
 * Every bin holds a valid layout at all times, and the search lowers the total weight of the
 * unplaced copies. A step either swaps one or two of them for a few of a bin's, or refills one or
 * two bins. When no bin offers a gain, the unplaced copies grow heavier. So those that are hard to
 * place come to displace the rest, until only copies that fit the remaining gaps are left.
 */
#include "sheets/ejection.h"

#include "base/bits.h"
#include "sheets/refill.h"
#include "sheets/swap.h"

/* Set by trial. */
enum {
	MOST_IDLE = 32,       /* steps without a gain, before the weights rise */
	FEW_BINS = 32,        /* up to so many take turns */
	MOST_TOURNAMENT = 32, /* of more, one is chosen from at most twice so many */
	EVEN_COPIES = 5       /* in a bin of so many copies, refills get as much time as swaps */
};

/*
 * Few bins take turns. Of many, the emptiest of a random sample is next. The size of the sample is
 * a random power of 2, whose limit grows with the number of bins.
 */
static size_t next_bin(pk_ejection_search *search, const pk_plan *plan, pk_random *random)
{
	if (plan->bins.count <= FEW_BINS)
		return search->turn++ % plan->bins.count;

	uint32_t count = (uint32_t)plan->bins.count, best = pk_random_below(random, count);
	uint32_t doublings = pk_random_below(
		random, pk_highest_bit((uint64_t)pk_min(count / FEW_BINS, MOST_TOURNAMENT)) + 2);
	for (uint32_t others = (1U << doublings) - 1; others > 0; others--) {
		uint32_t other = pk_random_below(random, count);
		best = pk_bin_spare(plan, other) > pk_bin_spare(plan, best) ? other : best;
	}
	return best;
}

bool pk_ejection_step(pk_ejection_search *search, pk_exchange *exchange, pk_worker *worker)
{
	const pk_plan *plan = &exchange->plan;
	size_t bin = next_bin(search, plan, &worker->random);
	int64_t before = worker->meter.used;

	/* Swaps suit bins of few copies, and refills bins of many. */
	double ratio = (double)plan->bins.at[bin].spots.count / (double)EVEN_COPIES;
	bool refills = (double)search->refill_ticks < (double)search->swap_ticks * ratio * ratio;
	bool gained = refills ? pk_refill_one_or_two(exchange, worker, bin)
	                      : pk_swap_copies(exchange, worker, bin);

	*(refills ? &search->refill_ticks : &search->swap_ticks) += worker->meter.used - before;
	search->idle = gained ? 0 : search->idle + 1;
	if (search->idle >= plan->bins.count || search->idle >= MOST_IDLE) {
		search->idle = 0;
		pk_exchange_raise_weights(exchange, worker);
	}
	return gained;
}
