/* Equal kinds become one, and kinds are ordered by their orientations and profits alone. */
#include <string.h>

#include "base/sort.h"
#include "solve/fold-steps.h"

typedef struct {
	const pk_fold *fold;
	const pk_record *record;
} item_order;

static int compare_kinds(const pk_problem *problem, uint32_t a, uint32_t b)
{
	const pk_kind *one = &problem->kinds[a], *other = &problem->kinds[b];
	int order = pk_compare(other->area, one->area);

	order = order ? order : pk_compare(one->orientation_count, other->orientation_count);
	for (uint32_t i = 0; order == 0 && i < one->orientation_count; i++)
		order = pk_compare_orientations(problem, one->first_orientation + i,
		                                other->first_orientation + i);
	order = order ? order : pk_compare(one->optional, other->optional);
	return order ? order : pk_compare(other->profit, one->profit);
}

/* The names decide which of equal items goes where. */
static int compare_items(const void *context, uint32_t a, uint32_t b)
{
	const item_order *order_of = context;
	const pk_item *items = order_of->record->items.at;
	int order = compare_kinds(&order_of->fold->problem, a, b);

	return order ? order
	             : strcmp(items[order_of->fold->items[a].item].name,
	                      items[order_of->fold->items[b].item].name);
}

/* A radix sort by area, as far as 63 bits tell, leaves little for the comparisons to do. */
static bool sort_items(const pk_fold *fold, const pk_record *record, pk_keyed *keys,
                       uint32_t *order)
{
	const pk_problem *problem = &fold->problem;
	uint32_t count = problem->kind_count;
	item_order context = {fold, record};
	int shift = 0;

	for (uint32_t i = 0; i < count; i++)
		while (problem->kinds[i].area >> shift > INT64_MAX)
			shift++;
	for (uint32_t i = 0; i < count; i++)
		keys[i] = (pk_keyed){-(pk_len)(problem->kinds[i].area >> shift), i};
	if (!pk_sort_keyed(keys, count))
		return false;
	for (uint32_t first = 0, end = 0; first < count; first = end) {
		for (; end < count && keys[end].key == keys[first].key; end++)
			order[end] = keys[end].value;
		if (!pk_sort_indices(order + first, end - first, compare_items, &context))
			return false;
	}
	return true;
}

static void start_kind(pk_problem *merged, pk_orientation_cost *costs, const pk_problem *problem,
                       pk_kind kind)
{
	for (uint32_t i = 0; i < kind.orientation_count; i++) {
		merged->orientations[merged->orientation_count + i] =
			problem->orientations[kind.first_orientation + i];
		merged->orientations[merged->orientation_count + i].kind = merged->kind_count;
		if (costs)
			costs[merged->orientation_count + i] =
				problem->costs[kind.first_orientation + i];
	}
	kind.true_w =
		problem->orientations[kind.first_orientation].w * problem->scale - problem->gap;
	kind.true_h =
		problem->orientations[kind.first_orientation].h * problem->scale - problem->gap;
	kind.first_orientation = merged->orientation_count;
	kind.count = 0;
	kind.group = PK_NONE;
	merged->kinds[merged->kind_count++] = kind;
	merged->orientation_count += kind.orientation_count;
}

/* Builds the merged arrays in `scratch`, and copies them over the old. */
static bool regroup(pk_fold *fold, const uint32_t *order, pk_pool *scratch)
{
	pk_problem *problem = &fold->problem, merged = {0};
	uint32_t count = problem->kind_count;
	pk_folded_item *items = PK_NEW(scratch, pk_folded_item, count);
	pk_orientation_cost *costs =
		problem->costs ? PK_NEW(scratch, pk_orientation_cost, problem->orientation_count)
			       : NULL;

	merged.kinds = PK_NEW(scratch, pk_kind, count);
	merged.orientations = PK_NEW(scratch, pk_orientation, problem->orientation_count);
	if (scratch->failed)
		return false;
	for (uint32_t i = 0; i < count; i++) {
		const pk_kind *own = &problem->kinds[order[i]];
		if (i == 0 || compare_kinds(problem, order[i - 1], order[i]) != 0) {
			fold->first_item[merged.kind_count] = i;
			start_kind(&merged, costs, problem, *own);
		}
		pk_kind *kind = &merged.kinds[merged.kind_count - 1];
		kind->count = pk_capped_count(problem, own, (size_t)kind->count + own->count);
		kind->true_area = pk_wide_min(kind->true_area, own->true_area);
		items[i] = fold->items[order[i]];
		items[i].kind = merged.kind_count - 1;
		fold->item_of[items[i].item] = i;
	}
	fold->first_item[merged.kind_count] = count;
	problem->kind_count = merged.kind_count;
	problem->orientation_count = merged.orientation_count;
	memcpy(fold->items, items, count * sizeof *items);
	memcpy(problem->kinds, merged.kinds, merged.kind_count * sizeof *merged.kinds);
	memcpy(problem->orientations, merged.orientations,
	       merged.orientation_count * sizeof *merged.orientations);
	if (costs)
		problem->costs =
			pk_pool_copy(&fold->pool, costs, merged.orientation_count, sizeof *costs);
	return !fold->pool.failed;
}

bool pk_merge_kinds(pk_fold *fold, const pk_record *record)
{
	pk_pool scratch = {0};
	pk_keyed *keys = PK_NEW(&scratch, pk_keyed, fold->problem.kind_count);
	uint32_t *order = PK_NEW(&scratch, uint32_t, fold->problem.kind_count);
	bool done = !scratch.failed && sort_items(fold, record, keys, order) &&
	            regroup(fold, order, &scratch);

	pk_pool_free(&scratch);
	return done;
}
