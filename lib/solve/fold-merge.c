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

/*
 * The next three each build an array anew and copy it over the old. They go one at a time, since
 * together they would be the peak of a large job's memory.
 */

/* Sorts the items, and returns into how many kinds they fall; or 0 if memory runs out. */
static uint32_t regroup_items(pk_fold *fold, const uint32_t *order)
{
	uint32_t count = fold->problem.kind_count, kinds = 0;
	pk_pool scratch = {0};
	pk_folded_item *items = PK_NEW(&scratch, pk_folded_item, count);

	if (!items)
		return 0;
	for (uint32_t i = 0; i < count; i++) {
		if (i == 0 || compare_kinds(&fold->problem, order[i - 1], order[i]) != 0)
			fold->first_item[kinds++] = i;
		items[i] = fold->items[order[i]];
		items[i].kind = kinds - 1;
		fold->item_of[items[i].item] = i;
	}
	fold->first_item[kinds] = count;
	memcpy(fold->items, items, count * sizeof *items);
	pk_pool_free(&scratch);
	return kinds;
}

/* The kinds still refer to the orientations where they were. */
static bool regroup_kinds(pk_fold *fold, const uint32_t *order, uint32_t count)
{
	pk_problem *problem = &fold->problem;
	pk_pool scratch = {0};
	pk_kind *kinds = PK_NEW(&scratch, pk_kind, count);

	if (!kinds)
		return false;
	for (uint32_t k = 0; k < count; k++) {
		pk_kind *kind = &kinds[k];
		*kind = problem->kinds[order[fold->first_item[k]]];
		kind->count = 0;
		kind->group = PK_NONE;
		for (uint32_t i = fold->first_item[k]; i < fold->first_item[k + 1]; i++) {
			const pk_kind *own = &problem->kinds[order[i]];
			kind->count =
				pk_capped_count(problem, own, (size_t)kind->count + own->count);
			kind->true_area = pk_wide_min(kind->true_area, own->true_area);
		}
	}
	memcpy(problem->kinds, kinds, count * sizeof *kinds);
	problem->kind_count = count;
	pk_pool_free(&scratch);
	return true;
}

static bool regroup_orientations(pk_fold *fold)
{
	pk_problem *problem = &fold->problem;
	pk_pool scratch = {0};
	pk_orientation *orientations = PK_NEW(&scratch, pk_orientation, problem->orientation_count);
	pk_orientation_cost *costs = problem->costs ? PK_NEW(&fold->pool, pk_orientation_cost,
	                                                     problem->orientation_count)
	                                            : NULL;
	uint32_t count = 0;

	for (uint32_t k = 0; orientations && k < problem->kind_count; k++) {
		pk_kind *kind = &problem->kinds[k];
		uint32_t from = kind->first_orientation;
		kind->true_w = problem->orientations[from].w * problem->scale - problem->gap;
		kind->true_h = problem->orientations[from].h * problem->scale - problem->gap;
		kind->first_orientation = count;
		for (uint32_t i = 0; i < kind->orientation_count; i++, count++) {
			orientations[count] = problem->orientations[from + i];
			orientations[count].kind = k;
			if (costs)
				costs[count] = problem->costs[from + i];
		}
	}
	if (!orientations)
		return false;
	memcpy(problem->orientations, orientations, count * sizeof *orientations);
	problem->orientation_count = count;
	problem->costs = costs;
	pk_pool_free(&scratch);
	return !fold->pool.failed;
}

bool pk_merge_kinds(pk_fold *fold, const pk_record *record)
{
	uint32_t count = fold->problem.kind_count;

	if (count == 0)
		return true;
	pk_keyed *keys = calloc(count, sizeof *keys);
	uint32_t *order = calloc(count, sizeof *order);
	bool sorted = keys && order && sort_items(fold, record, keys, order);

	free(keys);
	uint32_t kinds = sorted ? regroup_items(fold, order) : 0;
	bool done = kinds > 0 && regroup_kinds(fold, order, kinds) && regroup_orientations(fold);
	free(order);
	return done;
}
