/*
 * Branch and bound on sets, with the kinds in order, so the largest first. A copy may join a set if
 * every measure leaves room for it and it can share a sheet with each member. Fractional knapsacks
 * over those copies bound the price.
 *
 * Only a set that is dear enough goes to the exact box search, and only its larger copies; if they
 * cannot be decided quickly they count as fitting (Pisinger and Sigurd 2007 decide them all). So
 * the sets found may not fit, but none that fits is missed.
 */
#include "sheets/pricing.h"

#include <string.h>

#include "base/sort.h"

/* Set by trial. */
enum {
	MOST_CHECKED = 12,      /* copies, for the exact box search */
	REFUTATION_TICKS = 2000 /* the most for it */
};

/* Estimated costs. */
enum { NODE_TICKS = 4, KINDS_PER_TICK = 8, CANDIDATES_PER_TICK = 2 };

void pk_pricing_start(pk_pricing *pricing, const pk_sheet_measures *measures)
{
	const pk_problem *problem = measures->problem;

	pricing->measures = measures;
	pricing->order_measures[0] = measures->strongest;
	pricing->order_measures[1] = PK_BY_SHEET_AREA;
	pricing->order_measures[2] =
		measures->strongest == PK_SCALED_FROM_X ? PK_SCALED_FROM_Y : PK_SCALED_FROM_X;
	for (uint32_t a = 0; a < problem->kind_count; a++)
		for (uint32_t b = a; b < problem->kind_count; b++)
			pricing->excludes[a][b] =
				pk_kinds_exclude(problem, &problem->kinds[a], &problem->kinds[b]);
}

typedef struct {
	const pk_pricing *pricing;
	uint32_t measure;
} price_order;

static int dearer_first(const void *context, uint32_t a, uint32_t b)
{
	const price_order *order = context;
	const pk_len *prices = order->pricing->prices;
	const pk_measured *sizes = order->pricing->measures->kinds;

	return pk_compare((pk_wide)prices[b] * sizes[a].by[order->measure],
	                  (pk_wide)prices[a] * sizes[b].by[order->measure]);
}

bool pk_pricing_sort(pk_pricing *pricing)
{
	uint32_t kinds[PK_PRICED_KINDS], count = 0;
	pk_pricing_node *root = pricing->nodes;

	/* The sheet has no obstacles, so it is of no stock class. */
	*root = (pk_pricing_node){.key = pk_exact_fit_key(PK_NONE)};
	for (uint32_t i = 0; i < PK_MEASURES; i++)
		root->room.by[i] = PK_SHEET_MEASURE;
	for (uint32_t k = 0; k < pricing->measures->problem->kind_count; k++)
		if (pricing->prices[k] > 0) {
			kinds[count++] = k;
			root->candidates[root->candidate_count++] = (uint8_t)k;
		}
	for (uint32_t i = 0; i < PK_PRICING_ORDERS; i++) {
		if (!pk_sort_indices(kinds, count, dearer_first,
		                     &(price_order){pricing, pricing->order_measures[i]}))
			return false;
		for (uint32_t at = 0; at < count; at++)
			pricing->orders[i][at] = (uint8_t)kinds[at];
	}
	return true;
}

void pk_pricing_begin(pk_pricing *pricing, uint32_t first_kind, pk_len limit)
{
	pk_pricing_node *root = pricing->nodes;

	for (root->next = 0; root->candidates[root->next] != first_kind;)
		root->next++;
	pricing->depth = pricing->best_count = 0;
	pricing->limit = limit;
}

static bool has_room(const pk_measured *room, const pk_measured *size)
{
	int32_t signs = 0;

	for (size_t i = 0; i < PK_MEASURES; i++)
		signs |= room->by[i] - size->by[i];
	return signs >= 0;
}

