/*
 * Trading one or two copies from the heap for a few of a bin's. The trades that gain most weight
 * are tried first, and the first that fits is made. Most are settled by area or by the ledger.
 */
#include <math.h>
#include <string.h>

#include "sheets/exchange.h"

enum {
	MOST_OFFERED = 6, /* copies of the heap that it looks at */
	MOST_LOOSE = 10,  /* and of the bin */
	MOST_FOR_TRIPLES = 7,
	MOST_BUNDLES = 80,
	MOST_DOUBTS = 2, /* searches that may end with no verdict */
	LEAST_KEPT = 8,  /* fewer copies are quicker to pack anew than to pack round */
	RETRY_FACTOR = 16,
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

static bundle with(const pk_exchange *exchange, const bundles *set, bundle some, unsigned member)
{
	uint32_t kind = set->kinds[member];

	return (bundle){some.weight + exchange->weights[kind],
	                some.area + (double)exchange->problem->kinds[kind].area,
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
		uint32_t kind = exchange->problem->orientations[spot.orientation].kind;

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
static bool list_trades(pk_exchange *exchange, const bundles *ins, const bundles *outs,
                        double spare)
{
	exchange->trades.count = 0;
	if (!PK_RESERVE(exchange->trades, (size_t)ins->count * outs->count))
		return false;
	for (uint32_t in = 1; in < ins->count; in++)
		for (uint32_t out = 0; out < outs->count; out++) {
			const bundle *a = &ins->all[in], *b = &outs->all[out];
			double gain = a->weight - b->weight;
			if ((gain > fabs(a->weight) * 1e-9) & (a->area <= b->area + spare))
				pk_queue_add(
					&exchange->trades,
					(pk_queued){rank_of(gain), 0, in * MOST_BUNDLES + out});
		}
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
	pk_list_kinds(exchange->problem, kept, &fitter->copies);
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

static bool make_best_trade(pk_exchange *exchange, pk_worker *worker, size_t index,
                            const bundles *ins, const bundles *outs)
{
	const pk_bin *bin = &exchange->plan.bins.at[index];
	uint64_t key = pk_blank_key(bin->blank);

	for (size_t i = 0; i < bin->spots.count; i++)
		key += pk_kind_key(
			exchange->problem->orientations[bin->spots.at[i].orientation].kind);
	for (int doubts = 0;
	     exchange->trades.count > 0 && doubts < MOST_DOUBTS && !worker->meter.expired;) {
		uint32_t best = exchange->trades.at[0].id;
		const bundle *in = &ins->all[best / MOST_BUNDLES],
			     *out = &outs->all[best % MOST_BUNDLES];
		pk_recollection *known =
			pk_ledger_recall(&exchange->ledger, key + in->key - out->key);
		int64_t effort = effort_due(known);

		pk_queue_remove(&exchange->trades, 0);
		pk_spend(&worker->meter, RECALL_TICKS);
		if (effort > 0) {
			known->fit = (uint8_t)ask(exchange, worker, bin, ins, in->members,
			                          out->members, effort);
			doubts += known->fit == PK_FIT_UNKNOWN;
			if (known->fit == PK_FIT_FOUND &&
			    !pk_ledger_keep(&exchange->ledger, known, &exchange->fitter.answer))
				worker->out_of_memory = true;
		}
		if (known->fit == PK_FIT_FOUND) {
			pk_exchange_adopt(exchange, worker, index,
			                  exchange->ledger.spots.at + known->first_spot,
			                  bin->spots.count + in->count - out->count);
			return true;
		}
	}
	return false;
}

bool pk_exchange_trade(pk_exchange *exchange, pk_worker *worker, size_t index)
{
	pk_plan *plan = &exchange->plan;
	pk_bin *bin = &plan->bins.at[index];
	bundles ins, outs;

	ins.kind_count = (unsigned)pk_min((pk_len)plan->heap.count, MOST_OFFERED);
	const uint32_t *offered = pk_draw_kinds(&plan->heap, ins.kind_count, &worker->random);
	for (unsigned i = 0; i < ins.kind_count; i++)
		ins.kinds[i] = offered[i];
	loosen(exchange, &bin->spots, &worker->random, &outs);
	list_bundles(exchange, &ins, 2);
	list_bundles(exchange, &outs, outs.kind_count <= MOST_FOR_TRIPLES ? 3 : 2);
	worker->out_of_memory |=
		!list_trades(exchange, &ins, &outs, (double)pk_bin_spare(plan, index));
	pk_spend(&worker->meter,
	         20 + (int64_t)(ins.count * outs.count / 4 + outs.count + bin->spots.count));

	return make_best_trade(exchange, worker, index, &ins, &outs);
}
