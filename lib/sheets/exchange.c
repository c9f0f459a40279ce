/*
 * A local search with rising weights, after the guided ejection search of Nagata and Braysy (2009).
 *
 * Every bin holds a valid layout at all times; the copies that have no place lie on the heap. A
 * step changes one bin so that the heap weighs less. It either trades one or two copies from the
 * heap for a few of the bin's, trying the best trades first, or has the bin filled anew. When no
 * bin offers a gain, the copies on the heap grow heavier. So those that are hard to place come to
 * displace the rest, until the heap holds only what fits into the cracks.
 */
#include "sheets/exchange.h"

#include <math.h>
#include <string.h>

#include "base/bits.h"
#include "improve/taste.h"

enum {
	MOST_OFFERED = 6, /* copies of the heap that a step looks at */
	MOST_LOOSE = 10,  /* and of the bin */
	MOST_FOR_TRIPLES = 7,
	MOST_BUNDLES = 80,
	MOST_IDLE = 32,
	RETRY_FACTOR = 16,
	MOST_DOUBTS = 2, /* searches in one step that end with no verdict */
	LEAST_KEPT = 8,  /* fewer copies are quicker to pack anew than to pack round */
	EVEN_CROWD = 30, /* in a bin of so many copies, refills get as much time as trades */
	MOST_FADED = 256,
	MOOD_LENGTH = 400,
	SEARCH_TICKS = 100, /* for each copy, at first */
	RECALL_TICKS = 15
};

/* Some of a few copies, with a bit for each. */
typedef struct {
	double weight, area;
	uint64_t key;
	unsigned members, count;
} bundle;

typedef struct {
	uint32_t kinds[MOST_LOOSE];
	unsigned kind_count, count;
	bundle all[MOST_BUNDLES];
} bundles;

static const pk_problem *problem_of(const pk_exchange *exchange)
{
	return exchange->plan.blanks->problem;
}

bool pk_exchange_open(pk_exchange *exchange, const pk_blanks *blanks)
{
	*exchange = (pk_exchange){
		.plan.blanks = blanks,
		.weights = calloc(blanks->problem->kind_count, sizeof *exchange->weights)};
	return exchange->weights && pk_ledger_open(&exchange->ledger) &&
	       PK_RESERVE(exchange->trades, (size_t)MOST_BUNDLES * MOST_BUNDLES);
}

void pk_exchange_close(pk_exchange *exchange)
{
	pk_plan_free(&exchange->plan);
	free(exchange->weights);
	pk_fitter_free(&exchange->fitter);
	pk_ledger_close(&exchange->ledger);
	free(exchange->kept.at);
	free(exchange->trades.at);
}

static double mean_area(const pk_problem *problem)
{
	return (double)problem->area / (double)problem->copies;
}

static double first_weight(const pk_exchange *exchange, uint32_t kind)
{
	const pk_problem *problem = problem_of(exchange);

	return (double)problem->kinds[kind].area +
	       (exchange->by_count ? 8 * mean_area(problem) : 0);
}

void pk_exchange_reweigh(pk_exchange *exchange, bool by_count)
{
	exchange->by_count = by_count;
	for (uint32_t kind = 0; kind < problem_of(exchange)->kind_count; kind++)
		exchange->weights[kind] = first_weight(exchange, kind);
}

/* Moves a random choice of the heap's copies to its end, and returns the first of them. */
static const uint32_t *draw(pk_kinds *heap, size_t count, pk_random *random)
{
	for (size_t end = heap->count; end > heap->count - count; end--) {
		uint32_t *chosen = &heap->at[pk_random_below(random, (uint32_t)end)],
			 kind = *chosen;
		*chosen = heap->at[end - 1];
		heap->at[end - 1] = kind;
	}
	return heap->at + heap->count - count;
}

/*
 * Where area is scarce, weights should stay near areas; where shapes clash, they need a long
 * memory. Which it is cannot be told, so the rates change from time to time.
 */
