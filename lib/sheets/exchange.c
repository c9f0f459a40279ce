/*
 * A local search with rising weights, after the guided ejection search of Nagata and Braysy (2009).
 *
 * Every bin holds a valid layout at all times; the copies that have no place lie on the heap. A
 * step makes a change so that the heap weighs less. It either trades one or two copies from the
 * heap for a few of the bin's, trying the best trades first, or has one or two bins filled anew.
 * When no bin offers a gain, the copies on the heap grow heavier. So those that are hard to place
 * come to displace the rest, until the heap holds only what fits into the cracks.
 */
#include "sheets/exchange.h"

#include "base/bits.h"

enum {
	MOST_IDLE = 32, /* steps without a gain, before weights rise */
	MOST_FADED = 256,
	MOOD_LENGTH = 400,
	EVEN_CROWD = 5, /* in a bin of so many copies, refills get as much time as trades */
	PAIRS_PER_SINGLE = 5,
	LEAST_OFFERED = 12,
	MOST_ESCALATIONS = 4,
	REFILL_TICKS = 300 /* for each copy */
};

bool pk_exchange_open(pk_exchange *exchange, const pk_blanks *blanks)
{
	*exchange = (pk_exchange){
		.problem = blanks->problem,
		.plan.blanks = blanks,
		.weights = calloc(blanks->problem->kind_count, sizeof *exchange->weights)};
	return exchange->weights && pk_ledger_open(&exchange->ledger, blanks->problem->copies);
}

void pk_exchange_close(pk_exchange *exchange)
{
	pk_plan_free(&exchange->plan);
	free(exchange->weights);
	pk_fitter_free(&exchange->fitter);
	pk_ledger_close(&exchange->ledger);
	free(exchange->kept.at);
	free(exchange->saved[0].at);
	free(exchange->saved[1].at);
	free(exchange->trades.at);
}

static double mean_area(const pk_problem *problem)
{
	return (double)problem->area / (double)problem->copies;
}

static double first_weight(const pk_exchange *exchange, uint32_t kind)
{
	const pk_problem *problem = exchange->problem;

	return (double)problem->kinds[kind].area +
	       (exchange->by_count ? 8 * mean_area(problem) : 0);
}

void pk_exchange_reweigh(pk_exchange *exchange, bool by_count)
{
	exchange->by_count = by_count;
	for (uint32_t kind = 0; kind < exchange->problem->kind_count; kind++)
		exchange->weights[kind] = first_weight(exchange, kind);
}

/*
 * Where area is scarce, weights should stay near areas; where shapes clash, they need a long
 * memory. Which it is cannot be told, so the rates change from time to time.
 */
static void add_weight(pk_exchange *exchange, pk_worker *worker)
{
	const pk_problem *problem = exchange->problem;
	pk_kinds *heap = &exchange->plan.heap;
	size_t count = (size_t)pk_min((pk_len)heap->count, MOST_IDLE);
	const uint32_t *kinds = pk_draw_kinds(heap, count, &worker->random);

	if (exchange->raises++ % MOOD_LENGTH == 0) {
		exchange->rise = pk_random_log_uniform(&worker->random, 0.12, 0.5);
		exchange->fade = pk_random_log_uniform(&worker->random, 0.001, 0.1);
	}
	for (uint32_t i = 0; i < problem->kind_count && i < MOST_FADED; i++) {
		uint32_t kind = exchange->faded = (exchange->faded + 1) % problem->kind_count;
		exchange->weights[kind] +=
			(first_weight(exchange, kind) - exchange->weights[kind]) * exchange->fade;
	}
	for (size_t i = 0; i < count; i++)
		exchange->weights[kinds[i]] +=
			exchange->rise * pk_random_fraction(&worker->random) *
			(0.8 * first_weight(exchange, kinds[i]) + 0.2 * mean_area(problem));
	pk_spend(&worker->meter, pk_min(problem->kind_count, MOST_FADED));
}

void pk_exchange_adopt(pk_exchange *exchange, pk_worker *worker, size_t bin, const pk_spot *spots,
                       size_t count)
{
	worker->out_of_memory |= !pk_plan_refill(&exchange->plan, bin, spots, count);
}

static double weight_of(const pk_exchange *exchange, const pk_layout *spots)
{
	double weight = 0;

	for (size_t i = 0; i < spots->count; i++)
		weight +=
			exchange->weights[exchange->problem->orientations[spots->at[i].orientation]
		                                  .kind];
	return weight;
}