/* Makes the child that adds the node's next candidate, and counts the copies that may join it. */
static void branch(pk_pricing *pricing, pk_pricing_node *node, uint32_t *copies)
{
	const pk_measured *sizes = pricing->measures->kinds;
	const pk_kind *kinds = pricing->measures->problem->kinds;
	pk_pricing_node *child = node + 1;
	uint8_t kind = node->candidates[node->next], count = 0;
	pk_measured room;

	for (size_t i = 0; i < PK_MEASURES; i++)
		room.by[i] = node->room.by[i] - sizes[kind].by[i];
	child->room = room;
	child->price = node->price + pricing->prices[kind];
	child->key = node->key + pk_kind_key(kind);
	child->kind = kind;
	child->equals = (uint8_t)(node->kind == kind ? node->equals + 1 : 1);
	child->next = 0;
	for (uint32_t i = node->next++ + (child->equals == kinds[kind].count ? 1U : 0U);
	     i < node->candidate_count; i++) {
		uint8_t other = node->candidates[i];
		if (!pricing->excludes[kind][other] && has_room(&room, &sizes[other])) {
			child->candidates[count++] = other;
			copies[other] = kinds[other].count - (other == kind ? child->equals : 0U);
		}
	}
	child->candidate_count = count;
}

/* Whether so many copies, cut into fractions, would take the node's price over the limit. */
static bool may_exceed(const pk_pricing *pricing, const pk_pricing_node *node, uint32_t order,
                       const uint32_t *copies)
{
	uint32_t measure = pricing->order_measures[order];
	pk_len room = node->room.by[measure], wanted = pricing->limit - node->price;

	for (uint32_t i = 0; wanted >= 0 && i < pricing->nodes->candidate_count; i++) {
		uint8_t kind = pricing->orders[order][i];
		pk_len size = pricing->measures->kinds[kind].by[measure];

		if (size * copies[kind] > room)
			return pricing->prices[kind] * room > (pk_wide)wanted * size;
		room -= size * copies[kind];
		wanted -= pricing->prices[kind] * copies[kind];
	}
	return wanted < 0;
}

static bool is_refuted(const pk_pricing *pricing, uint32_t depth, pk_fit_solver *solver,
                       pk_fit_cache *cache, pk_worker *worker)
{
	pk_container sheet = {.width = worker->problem->width, .height = worker->problem->height};

	solver->copies.count = 0;
	for (uint32_t i = 1; i <= depth; i++)
		worker->out_of_memory |= !PK_PUSH(solver->copies, pricing->nodes[i].kind);
	return pk_cached_refutation(cache, pricing->nodes[depth].key, solver, worker, sheet,
	                            REFUTATION_TICKS);
}

/* Keeps the set as the best, or backs out of the least part of it that does not fit. */
static void judge(pk_pricing *pricing, pk_fit_solver *solver, pk_fit_cache *cache,
                  pk_worker *worker)
{
	uint32_t checked = (uint32_t)pk_min(pricing->depth, MOST_CHECKED), depth = checked;

	while (depth > 2 && is_refuted(pricing, depth, solver, cache, worker))
		depth--;
	if (depth < checked) {
		pricing->depth = depth;
		return;
	}
	pricing->limit = pk_max(pricing->limit, pricing->nodes[pricing->depth].price);
	for (pricing->best_count = 0; pricing->best_count < pricing->depth; pricing->best_count++)
		pricing->best[pricing->best_count] = pricing->nodes[pricing->best_count + 1].kind;
}

bool pk_pricing_step(pk_pricing *pricing, pk_fit_solver *solver, pk_fit_cache *cache,
                     pk_worker *worker)
{
	pk_pricing_node *node = &pricing->nodes[pricing->depth], *child = node + 1;
	uint32_t copies[PK_PRICED_KINDS];
	bool promising = true;

	memset(copies, 0, pricing->measures->problem->kind_count * sizeof *copies);
	pk_spend(&worker->meter,
	         NODE_TICKS + (node->candidate_count - node->next) / CANDIDATES_PER_TICK);
	branch(pricing, node, copies);
	for (uint32_t order = 0; promising && order < PK_PRICING_ORDERS; order++) {
		pk_spend(&worker->meter, pricing->nodes->candidate_count / KINDS_PER_TICK);
		promising = may_exceed(pricing, child, order, copies);
	}
	if (promising) {
		pricing->depth++;
		if (pricing->depth == PK_PRICED_COPIES)
			child->candidate_count = 0;
		if (child->price > pricing->limit || pricing->depth == PK_PRICED_COPIES)
			judge(pricing, solver, cache, worker);
	}
	while (pricing->depth > 0 && pricing->nodes[pricing->depth].next ==
	                                     pricing->nodes[pricing->depth].candidate_count)
		pricing->depth--;
	return pricing->depth > 0;
}
