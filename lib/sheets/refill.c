/*
 * A refill gives the box search a bin's copies and a random sample of the unplaced ones. The search
 * maximises area, or else weight. Its layout is kept only if it weighs no less than the old one.
 */
#include "sheets/refill.h"

/* Set by trial. */
enum {
	BINS_OFFERED = 2,     /* the sample has about enough copies to fill so many bins */
	EXTRA_OFFERED = 12,   /* and so many more */
	REFILL_TICKS = 300,   /* for each copy, in the shortest search */
	ESCALATION = 4,       /* one search in so many is so many times as long */
	MOST_ESCALATIONS = 4, /* and that is repeated up to so many times */
	PAIRS_PER_SINGLE = 5  /* refills of two bins, for each refill of one */
};

static double weight_of(const pk_exchange *exchange, const pk_layout *spots)
{
	double weight = 0;

	for (size_t i = 0; i < spots->count; i++)
		weight += exchange->weights[pk_kind_in(exchange->problem, &spots->at[i])];
	return weight;
}

static bool refill(pk_exchange *exchange, pk_worker *worker, size_t index, const double *prices)
{
	pk_plan *plan = &exchange->plan;
	const pk_plan_bin *bin = &plan->bins.at[index];
	const pk_stock_class *stock_class = &plan->classes->all.at[bin->stock_class];
	pk_fit_solver *solver = &exchange->solver;
	double most = (double)BINS_OFFERED * (double)stock_class->room /
	                      pk_mean_copy_area(exchange->problem) +
	              (double)EXTRA_OFFERED;
	size_t count = (double)plan->unplaced.count < most ? plan->unplaced.count : (size_t)most;
	const uint32_t *offered = pk_sample_copies(&plan->unplaced, count, &worker->random);

	solver->copies.count = 0;
	if (!PK_RESERVE(solver->copies, count + bin->spots.count)) {
		worker->out_of_memory = true;
		return false;
	}
	for (size_t i = 0; i < count; i++)
		solver->copies.at[solver->copies.count++] = offered[i];
	pk_list_kinds(exchange->problem, &bin->spots, &solver->copies);

	/* Now and then a search is far longer than most. */
	int64_t ticks = REFILL_TICKS * (int64_t)solver->copies.count;
	for (int i = 0; i < MOST_ESCALATIONS && pk_random_below(&worker->random, ESCALATION) == 0;
	     i++)
		ticks *= ESCALATION;
	pk_fit_most(solver, worker, stock_class->container, prices, ticks);

	double gain = weight_of(exchange, &solver->answer) - weight_of(exchange, &bin->spots);
	if (gain >= 0)
		pk_exchange_set_bin(exchange, worker, index, solver->answer.at,
		                    solver->answer.count);
	return gain > 0;
}

bool pk_refill_bin(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	return refill(exchange, worker, index, NULL);
}

bool pk_refill_by_weight(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	return refill(exchange, worker, index, exchange->weights);
}

/*
 * Empties the second bin, and refills both in turn. The first then has more copies to choose from,
 * so it can come out fuller. If the two end up with less weight, both are restored.
 */
static bool refill_pair(pk_exchange *exchange, pk_worker *worker, size_t first, size_t second)
{
	pk_plan *plan = &exchange->plan;
	const pk_layout *spots[2] = {&plan->bins.at[first].spots, &plan->bins.at[second].spots};
	pk_layout *saved = exchange->saved;

	if (!pk_layout_copy(&saved[0], spots[0]) || !pk_layout_copy(&saved[1], spots[1])) {
		worker->out_of_memory = true;
		return false;
	}
	pk_exchange_set_bin(exchange, worker, second, NULL, 0);
	pk_refill_bin(exchange, worker, first);
	pk_refill_bin(exchange, worker, second);

	double gain = (weight_of(exchange, spots[0]) - weight_of(exchange, &saved[0])) +
	              (weight_of(exchange, spots[1]) - weight_of(exchange, &saved[1]));
	if (gain < 0) {
		pk_exchange_set_bin(exchange, worker, second, NULL, 0);
		pk_exchange_set_bin(exchange, worker, first, saved[0].at, saved[0].count);
		pk_exchange_set_bin(exchange, worker, second, saved[1].at, saved[1].count);
	}
	return gain > 0;
}

bool pk_refill_one_or_two(pk_exchange *exchange, pk_worker *worker, size_t bin)
{
	size_t other = pk_random_below(&worker->random, (uint32_t)exchange->plan.bins.count);

	if (other == bin || pk_random_below(&worker->random, PAIRS_PER_SINGLE + 1) == 0)
		return pk_refill_bin(exchange, worker, bin);
	return refill_pair(exchange, worker, bin, other);
}