bool pk_exchange_refill(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	pk_plan *plan = &exchange->plan;
	const pk_bin *bin = &plan->bins.at[index];
	const pk_blank *blank = &plan->blanks->all.at[bin->blank];
	pk_fitter *fitter = &exchange->fitter;
	double most = 2 * (double)blank->room / mean_area(exchange->problem) + LEAST_OFFERED;
	size_t count = (double)plan->heap.count < most ? plan->heap.count : (size_t)most;
	const uint32_t *offered = pk_draw_kinds(&plan->heap, count, &worker->random);

	fitter->copies.count = 0;
	if (!PK_RESERVE(fitter->copies, count + bin->spots.count)) {
		worker->out_of_memory = true;
		return false;
	}
	for (size_t i = 0; i < count; i++)
		fitter->copies.at[fitter->copies.count++] = offered[i];
	pk_list_kinds(exchange->problem, &bin->spots, &fitter->copies);

	/* Now and then a search is far longer than most. */
	int64_t ticks = REFILL_TICKS * (int64_t)fitter->copies.count;
	for (int i = 0; i < MOST_ESCALATIONS && pk_random_below(&worker->random, 4) == 0; i++)
		ticks *= 4;
	pk_fit_most(fitter, worker, blank->container, ticks);

	double gain = weight_of(exchange, &fitter->answer) - weight_of(exchange, &bin->spots);
	if (gain >= 0)
		pk_exchange_adopt(exchange, worker, index, fitter->answer.at, fitter->answer.count);
	return gain > 0;
}

/*
 * Fills two bins anew, one after the other. The first has more to choose from than a small heap
 * gives it, so it can come out fuller. If the heap would end up heavier, both are put back.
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
	pk_exchange_adopt(exchange, worker, second, NULL, 0);
	pk_exchange_refill(exchange, worker, first);
	pk_exchange_refill(exchange, worker, second);

	double gain = (weight_of(exchange, spots[0]) - weight_of(exchange, &saved[0])) +
	              (weight_of(exchange, spots[1]) - weight_of(exchange, &saved[1]));
	if (gain < 0) {
		pk_exchange_adopt(exchange, worker, second, NULL, 0);
		pk_exchange_adopt(exchange, worker, first, saved[0].at, saved[0].count);
		pk_exchange_adopt(exchange, worker, second, saved[1].at, saved[1].count);
	}
	return gain > 0;
}

static bool refill_some(pk_exchange *exchange, pk_worker *worker, size_t bin)
{
	size_t other = pk_random_below(&worker->random, (uint32_t)exchange->plan.bins.count);

	if (other == bin || pk_random_below(&worker->random, PAIRS_PER_SINGLE + 1) == 0)
		return pk_exchange_refill(exchange, worker, bin);
	return refill_pair(exchange, worker, bin, other);
}

/* Few bins take turns. Of many, the emptiest of some at random is next. */
static size_t next_bin(pk_exchange *exchange, pk_random *random)
{
	const pk_plan *plan = &exchange->plan;

	if (plan->bins.count <= MOST_IDLE)
		return exchange->turn++ % plan->bins.count;

	uint32_t count = (uint32_t)plan->bins.count, best = pk_random_below(random, count);
	uint32_t rivals = pk_random_below(
		random, pk_highest_bit((uint64_t)pk_min(count / MOST_IDLE, MOST_IDLE)) + 2);
	for (rivals = (1U << rivals) - 1; rivals > 0; rivals--) {
		uint32_t other = pk_random_below(random, count);
		best = pk_bin_spare(plan, other) > pk_bin_spare(plan, best) ? other : best;
	}
	return best;
}

bool pk_exchange_step(pk_exchange *exchange, pk_worker *worker)
{
	const pk_plan *plan = &exchange->plan;
	size_t bin = next_bin(exchange, &worker->random);
	int64_t before = worker->meter.used;

	/* Trades suit bins of few copies, and refills bins of many. */
	double crowd = (double)plan->bins.at[bin].spots.count / EVEN_CROWD;
	bool refills =
		(double)exchange->refill_ticks < (double)exchange->trade_ticks * crowd * crowd;
	bool gained = refills ? refill_some(exchange, worker, bin)
	                      : pk_exchange_trade(exchange, worker, bin);

	*(refills ? &exchange->refill_ticks : &exchange->trade_ticks) +=
		worker->meter.used - before;
	exchange->idle = gained ? 0 : exchange->idle + 1;
	if (exchange->idle >= plan->bins.count || exchange->idle >= MOST_IDLE) {
		exchange->idle = 0;
		add_weight(exchange, worker);
	}
	return gained;
}