static void add_weight(pk_exchange *exchange, pk_worker *worker)
{
	const pk_problem *problem = problem_of(exchange);
	pk_kinds *heap = &exchange->plan.heap;
	size_t count = (size_t)pk_min((pk_len)heap->count, MOST_IDLE);
	const uint32_t *kinds = draw(heap, count, &worker->random);

	if (exchange->raises++ % MOOD_LENGTH == 0) {
		exchange->rise = pk_random_scale(&worker->random, 0.12, 0.5);
		exchange->fade = pk_random_scale(&worker->random, 0.001, 0.1);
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

static bundle with(const pk_exchange *exchange, const bundles *set, bundle some, unsigned member)
{
	uint32_t kind = set->kinds[member];

	return (bundle){some.weight + exchange->weights[kind],
	                some.area + (double)problem_of(exchange)->kinds[kind].area,
	                some.key + pk_kind_key(kind), some.members | 1U << member, some.count + 1};
}

/* Every bundle of up to `most` copies, the empty one first; and larger ones of the first copies. */
static void list_bundles(const pk_exchange *exchange, bundles *set, unsigned most)
{
	set->all[0] = (bundle){0};
	set->count = 1;
	for (unsigned member = 0; member < set->kind_count; member++) {
		unsigned twins = 0; /* a copy is taken only after those like it */
		for (unsigned i = 0; i < member; i++)
			twins |= (unsigned)(set->kinds[i] == set->kinds[member]) << i;
		for (unsigned i = 0, before = set->count; i < before; i++) {
			bundle some = set->all[i];
			if ((some.members & twins) == twins &&
			    (some.count < most || some.members == (1U << member) - 1))
				set->all[set->count++] = with(exchange, set, some, member);
		}
	}
}

/* Moves some of a bin's spots to its front, the lightest first, and lists their kinds. */
static void loosen(const pk_exchange *exchange, pk_layout *spots, pk_random *random, bundles *set)
{
	set->kind_count = (unsigned)pk_min((pk_len)spots->count, MOST_LOOSE);
	for (uint32_t i = 0; i < set->kind_count; i++) {
		uint32_t chosen = i + pk_random_below(random, (uint32_t)spots->count - i), at = i;
		pk_spot spot = spots->at[chosen];
		uint32_t kind = problem_of(exchange)->shapes[spot.shape].kind;

		spots->at[chosen] = spots->at[i];
		for (; at > 0 && exchange->weights[set->kinds[at - 1]] > exchange->weights[kind];
		     at--) {
			spots->at[at] = spots->at[at - 1];
			set->kinds[at] = set->kinds[at - 1];
		}
		spots->at[at] = spot;
		set->kinds[at] = kind;
	}
}

/* The bits of a positive number rise with it. */
static pk_len rank_of(double gain)
{
	pk_len bits;

	memcpy(&bits, &gain, sizeof bits);
	return -bits;
}

/* Queues those that gain weight and for which there is the area, by falling gain. */
static void list_trades(pk_exchange *exchange, const bundles *ins, const bundles *outs,
                        double spare)
{
	exchange->trades.count = 0;
	for (uint32_t in = 1; in < ins->count; in++)
		for (uint32_t out = 0; out < outs->count; out++) {
			const bundle *a = &ins->all[in], *b = &outs->all[out];
			double gain = a->weight - b->weight;
			if ((gain > fabs(a->weight) * 1e-9) & (a->area <= b->area + spare))
				pk_queue_add(
					&exchange->trades,
					(pk_queued){rank_of(gain), 0, in * MOST_BUNDLES + out});
		}
}

static bool refill_with(pk_exchange *exchange, pk_worker *worker, size_t bin, const pk_spot *spots,
                        size_t count)
{
	worker->out_of_memory |= !pk_plan_refill(&exchange->plan, bin, spots, count);
	return true;
}

/* First among the copies that stay, which is quick, and then by a search of the whole sheet. */
static pk_fit ask(pk_exchange *exchange, pk_worker *worker, const pk_bin *bin, const bundles *ins,
                  unsigned in, unsigned out, int64_t effort)
{
	pk_container container = exchange->plan.blanks->all.at[bin->blank].container;
	pk_fitter *fitter = &exchange->fitter;
	pk_layout *kept = &exchange->kept;

	if (!PK_RESERVE(*kept, bin->spots.count) ||
	    !PK_RESERVE(fitter->copies, bin->spots.count + MOST_OFFERED)) {
		worker->out_of_memory = true;
		return PK_FIT_UNKNOWN;
	}
	fitter->copies.count = kept->count = 0;
	for (unsigned i = 0; i < ins->kind_count; i++)
		if (in >> i & 1)
			fitter->copies.at[fitter->copies.count++] = ins->kinds[i];
	for (size_t i = 0; i < bin->spots.count; i++)
		if (i >= MOST_LOOSE || !(out >> i & 1))
			kept->at[kept->count++] = bin->spots.at[i];
	if (kept->count >= LEAST_KEPT && pk_fit_among(fitter, worker, container, kept))
		return PK_FIT_FOUND;
	pk_list_kinds(problem_of(exchange), kept, &fitter->copies);
	return pk_fit_all(fitter, worker, container,
	                  effort * SEARCH_TICKS * (int64_t)fitter->copies.count);
}

/* A question that stays open is asked again, with more effort, if it keeps coming up. */
static int64_t effort_due(pk_recollection *known)
{
	int64_t effort = 1;
	unsigned askings = known->askings < UINT16_MAX ? ++known->askings : UINT16_MAX;

	for (; askings % RETRY_FACTOR == 0; askings /= RETRY_FACTOR)
		effort *= 4;
	return known->fit == PK_FIT_UNKNOWN && askings == 1 ? effort : 0;
}

bool pk_exchange_trade(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	pk_plan *plan = &exchange->plan;
	pk_bin *bin = &plan->bins.at[index];
	bundles ins, outs;
	uint64_t key = pk_blank_key(bin->blank);

	ins.kind_count = (unsigned)pk_min((pk_len)plan->heap.count, MOST_OFFERED);
	const uint32_t *offered = draw(&plan->heap, ins.kind_count, &worker->random);
	for (unsigned i = 0; i < ins.kind_count; i++)
		ins.kinds[i] = offered[i];
	loosen(exchange, &bin->spots, &worker->random, &outs);
	list_bundles(exchange, &ins, 2);
	list_bundles(exchange, &outs, outs.kind_count <= MOST_FOR_TRIPLES ? 3 : 2);
	list_trades(exchange, &ins, &outs, (double)pk_bin_spare(plan, index));
	for (size_t i = 0; i < bin->spots.count; i++)
		key += pk_kind_key(problem_of(exchange)->shapes[bin->spots.at[i].shape].kind);
	pk_spend(&worker->meter,
	         20 + (int64_t)(ins.count * outs.count / 4 + outs.count + bin->spots.count));

	for (int doubts = 0;
	     exchange->trades.count > 0 && doubts < MOST_DOUBTS && !worker->meter.expired;) {
		uint32_t best = exchange->trades.at[0].id;
		const bundle *in = &ins.all[best / MOST_BUNDLES],
			     *out = &outs.all[best % MOST_BUNDLES];
		pk_recollection *known =
			pk_ledger_recall(&exchange->ledger, key + in->key - out->key);
		int64_t effort = effort_due(known);
		size_t count = bin->spots.count + in->count - out->count;

		pk_queue_remove(&exchange->trades, 0);
		pk_spend(&worker->meter, RECALL_TICKS);
		if (known->fit == PK_FIT_FOUND)
			return refill_with(exchange, worker, index,
			                   exchange->ledger.spots.at + known->first_spot, count);
		if (effort == 0)
			continue;
		known->fit = (uint8_t)ask(exchange, worker, bin, &ins, in->members, out->members,
		                          effort);
		doubts += known->fit == PK_FIT_UNKNOWN;
		if (known->fit == PK_FIT_FOUND) {
			worker->out_of_memory |= !pk_ledger_keep(&exchange->ledger, known->key,
			                                         &exchange->fitter.answer);
			return refill_with(exchange, worker, index, exchange->fitter.answer.at,
			                   count);
		}
	}
	return false;
}

static double weight_of(const pk_exchange *exchange, const pk_layout *spots)
{
	double weight = 0;

	for (size_t i = 0; i < spots->count; i++)
		weight += exchange->weights[problem_of(exchange)->shapes[spots->at[i].shape].kind];
	return weight;
}

bool pk_exchange_refill(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	pk_plan *plan = &exchange->plan;
	const pk_bin *bin = &plan->bins.at[index];
	const pk_blank *blank = &plan->blanks->all.at[bin->blank];
	pk_fitter *fitter = &exchange->fitter;
	double sheetful = (double)blank->room / mean_area(problem_of(exchange)) + MOST_OFFERED;
	size_t count =
		(double)plan->heap.count < 2 * sheetful ? plan->heap.count : (size_t)(2 * sheetful);
	const uint32_t *offered = draw(&plan->heap, count, &worker->random);

	fitter->copies.count = 0;
	if (!PK_RESERVE(fitter->copies, count + bin->spots.count)) {
		worker->out_of_memory = true;
		return false;
	}
	for (size_t i = 0; i < count; i++)
		fitter->copies.at[fitter->copies.count++] = offered[i];
	pk_list_kinds(problem_of(exchange), &bin->spots, &fitter->copies);

	/* Now and then a search is far longer than most. */
	int64_t ticks = SEARCH_TICKS * (int64_t)fitter->copies.count;
	for (int i = 0; i < 6 && pk_random_below(&worker->random, 4) == 0; i++)
		ticks *= 4;
	pk_fit_most(fitter, worker, blank->container, ticks);

	double gain = weight_of(exchange, &fitter->answer) - weight_of(exchange, &bin->spots);
	if (gain >= 0)
		refill_with(exchange, worker, index, fitter->answer.at, fitter->answer.count);
	return gain > 0;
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
	bool gained = refills ? pk_exchange_refill(exchange, worker, bin)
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
