/*
 * A covering knapsack, by branch and bound over the offers from the cheapest for its room. The
 * bound is that of buying fractions of sheets. It alone is in floating point, and is rounded down
 * by far more than its error.
 */
#include "bound/covering.h"

/* Past these the fractional bound stands. */
enum { MOST_BRANCHED = 256, MOST_NODES = 20000 };

static const double SAFETY = 1 - 1e-9, MOST_COST = 1e37;

typedef struct {
	const pk_sheet_offer *end;
	pk_wide best, known;
	int64_t nodes_left;
} covering;

static int cheaper_first(const void *first, const void *second)
{
	const pk_sheet_offer *a = first, *b = second;
	double a_price = (double)a->cost / (double)a->room,
	       b_price = (double)b->cost / (double)b->room;

	if (a_price != b_price)
		return a_price < b_price ? -1 : 1;
	if (a->room != b->room)
		return pk_compare(b->room, a->room);
	return a->cost != b->cost ? pk_compare(a->cost, b->cost) : pk_compare(a->count, b->count);
}

static pk_wide fractional_cost(const pk_sheet_offer *offer, const pk_sheet_offer *end,
                               pk_wide demand)
{
	double cost = 0;

	for (; offer < end && demand > 0; offer++) {
		pk_wide bought =
			demand / offer->room >= offer->count ? offer->room * offer->count : demand;
		cost += (double)bought / (double)offer->room * (double)offer->cost;
		demand -= bought;
	}
	return demand > 0 ? PK_INFINITE
	                  : (pk_wide)(cost < MOST_COST ? cost * SAFETY : MOST_COST * SAFETY);
}

static bool is_over(const covering *search)
{
	return search->nodes_left < 0 || search->best <= search->known;
}

/* It goes no deeper than MOST_BRANCHED, and stops short of costs that could overflow. */
static void branch(covering *search, const pk_sheet_offer *offer, pk_wide demand, pk_wide cost)
{
	if (demand <= 0 || (double)cost > MOST_COST) {
		search->best = pk_wide_min(search->best, cost);
		return;
	}
	if (offer == search->end)
		return;
	for (pk_wide taken = pk_wide_min(pk_divide_up(demand, offer->room), offer->count);
	     taken >= 0 && !is_over(search); taken--) {
		pk_wide rest = demand - taken * offer->room, paid = cost + taken * offer->cost;
		pk_wide more = fractional_cost(offer + 1, search->end, rest);

		search->nodes_left--;
		if (more != PK_INFINITE && paid + more < search->best)
			branch(search, offer + 1, rest, paid);
		else if (rest > 0)
			return; /* fewer still would only cost more */
	}
}

/* Every mix costs a multiple of this. */
static pk_wide common_cost(const pk_sheet_offer *offers, size_t count)
{
	pk_wide factor = 0;

	for (size_t i = 0; i < count; i++)
		for (pk_wide other = offers[i].cost; other > 0;) {
			pk_wide rest = factor % other;
			factor = other;
			other = rest;
		}
	return pk_wide_max(factor, 1);
}

pk_wide pk_cover_cost(pk_sheet_offer *offers, size_t count, pk_wide demand, pk_wide known,
                      int64_t *work)
{
	size_t useful = 0;

	for (size_t i = 0; i < count; i++)
		if (offers[i].room > 0 && offers[i].count > 0)
			offers[useful++] = offers[i];
	qsort(offers, useful, sizeof *offers, cheaper_first);

	pk_wide least = fractional_cost(offers, offers + useful, demand);
	if (least == PK_INFINITE)
		return least;
	if (useful <= MOST_BRANCHED) {
		int64_t allowed = pk_min(pk_max(*work / (int64_t)(useful + 1), 100), MOST_NODES);
		covering search = {offers + useful, PK_INFINITE, known, allowed};
		branch(&search, offers, demand, 0);
		*work -= (allowed - search.nodes_left) * (int64_t)useful;
		if (!is_over(&search))
			return search.best;
	}
	pk_wide factor = common_cost(offers, useful);
	return pk_divide_up(least, factor) * factor;
}
